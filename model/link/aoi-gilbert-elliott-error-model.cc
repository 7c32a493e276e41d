// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-gilbert-elliott-error-model.h"

#include "ns3/double.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(GilbertElliottErrorModel);

TypeId
GilbertElliottErrorModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::GilbertElliottErrorModel")
            .SetParent<ErrorModel>()
            .SetGroupName("Aoi")
            .AddConstructor<GilbertElliottErrorModel>()
            .AddAttribute("BadShare",
                          "The long-run share of time in the bad state.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&GilbertElliottErrorModel::m_badShare),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("BurstLength",
                          "The mean stay in the bad state. Zero makes losses independent.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&GilbertElliottErrorModel::m_burstLength),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("GoodLoss",
                          "The drop probability in the good state.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&GilbertElliottErrorModel::m_goodLoss),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("BadLoss",
                          "The drop probability in the bad state.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&GilbertElliottErrorModel::m_badLoss),
                          MakeDoubleChecker<double>(0, 1));
    return tid;
}

GilbertElliottErrorModel::GilbertElliottErrorModel()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
}

bool
GilbertElliottErrorModel::HasMemory() const
{
    return m_burstLength.IsStrictlyPositive() && m_badShare > 0 && m_badShare < 1 &&
           m_goodLoss != m_badLoss;
}

int64_t
GilbertElliottErrorModel::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1;
}

bool
GilbertElliottErrorModel::DoCorrupt(Ptr<Packet> /* packet */)
{
    if (!IsEnabled())
    {
        return false;
    }
    const int64_t now = Simulator::Now().GetTimeStep();
    double badChance = m_badShare;
    if (m_lastSeen >= 0 && HasMemory())
    {
        const double relaxation = m_burstLength.GetDouble() * (1 - m_badShare);
        badChance += ((m_bad ? 1 : 0) - m_badShare) *
                     std::exp(static_cast<double>(m_lastSeen - now) / relaxation);
    }
    m_bad = m_uniform->GetValue(0, 1) < badChance;
    m_lastSeen = now;
    return m_uniform->GetValue(0, 1) < (m_bad ? m_badLoss : m_goodLoss);
}

void
GilbertElliottErrorModel::DoReset()
{
    m_lastSeen = -1;
}

} // namespace ns3::aoi
