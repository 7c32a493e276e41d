// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-battery.h"

#include "ns3/aoi-clock.h"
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
            .AddAttribute("SupplyVoltage",
                          "Volts.",
                          DoubleValue(3),
                          MakeDoubleAccessor(&Battery::m_voltage),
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
    : m_secondsPerTick(1 / detail::TicksPerSecond()),
      m_updated(Simulator::Now().GetTimeStep())
{
}

void
Battery::SetInitialEnergy(double joules)
{
    m_initial = joules;
    m_drawn = 0;
    m_remaining = joules;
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
    return m_remaining;
}

double
Battery::GetEnergyFraction()
{
    return GetRemainingEnergy() / m_initial;
}

void
Battery::UpdateEnergySource()
{
    const int64_t now = Simulator::Now().GetTimeStep();
    if (now <= m_updated)
    {
        return;
    }
    const int64_t since = std::exchange(m_updated, now);
    const double left = m_initial - m_drawn;
    const double joulesPerTick = CalculateTotalCurrent() * m_voltage * m_secondsPerTick;
    m_drawn =
        std::clamp(m_drawn + joulesPerTick * static_cast<double>(now - since), 0.0, m_initial);
    m_remaining = m_initial - m_drawn;

    if (m_emptySince < 0 && m_drawn == m_initial)
    {
        m_emptySince = std::min<int64_t>(now, since + std::llround(left / joulesPerTick));
        NotifyEnergyDrained();
    }
    else if (m_emptySince >= 0 && m_initial - m_drawn >= m_restartShare * m_initial)
    {
        m_emptySince = -1;
        NotifyEnergyRecharged();
    }
    else
    {
        NotifyEnergyChanged();
    }
}

} // namespace ns3::aoi
