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
    int64_t updated = 0;               ///< The tick up to which the account is complete
    double net = 0;                    ///< Joules consumed less joules harvested
    double spilled = 0;                ///< Joules harvested while there was no room for them
    std::optional<int64_t> emptySince; ///< The tick at which the battery ran out, while it is off
};

/// The interface of a Battery for a consumer that announces its own changes of current. It saves
/// the event that UpdateEnergySource() schedules for each change.
class BatteryLedger
{
  public:
    virtual ~BatteryLedger() = default;

    /// Bills the time up to now, and tells the consumers.
    virtual void CatchUp() = 0;

    /// Reads the present current of consumers and harvesters, which then applies from now on.
    virtual void NoteCurrent() = 0;

    /// Bills the time up to now when a consumer leaves. Notifies no consumer: it may be disposed
    /// of.
    virtual void Leave() = 0;

    /// The account as of the last billing.
    virtual const BatteryAccount& GetAccount() const = 0;
};

} // namespace detail

/**
 * An ideal battery that can run down to zero.
 *
 * Unlike BasicEnergySource, the battery has no periodic event and cannot be overdrawn. It notices
 * at its next update that it is empty, and then computes the exact moment. A consumer or harvester
 * may update the battery just before changing its own current, or just after.
 */
class Battery : public EnergySourceBase, public detail::BatteryLedger
{
  public:
    /// Returns the TypeId, with its attributes and its trace source RemainingEnergy.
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

    /// Calls NoteCurrent() after the running event, which may still change the current.
    void NoteCurrentSoon();
    void EndWaitForCurrent();

    /// Bills a current between two ticks, or until the battery runs out. Returns the tick reached.
    int64_t Drain(double current, int64_t from, int64_t to);
    void DrainUntilNow();

    /// Closes the account, so that its figures stay valid after the run.
    void Close();

    double m_initial = 0;             ///< The attribute InitialEnergy, in joules
    double m_voltage = 0;             ///< The attribute SupplyVoltage, in volts
    double m_restartShare = 0;        ///< The attribute RestartShare
    double m_drawn = 0;               ///< Joules drawn; kept apart so that tiny draws are not lost
    double m_current = 0;             ///< Amperes since the last update, net of harvesting
    double m_secondsPerTick;          ///< The clock's resolution
    detail::BatteryAccount m_account; ///< The energy that has gone in and out so far
    bool m_toldEmpty = false;         ///< Whether the consumers know that the battery is empty
    bool m_awaitsCurrent = false;     ///< Whether the event of NoteCurrentSoon() is pending
    bool m_closed = false;            ///< Whether the account has been closed
    TracedValue<double> m_remaining;  ///< The trace source RemainingEnergy, in joules
};

/// @}

} // namespace ns3::aoi

#endif // AOI_BATTERY_H
