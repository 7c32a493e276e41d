// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SUPPLY_H
#define AOI_SUPPLY_H

#include "aoi-ns3-compat.h"

#include <memory>

namespace ns3::aoi::detail
{

/// An energy source as one consumer sees it. EnergySource leaves units, cut-off and timing open.
class Supply
{
  public:
    virtual ~Supply() = default;

    /// Starts to watch the source. If that is empty, the consumer gets a depletion notice.
    virtual void Open() = 0;

    /// Brings the source up to date, before the consumer changes its current.
    virtual void Update() = 0;

    /// The consumer's current may have changed since Update().
    virtual void NoteChange() = 0;

    /// The consumer got a depletion notice. Returns the tick at which the source ran out.
    virtual int64_t NoteEmpty() = 0;

    /// Stops watching. Calls no other consumer, as those may be disposed by now.
    virtual void Close() = 0;

    /// Joules when full.
    virtual double GetCapacity() const = 0;

    /// One over the seconds that a full source lasts. Zero if that has no end, or is unknown.
    virtual double GetDrainRate() const = 0;

    /// Whether the source has settled the time before Open(), which is not the consumer's to pay.
    bool IsOpen() const
    {
        return m_open;
    }

  protected:
    bool m_open = false; ///< See IsOpen()
};

/// The Supply for an aoi::Battery; null for any other source.
std::unique_ptr<Supply> MakeBatterySupply(const Ptr<EnergySourceBase>& source,
                                          DeviceEnergyModelBase& consumer);

/// The Supply for one of ns-3's sources, or a user's own.
std::unique_ptr<Supply> MakeStockSupply(const Ptr<EnergySourceBase>& source,
                                        DeviceEnergyModelBase& consumer);

} // namespace ns3::aoi::detail

#endif // AOI_SUPPLY_H
