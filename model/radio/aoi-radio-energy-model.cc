// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-radio-energy-model.h"

#include "aoi-battery.h"

#include "ns3/aoi-clock.h"
#include "ns3/double.h"
#include "ns3/simulator.h"

#include <numeric>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(RadioEnergyModel);

double
EnergyUse::GetTotal() const
{
    return std::accumulate(joules.begin(), joules.end(), 0.0);
}

std::optional<double>
EnergyUse::GetBatteryLife() const
{
    return GetTotal() > 0 ? std::optional(capacity * poweredTime / GetTotal()) : std::nullopt;
}

TypeId
RadioEnergyModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::RadioEnergyModel")
            .SetParent<DeviceEnergyModelBase>()
            .SetGroupName("Aoi")
            .AddConstructor<RadioEnergyModel>()
            .AddAttribute("SleepCurrent",
                          "Amperes drawn by the main radio while it sleeps.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&RadioEnergyModel::m_sleepCurrent),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("StartUpCurrent",
                          "Amperes drawn while it starts.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&RadioEnergyModel::m_startUpCurrent),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("RxCurrent",
                          "Amperes drawn while it listens or receives.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&RadioEnergyModel::m_rxCurrent),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("TxCurrent",
                          "Amperes drawn while it sends.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&RadioEnergyModel::m_txCurrent),
                          MakeDoubleChecker<double>(0))
            .AddAttribute(
                "WakeUpCurrent",
                "Amperes drawn in every state by the wake-up receiver of a radio that sleeps.",
                DoubleValue(0),
                MakeDoubleAccessor(&RadioEnergyModel::m_wakeUpCurrent),
                MakeDoubleChecker<double>(0));
    return tid;
}

EnergyUse
RadioEnergyModel::GetUse() const
{
    if (!m_source)
    {
        return m_use;
    }
    m_source->UpdateEnergySource();
    EnergyUse use = m_use;
    use.capacity = m_source->GetInitialEnergy();
    Bill(use, Simulator::Now().GetTimeStep());
    return use;
}

Ptr<EnergySourceBase>
RadioEnergyModel::GetEnergySource() const
{
    return m_source;
}

void
RadioEnergyModel::SetEnergySource(Ptr<EnergySourceBase> source)
{
    m_source = source;
}

double
RadioEnergyModel::GetTotalEnergyConsumption() const
{
    return GetUse().GetTotal();
}

void
RadioEnergyModel::Attach(Radio* radio)
{
    if (!m_source || m_radio != nullptr)
    {
        detail::Fail("a RadioEnergyModel needs its energy source first, and serves one radio");
    }
    m_source->UpdateEnergySource();
    m_radio = radio;
    m_secondsPerTick = 1 / detail::TicksPerSecond();
    Switch(radio->GetState(), Simulator::Now().GetTimeStep());
}

void
RadioEnergyModel::ChangeState(int newState)
{
    // The source asks for the current of the interval that is ending, so it goes first.
    m_source->UpdateEnergySource();
    if (m_state != RadioState::OFF)
    {
        Switch(static_cast<RadioState>(newState), Simulator::Now().GetTimeStep());
    }
}

void
RadioEnergyModel::HandleEnergyDepletion()
{
    const auto battery = DynamicCast<Battery>(m_source);
    const int64_t at = battery ? battery->m_emptySince : Simulator::Now().GetTimeStep();
    Switch(RadioState::OFF, at);
    m_use.emptyAt = m_use.emptyAt.value_or(static_cast<double>(at) * m_secondsPerTick);
    if (m_radio != nullptr)
    {
        m_radio->SetPowered(false);
    }
}

void
RadioEnergyModel::HandleEnergyRecharged()
{
    if (m_radio != nullptr)
    {
        m_radio->SetPowered(true);
        Switch(m_radio->GetState(), Simulator::Now().GetTimeStep());
    }
}

void
RadioEnergyModel::HandleEnergyChanged()
{
}

void
RadioEnergyModel::DoDispose()
{
    // Close the last interval, so that GetUse() stays right after the run.
    m_use = GetUse();
    m_state = RadioState::OFF;
    m_source = nullptr;
    m_radio = nullptr;
    DeviceEnergyModelBase::DoDispose();
}

double
RadioEnergyModel::DoGetCurrentA() const
{
    if (m_state == RadioState::OFF)
    {
        return 0;
    }
    const std::array<double, EnergyUse::STATES> currents{m_sleepCurrent,
                                                         m_startUpCurrent,
                                                         m_rxCurrent,
                                                         m_rxCurrent,
                                                         m_txCurrent};
    return currents.at(static_cast<size_t>(m_state)) + (m_radio->m_sleeps ? m_wakeUpCurrent : 0);
}

void
RadioEnergyModel::Bill(EnergyUse& use, int64_t until) const
{
    if (m_state != RadioState::OFF)
    {
        const double seconds = static_cast<double>(until - m_since) * m_secondsPerTick;
        use.joules.at(static_cast<size_t>(m_state)) +=
            DoGetCurrentA() * m_source->GetSupplyVoltage() * seconds;
        use.poweredTime += seconds;
    }
}

void
RadioEnergyModel::Switch(RadioState state, int64_t at)
{
    Bill(m_use, at);
    m_state = state;
    m_since = at;
}

} // namespace ns3::aoi
