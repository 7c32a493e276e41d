// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-radio-energy-model.h"

#include "aoi-supply.h"

#include "ns3/aoi-clock.h"
#include "ns3/assert.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(RadioEnergyModel);

template <typename Change>
void
RadioEnergyModel::Apply(const Change& change)
{
    if (!m_supply)
    {
        change();
        return;
    }
    // The source is updated first, because it asks for the current of the interval that ends now.
    m_supply->Update();
    Switch(m_state, Simulator::Now().GetTimeStep());
    change();
    m_supply->NoteChange();
    m_total = m_use.GetTotal();
}

template <double RadioEnergyModel::*Current>
void
RadioEnergyModel::SetCurrent(double amperes)
{
    Apply([&] { this->*Current = amperes; });
}

template <double RadioEnergyModel::*Current>
double
RadioEnergyModel::GetCurrent() const
{
    return this->*Current;
}

TypeId
RadioEnergyModel::GetTypeId()
{
    using Self = RadioEnergyModel;
    static TypeId tid =
        TypeId("ns3::aoi::RadioEnergyModel")
            .SetParent<DeviceEnergyModelBase>()
            .SetGroupName("Aoi")
            .AddConstructor<RadioEnergyModel>()
            .AddAttribute("SleepCurrent",
                          "Amperes drawn by the main radio while it sleeps.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::SetCurrent<&Self::m_sleepCurrent>,
                                             &Self::GetCurrent<&Self::m_sleepCurrent>),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("StartUpCurrent",
                          "Amperes drawn while it starts.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::SetCurrent<&Self::m_startUpCurrent>,
                                             &Self::GetCurrent<&Self::m_startUpCurrent>),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("RxCurrent",
                          "Amperes drawn while it listens or receives.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::SetCurrent<&Self::m_rxCurrent>,
                                             &Self::GetCurrent<&Self::m_rxCurrent>),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("TxCurrent",
                          "Amperes drawn while it sends.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::SetCurrent<&Self::m_txCurrent>,
                                             &Self::GetCurrent<&Self::m_txCurrent>),
                          MakeDoubleChecker<double>(0))
            .AddAttribute(
                "WakeUpCurrent",
                "Amperes drawn in every state by the wake-up receiver of a radio that sleeps.",
                DoubleValue(0),
                MakeDoubleAccessor(&Self::SetCurrent<&Self::m_wakeUpCurrent>,
                                   &Self::GetCurrent<&Self::m_wakeUpCurrent>),
                MakeDoubleChecker<double>(0))
            .AddAttribute("EnergySource",
                          "The source that is billed.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&Self::GetEnergySource),
                          MakePointerChecker<EnergySourceBase>())
            .AddTraceSource("TotalEnergyConsumption",
                            "Joules that the radio has drawn, at each change of its state.",
                            MakeTraceSourceAccessor(&Self::m_total),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

RadioEnergyModel::RadioEnergyModel() = default;

RadioEnergyModel::~RadioEnergyModel() = default;

EnergyUse
RadioEnergyModel::GetUse() const
{
    if (!m_supply)
    {
        return m_use;
    }
    m_supply->Update();
    m_supply->NoteChange();
    return Summarize();
}

EnergyUse
RadioEnergyModel::Summarize() const
{
    EnergyUse use = m_use;
    Bill(use, Simulator::Now().GetTimeStep());
    use.capacity = m_supply->GetCapacity();

    // drainRate is set only if the radio's own figures give another life than the source's.
    const double rate = m_supply->GetDrainRate();
    const std::optional<double> ownLife = use.GetBatteryLife();
    if (ownLife ? std::abs(*ownLife * rate - 1) > 1e-6 : rate > 0)
    {
        // A harvest that just covers the load leaves a rate made of rounding errors.
        use.drainRate = ownLife && *ownLife * rate < 1e-9 ? 0 : rate;
    }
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
    if (m_supply && source != m_source)
    {
        detail::Fail("a RadioEnergyModel keeps its source once it bills a radio; give the radio "
                     "a new model");
    }
    m_source = source;
}

double
RadioEnergyModel::GetTotalEnergyConsumption() const
{
    return GetUse().GetTotal();
}

void
RadioEnergyModel::Attach(RadioState state, bool sleeps, PowerSwitch powerSwitch)
{
    if (!m_source || m_supply)
    {
        detail::Fail("a RadioEnergyModel needs its energy source first, and serves one radio");
    }
    m_powerSwitch = std::move(powerSwitch);
    m_sleeps = sleeps;
    m_secondsPerTick = 1 / detail::TicksPerSecond();
    m_since = Simulator::Now().GetTimeStep();
    // A radio whose previous source ran out is switched on again.
    const RadioState first = state == RadioState::OFF ? m_powerSwitch(true) : state;
    m_supply = detail::MakeBatterySupply(m_source, *this);
    if (!m_supply)
    {
        m_supply = detail::MakeStockSupply(m_source, *this);
    }
    m_state = first;
    m_supply->Open();
    // Nothing else disposes of a radio that belongs to no node.
    Simulator::ScheduleDestroy(&RadioEnergyModel::Close, Ptr<RadioEnergyModel>(this));
}

void
RadioEnergyModel::SetSleeps(bool sleeps)
{
    Apply([&] { m_sleeps = sleeps; });
}

void
RadioEnergyModel::ChangeState(int newState)
{
    if (newState < 0 || newState > static_cast<int>(RadioState::OFF))
    {
        detail::Fail(newState, " is not an aoi::RadioState");
    }
    Apply([&] {
        if (m_state != RadioState::OFF)
        {
            m_state = static_cast<RadioState>(newState);
        }
    });
}

void
RadioEnergyModel::HandleEnergyDepletion()
{
    // Most sources repeat the depletion notice at every update.
    if (m_state == RadioState::OFF)
    {
        return;
    }
    NS_ASSERT_MSG(m_supply, "a radio is on without an energy source");
    const int64_t at = m_supply->NoteEmpty();
    Switch(RadioState::OFF, at);
    m_use.emptyAt = m_use.emptyAt.value_or(static_cast<double>(at) * m_secondsPerTick);
    if (m_powerSwitch)
    {
        m_powerSwitch(false);
        m_total = m_use.GetTotal();
    }
}

void
RadioEnergyModel::HandleEnergyRecharged()
{
    // GenericBatteryModel sends the recharge notice at every update while it is full.
    if (m_state == RadioState::OFF && m_powerSwitch && !m_supply->IsOverdrawn())
    {
        Switch(m_powerSwitch(true), Simulator::Now().GetTimeStep());
    }
}

void
RadioEnergyModel::HandleEnergyChanged()
{
    // Bill the time up to now, because the voltage may be about to change.
    Switch(m_state, Simulator::Now().GetTimeStep());
}

void
RadioEnergyModel::DoDispose()
{
    Close();
    DeviceEnergyModelBase::DoDispose();
}

void
RadioEnergyModel::Close()
{
    m_powerSwitch = nullptr;
    if (m_supply)
    {
        m_supply->Close();
        m_use = Summarize();
    }
    m_state = RadioState::OFF;
    m_supply = nullptr;
    m_source = nullptr;
}

double
RadioEnergyModel::DoGetCurrentA() const
{
    return m_state != RadioState::OFF && m_supply->IsOpen() ? GetStateCurrent() : 0;
}

double
RadioEnergyModel::GetStateCurrent() const
{
    const std::array<double, EnergyUse::STATES> currents{m_sleepCurrent,
                                                         m_startUpCurrent,
                                                         m_rxCurrent,
                                                         m_rxCurrent,
                                                         m_txCurrent};
    return currents.at(static_cast<size_t>(m_state)) + (m_sleeps ? m_wakeUpCurrent : 0);
}

void
RadioEnergyModel::Bill(EnergyUse& use, int64_t until) const
{
    if (m_state != RadioState::OFF && until > m_since)
    {
        const double seconds = static_cast<double>(until - m_since) * m_secondsPerTick;
        use.joules.at(static_cast<size_t>(m_state)) +=
            GetStateCurrent() * m_source->GetSupplyVoltage() * seconds;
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
