// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-study.h"

#include "aoi-campaign.h"
#include "aoi-plan.h"
#include "aoi-preparation.h"
#include "aoi-run-length.h"

#include "ns3/aoi-error.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

namespace ns3::aoi
{

using namespace detail;

namespace
{

void
CheckCanRun(const Setup& setup, const StudyOptions& options)
{
    if (options.runs == 0 || options.jobs == 0)
    {
        Fail("a study needs at least one run and one job");
    }
    const TraceOptions& traces = options.traces;
    if (options.runs > 1 &&
        !(traces.deliveries + traces.pcap + traces.ascii + traces.sawtooth).empty())
    {
        Fail("--trace, --pcap, --ascii and --sawtooth go only with a single run; pick it with "
             "--RngRun");
    }
    if (setup.transceiver.empty() &&
        (options.battery || Configures(options.attributes, "ns3::aoi::Battery") ||
         Configures(options.attributes, "ns3::aoi::RadioEnergyModel")))
    {
        Fail("a battery or a radio's currents go only with --energy=cc2420 or --energy=sx1276");
    }
    if (NodeList::GetNNodes() > 0)
    {
        Fail("a study needs the simulator to itself; call Simulator::Destroy() first");
    }
    Simulator::Destroy();
}

} // namespace

Result
PlanStudy(const SourceTable& sources, const StudyOptions& options)
{
    Plan plan = MakePlan(Preparation(sources, options).GetAssumed(), options);
    if (!plan.analysis)
    {
        Fail(plan.scheduler, " reacts to deliveries, so it has no pattern to design; simulate it");
    }
    return Result(Record{std::move(plan)});
}

Result
RunStudy(const SourceTable& sources, const StudyOptions& options)
{
    const Preparation preparation(sources, options);
    CheckCanRun(preparation.GetSetup(), options);
    Record record{MakePlan(preparation.GetAssumed(), options), preparation.GetSetup()};
    if (!record.plan.analysis && options.scenario == Scenario::DOWNLINK &&
        !Configures(record.setup.attributes, "ns3::aoi::BaseStationApplication"))
    {
        Fail(record.plan.scheduler,
             " needs feedback, and the downlink has none; --idealFeedback grants it");
    }
    SizeRun(record.setup, record.plan, options);
    RunReplications(record, options);
    return Result(std::move(record));
}

} // namespace ns3::aoi
