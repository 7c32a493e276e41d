// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-battery.h"

#include "ns3/aoi-clock.h"
#include "ns3/assert.h"
#include "ns3/double.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(Battery);

TypeId
Battery::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::Battery")
            .SetParent<EnergySourceBase>()
            .SetGroupName("Aoi")
            .AddConstructor<Battery>()
            .AddAttribute(
                "InitialEnergy",
                "Joules when full. The default is 2,500 mAh at 3 V.",
                DoubleValue(27000),
                MakeDoubleAccessor(&Battery::SetInitialEnergy, &Battery::GetInitialEnergy),
                MakeDoubleChecker<double>(1e-12))
            .AddAttribute(
                "SupplyVoltage",
                "Volts.",
                DoubleValue(3),
                MakeDoubleAccessor(&Battery::SetSupplyVoltage, &Battery::GetSupplyVoltage),
                MakeDoubleChecker<double>(1e-3))
            .AddAttribute(
                "RestartShare",
                "The share of a full charge that a harvester must restore to an empty battery.",
                DoubleValue(0.1),
                MakeDoubleAccessor(&Battery::m_restartShare),
                MakeDoubleChecker<double>(1e-9, 1))
            .AddTraceSource("RemainingEnergy",
                            "Joules left.",
                            MakeTraceSourceAccessor(&Battery::m_remaining),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

Battery::Battery()
    : m_secondsPerTick(1 / detail::TicksPerSecond())
{
    m_account.updated = Simulator::Now().GetTimeStep();
}

void
Battery::NotifyConstructionCompleted()
{
    EnergySourceBase::NotifyConstructionCompleted();
    // A consumer may draw current from the start without ever updating the battery.
    NoteCurrentSoon();
    Simulator::ScheduleDestroy(&Battery::Close, Ptr<Battery>(this));
}

void
Battery::DoDispose()
{
    Close();
    BreakDeviceEnergyModelRefCycle();
}

void
Battery::Close()
{
    DrainUntilNow();
    m_closed = true;
}

void
Battery::SetInitialEnergy(double joules)
{
    CatchUp();
    m_initial = joules;
    m_drawn = 0;
    m_remaining = joules;
}

void
Battery::SetSupplyVoltage(double volts)
{
    CatchUp();
    m_voltage = volts;
    // The current of a harvester, or of a consumer of constant power, depends on the voltage.
    NoteCurrentSoon();
}

double
Battery::GetSupplyVoltage() const
{
    return m_voltage;
}

double
Battery::GetInitialEnergy() const
{
    return m_initial;
}

double
Battery::GetRemainingEnergy()
{
    UpdateEnergySource();
    return m_initial - m_drawn;
}

double
Battery::GetEnergyFraction()
{
    return GetRemainingEnergy() / m_initial;
}

void
Battery::UpdateEnergySource()
{
    // SimpleDeviceEnergyModel changes its current before this call, and WifiRadioEnergyModel after
    // it. Both have done so when the running event ends.
    CatchUp();
    NoteCurrentSoon();
}

void
Battery::CatchUp()
{
    if (m_closed || Simulator::Now().GetTimeStep() <= m_account.updated)
    {
        return;
    }
    const int64_t now = Simulator::Now().GetTimeStep();
    const double current = m_current;
    const int64_t reached = Drain(current, std::exchange(m_account.updated, now), now);
    m_remaining = m_initial - m_drawn;

    if (m_account.emptySince && !std::exchange(m_toldEmpty, true))
    {
        // After the battery ran out, harvesters went on without the consumers that switch off.
        const double before = CalculateTotalCurrent();
        NotifyEnergyDrained();
        Drain(current - (before - CalculateTotalCurrent()), reached, now);
        m_remaining = m_initial - m_drawn;
        NoteCurrent();
    }
    else
    {
        NotifyEnergyChanged();
    }
    if (m_account.emptySince && m_initial - m_drawn >= m_restartShare * m_initial)
    {
        m_account.emptySince.reset();
        m_toldEmpty = false;
        NotifyEnergyRecharged();
        NoteCurrent();
    }
}

void
Battery::NoteCurrent()
{
    m_current = CalculateTotalCurrent();
}

void
Battery::NoteCurrentSoon()
{
    if (!m_closed && !std::exchange(m_awaitsCurrent, true))
    {
        Simulator::ScheduleNow(&Battery::EndWaitForCurrent, Ptr<Battery>(this));
    }
}

void
Battery::EndWaitForCurrent()
{
    m_awaitsCurrent = false;
    NoteCurrent();
}

void
Battery::Leave()
{
    DrainUntilNow();
    NoteCurrentSoon();
}

const detail::BatteryAccount&
Battery::GetAccount() const
{
    return m_account;
}

int64_t
Battery::Drain(double current, int64_t from, int64_t to)
{
    NS_ASSERT_MSG(from <= to, "a battery is billed backward in time");
    const double joulesPerTick = current * m_voltage * m_secondsPerTick;
    const double drawn = m_drawn + joulesPerTick * static_cast<double>(to - from);
    if (!m_account.emptySince && drawn >= m_initial)
    {
        to = std::min<int64_t>(to, from + std::llround((m_initial - m_drawn) / joulesPerTick));
        m_account.emptySince = to;
    }
    m_account.net += joulesPerTick * static_cast<double>(to - from);
    m_account.spilled += std::max(-drawn, 0.0);
    m_drawn = std::clamp(drawn, 0.0, m_initial);
    return to;
}

void
Battery::DrainUntilNow()
{
    if (!m_closed && Simulator::Now().GetTimeStep() > m_account.updated)
    {
        const int64_t now = Simulator::Now().GetTimeStep();
        Drain(m_current, std::exchange(m_account.updated, now), now);
    }
}

} // namespace ns3::aoi
