// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-tracer-list.h"

#include "ns3/config.h"
#include "ns3/object-vector.h"
#include "ns3/simulator.h"

namespace ns3::aoi::detail
{
namespace
{

/// A root of Config paths, as NodeList is.
class TracerList : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::aoi::detail::TracerList")
                                .SetParent<Object>()
                                .SetGroupName("Aoi")
                                .AddAttribute("AgeTracerList",
                                              "The tracers of this simulation.",
                                              ObjectVectorValue(),
                                              MakeObjectVectorAccessor(&TracerList::tracers),
                                              MakeObjectVectorChecker<AgeTracer>());
        return tid;
    }

    std::vector<Ptr<AgeTracer>> tracers;
};

TracerList* g_tracerList = nullptr;

void
RemoveTracerList()
{
    Config::UnregisterRootNamespaceObject(g_tracerList);
    g_tracerList = nullptr;
}

} // namespace

void
AddToTracerList(Ptr<AgeTracer> tracer)
{
    if (g_tracerList == nullptr)
    {
        const auto list = CreateObject<TracerList>();
        Config::RegisterRootNamespaceObject(list);
        g_tracerList = PeekPointer(list);
        Simulator::ScheduleDestroy(&RemoveTracerList);
    }
    g_tracerList->tracers.push_back(tracer);
}

} // namespace ns3::aoi::detail
