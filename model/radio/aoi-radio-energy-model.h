// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RADIO_ENERGY_MODEL_H
#define AOI_RADIO_ENERGY_MODEL_H

#include "aoi-ns3-compat.h"
#include "aoi-radio.h"

#include "ns3/traced-value.h"

#include <array>
#include <functional>
#include <memory>
#include <optional>

namespace ns3::aoi
{

/// @addtogroup aoi-radio
/// @{

namespace detail
{

class Supply;

/// What a Radio asks of the model that bills it, besides ChangeState().
class RadioMeter
{
  public:
    /// Gives the radio power or takes it away, and returns its state then.
    using PowerSwitch = std::function<RadioState(bool powered)>;

    virtual ~RadioMeter() = default;

    /// Bills a radio from now on.
    virtual void Attach(RadioState state, bool sleeps, PowerSwitch powerSwitch) = 0;

    /// The radio begins or ceases to feed a wake-up receiver.
    virtual void SetSleeps(bool sleeps) = 0;
};

} // namespace detail

/// Bills a Radio's states to any EnergySource, and switches the radio off when that is empty.
class RadioEnergyModel : public DeviceEnergyModelBase, public detail::RadioMeter
{
  public:
    /// The type, its attributes and its trace source TotalEnergyConsumption.
    static TypeId GetTypeId();

    RadioEnergyModel();
    ~RadioEnergyModel() override;

    /// Consumption up to now, the state in progress included. Still valid after the run.
    EnergyUse GetUse() const;

    /// The source that is billed.
    Ptr<EnergySourceBase> GetEnergySource() const;

    void SetEnergySource(Ptr<EnergySourceBase> source) override;
    double GetTotalEnergyConsumption() const override;
    void ChangeState(int newState) override;
    void HandleEnergyDepletion() override;
    void HandleEnergyRecharged() override;
    void HandleEnergyChanged() override;

  private:
    void DoDispose() override;
    double DoGetCurrentA() const override;
    void Attach(RadioState state, bool sleeps, PowerSwitch powerSwitch) override;
    void SetSleeps(bool sleeps) override;

    template <double RadioEnergyModel::*Current>
    void SetCurrent(double amperes);
    template <double RadioEnergyModel::*Current>
    double GetCurrent() const;

    /// Bills the time up to now, and then applies something that changes the current.
    template <typename Change>
    void Apply(const Change& change);

    /// Amperes in the present state.
    double GetStateCurrent() const;

    /// Adds the present state's consumption up to a tick.
    void Bill(EnergyUse& use, int64_t until) const;

    /// Bills the present state up to a tick, and goes on in another.
    void Switch(RadioState state, int64_t at);

    /// Consumption up to now, without an update of the source.
    EnergyUse Summarize() const;

    /// Ends the billing, so that GetUse() stays right after the run.
    void Close();

    Ptr<EnergySourceBase> m_source;           ///< What is billed
    std::unique_ptr<detail::Supply> m_supply; ///< Watches the source while a radio is attached
    RadioState m_state = RadioState::OFF;     ///< What is being billed
    bool m_sleeps = false;                    ///< The radio feeds a wake-up receiver
    int64_t m_since = 0;                      ///< Tick up to which m_use is complete
    EnergyUse m_use;                          ///< Closed intervals
    double m_secondsPerTick = 0;              ///< Of the clock
    double m_sleepCurrent = 0;                ///< Amperes
    double m_startUpCurrent = 0;              ///< Amperes
    double m_rxCurrent = 0;                   ///< Amperes
    double m_txCurrent = 0;                   ///< Amperes
    double m_wakeUpCurrent = 0;               ///< Amperes
    TracedValue<double> m_total;              ///< Joules up to the last change of state
    PowerSwitch m_powerSwitch;                ///< Of the radio, which owns this model
};

/// @}

} // namespace ns3::aoi

#endif // AOI_RADIO_ENERGY_MODEL_H
