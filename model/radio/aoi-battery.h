// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BATTERY_H
#define AOI_BATTERY_H

#include "aoi-ns3-compat.h"

#include "ns3/nstime.h"
#include "ns3/traced-value.h"

namespace ns3::aoi
{

/**
 * An ideal battery that can run down to zero.
 *
 * Unlike BasicEnergySource it schedules no event and cannot be overdrawn. It learns that it is
 * empty at its next update, and works out the exact moment then.
 */
class Battery : public EnergySourceBase
{
  public:
    /// The type, its attributes and its trace source RemainingEnergy.
    static TypeId GetTypeId();

    Battery();

    double GetSupplyVoltage() const override;
    double GetInitialEnergy() const override;
    double GetRemainingEnergy() override;
    double GetEnergyFraction() override;
    void UpdateEnergySource() override;

  private:
    friend class RadioEnergyModel;

    void SetInitialEnergy(double joules);

    double m_initial = 0;      ///< Joules
    double m_voltage = 0;      ///< Volts
    double m_restartShare = 0; ///< Charge at which an emptied battery works again
    double m_drawn = 0;        ///< Joules; summed apart so that tiny draws are not rounded away
    double m_secondsPerTick;   ///< Of the clock
    int64_t m_updated;         ///< Tick of the last update
    int64_t m_emptySince = -1; ///< Tick at which it ran out; -1 while it works
    TracedValue<double> m_remaining; ///< Joules
};

} // namespace ns3::aoi

#endif // AOI_BATTERY_H
