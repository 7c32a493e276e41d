// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RADIO_ENERGY_MODEL_H
#define AOI_RADIO_ENERGY_MODEL_H

#include "aoi-ns3-compat.h"
#include "aoi-radio.h"

#include <array>
#include <optional>

namespace ns3::aoi
{

/// What a radio has consumed since its energy model was attached.
struct EnergyUse
{
    /// The states that draw power: all before RadioState::OFF.
    static constexpr size_t STATES = static_cast<size_t>(RadioState::OFF);

    std::array<double, STATES> joules{}; ///< By RadioState
    double poweredTime = 0;              ///< Seconds in those states
    double capacity = 0;                 ///< Joules that the source held at first
    std::optional<double> emptyAt;       ///< Simulation time in seconds at which it first ran out

    /// Joules in all states.
    double GetTotal() const;

    /// Seconds that a full battery lasts at the mean power so far; none if nothing was drawn.
    std::optional<double> GetBatteryLife() const;
};

/// Bills a Radio's states to any EnergySource, and switches the radio off when that is empty.
class RadioEnergyModel : public DeviceEnergyModelBase
{
  public:
    /// The type and its attributes, which are currents.
    static TypeId GetTypeId();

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
    friend class Radio;

    void DoDispose() override;
    double DoGetCurrentA() const override;
    void Attach(Radio* radio);
    /// Adds the present state's consumption up to a tick.
    void Bill(EnergyUse& use, int64_t until) const;
    /// Bills the present state up to a tick, and goes on in another.
    void Switch(RadioState state, int64_t at);

    Radio* m_radio = nullptr;             ///< Owns this model
    Ptr<EnergySourceBase> m_source;       ///< What is billed
    RadioState m_state = RadioState::OFF; ///< What is being billed
    int64_t m_since = 0;                  ///< Tick up to which m_use is complete
    EnergyUse m_use;                      ///< Closed intervals
    double m_secondsPerTick = 0;          ///< Of the clock
    double m_sleepCurrent = 0;            ///< Amperes
    double m_startUpCurrent = 0;          ///< Amperes
    double m_rxCurrent = 0;               ///< Amperes
    double m_txCurrent = 0;               ///< Amperes
    double m_wakeUpCurrent = 0;           ///< Amperes
};

} // namespace ns3::aoi

#endif // AOI_RADIO_ENERGY_MODEL_H
