// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-age-tracer-helper.h"

#include "aoi-cell-witness.h"
#include "aoi-cell.h"

namespace ns3::aoi
{

using namespace detail;

void
AgeTracerHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    m_factory.Set(name, value);
}

Ptr<AgeTracer>
AgeTracerHelper::Install(const ApplicationContainer& cell) const
{
    const Ptr<BaseStationApplication> base = BaseStationOf(cell);
    auto tracer = m_factory.Create<AgeTracer>();
    tracer->SetWeights(base->GetSources().GetWeights());

    // The tracer lives until Simulator::Destroy(), so a plain pointer is safe, and faster.
    AgeTracer* const sink = PeekPointer(tracer);
    CellWitness::Attach(*tracer, cell);
    base->TraceConnectWithoutContext("Stopped", MakeCallback(&AgeTracer::Stop, sink));
    const auto delivery = MakeCallback(&AgeTracer::NotifyDelivery, sink);
    const uint32_t lastReceiver = base->GetScenario() == Scenario::UPLINK ? 0 : cell.GetN() - 1;
    for (uint32_t k = 0; k <= lastReceiver; ++k)
    {
        cell.Get(k)->TraceConnectWithoutContext("Delivery", delivery);
    }
    // A node holds one object of a type. Further tracers have their path in /AgeTracerList.
    if (!base->GetNode()->GetObject<AgeTracer>())
    {
        base->GetNode()->AggregateObject(tracer);
    }
    return tracer;
}

} // namespace ns3::aoi
