// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BATTERY_H
#define AOI_BATTERY_H

#include "aoi-ns3-compat.h"

#include "ns3/nstime.h"
#include "ns3/traced-value.h"

#include <optional>

namespace ns3::aoi
{

/// @addtogroup aoi-radio
/// @{

namespace detail
{

/// What has gone in and out of a Battery.
struct BatteryAccount
{
    int64_t updated = 0;               ///< Tick up to which it is complete
    double net = 0;                    ///< Joules consumed less joules harvested
    double spilled = 0;                ///< Joules harvested while there was no room for them
    std::optional<int64_t> emptySince; ///< Tick at which it ran out; none while it works
};

/// What a consumer that announces its own changes asks of a Battery. It saves an event for each.
class BatteryLedger
{
  public:
    virtual ~BatteryLedger() = default;

    /// Bills the time up to now, and tells the consumers.
    virtual void CatchUp() = 0;

    /// Takes the consumers' and harvesters' present current as that from now on.
    virtual void NoteCurrent() = 0;

    /// Bills the time up to now for a consumer that leaves. Calls no other: they may be disposed.
    virtual void Leave() = 0;

    /// The account as of the last billing.
    virtual const BatteryAccount& GetAccount() const = 0;
};

} // namespace detail

/**
 * An ideal battery that can run down to zero.
 *
 * Unlike BasicEnergySource it has no periodic event and cannot be overdrawn. It learns that it is
 * empty at its next update, and works out the exact moment then. A consumer or harvester may
 * update it just before it changes its current, or just after.
 */
class Battery : public EnergySourceBase, public detail::BatteryLedger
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
    void NotifyConstructionCompleted() override;
    void DoDispose() override;
    void SetInitialEnergy(double joules);
    void SetSupplyVoltage(double volts);

    void CatchUp() override;
    void NoteCurrent() override;
    void Leave() override;
    const detail::BatteryAccount& GetAccount() const override;

    /// Notes the current once the running event is over, and any change with it.
    void NoteCurrentSoon();
    void EndWaitForCurrent();

    /// Bills a current between two ticks, or until the battery runs out. Returns the tick reached.
    int64_t Drain(double current, int64_t from, int64_t to);
    void DrainUntilNow();

    /// Ends the account, so that it stays right after the run.
    void Close();

    double m_initial = 0;             ///< Joules
    double m_voltage = 0;             ///< Volts
    double m_restartShare = 0;        ///< Charge at which an emptied battery works again
    double m_drawn = 0;               ///< Joules; summed apart so that tiny draws are not lost
    double m_current = 0;             ///< Amperes since the last update, net of harvesting
    double m_secondsPerTick;          ///< Of the clock
    detail::BatteryAccount m_account; ///< So far
    bool m_toldEmpty = false;         ///< The consumers know that it has run out
    bool m_awaitsCurrent = false;     ///< NoteCurrentSoon() has its event pending
    bool m_closed = false;            ///< The simulation is over
    TracedValue<double> m_remaining;  ///< Joules
};

/// @}

} // namespace ns3::aoi

#endif // AOI_BATTERY_H
