// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SUPPLY_H
#define AOI_SUPPLY_H

#include "aoi-ns3-compat.h"

#include <memory>

namespace ns3::aoi::detail
{

/// A uniform view of an energy source for one consumer. ns-3's sources differ in their units, their
/// cut-off and the timing of their updates.
class Supply
{
  public:
    virtual ~Supply() = default;

    /// Starts to watch the source. If the source is empty, the consumer gets a depletion notice.
    virtual void Open() = 0;

    /// Brings the source up to date, before the consumer changes its current.
    virtual void Update() = 0;

    /// Call this after Update(), once the consumer may have changed its current.
    virtual void NoteChange() = 0;

    /// Call this on a depletion notice. Returns the tick at which the source ran out.
    virtual int64_t NoteEmpty() = 0;

    /// Whether a recharge notice is false, because the source is drained beyond its capacity.
    virtual bool IsOverdrawn() const
    {
        return false;
    }

    /// Stops watching. It calls no other consumer, because that may be disposed of by now.
    virtual void Close() = 0;

    /// The joules that the source holds when full.
    virtual double GetCapacity() const = 0;

    /// One over the seconds that a full source lasts. Zero if its life is endless or unknown.
    virtual double GetDrainRate() const = 0;

    /// Whether the source has billed the time before Open(), for which this consumer does not pay.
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
