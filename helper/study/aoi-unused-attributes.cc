// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/scheduler/design/aoi-strategy.h"
#include "aoi-defaults.h"
#include "aoi-study-input.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <set>

namespace ns3::aoi::detail
{

namespace
{

void
AddSimulationTypes(std::vector<std::string>& types,
                   const StudyOptions& study,
                   const std::vector<Source>& rows)
{
    types.insert(types.end(),
                 {GlobalText("SchedulerType"),
                  GlobalText("SimulatorImplementationType"),
                  "ns3::Node",
                  "ns3::UniformRandomVariable",
                  "ns3::aoi::AgeTracer",
                  "ns3::aoi::BaseStationApplication",
                  "ns3::aoi::NodeApplication",
                  "ns3::aoi::PollingChannel",
                  "ns3::aoi::PollingNetDevice",
                  "ns3::aoi::ServiceTimeVariable"});
    const auto hasOutages = [&](const Source& row) {
        return study.burstLength == 0 || row.burstLength > 0;
    };
    if (std::any_of(rows.begin(), rows.end(), hasOutages))
    {
        types.emplace_back("ns3::aoi::GilbertElliottErrorModel");
    }
    if (rows.empty() || !std::all_of(rows.begin(), rows.end(), hasOutages))
    {
        types.emplace_back("ns3::RateErrorModel");
    }
    if (!study.traces.pcap.empty())
    {
        types.emplace_back("ns3::PcapFileWrapper");
    }
}

/// The types whose attributes take effect in this request, with their parent types.
std::set<std::string>
UsedTypes(const Request& request, const std::vector<Source>& rows)
{
    std::vector<std::string> types;
    if (request.command != "merge")
    {
        // Setting any attribute of Radio switches the wake-up radios on.
        types.emplace_back("ns3::aoi::Radio");
    }
    if (!request.study.energy.empty())
    {
        types.insert(types.end(), {"ns3::aoi::Battery", "ns3::aoi::RadioEnergyModel"});
    }
    if (request.table.HasGeometry())
    {
        types.push_back(request.table.lossModel);
    }
    if (request.simulates)
    {
        for (const Strategy& strategy : GetStrategies())
        {
            const auto* feedback = strategy.As<Strategy::Feedback>();
            if (feedback != nullptr &&
                (request.study.scheduler == strategy.name || request.command != "simulate"))
            {
                types.emplace_back(feedback->policyType);
            }
        }
        AddSimulationTypes(types, request.study, rows);
    }
    std::set<std::string> used;
    for (const std::string& name : types)
    {
        TypeId type;
        for (bool more = TypeId::LookupByNameFailSafe(name, &type); more; type = type.GetParent())
        {
            used.insert(type.GetName());
            more = type.HasParent();
        }
    }
    return used;
}

/// Whether the attribute fills in the table, which it does without a simulation too.
bool
FillsTable(const std::string& name, const Request& request)
{
    return request.HasTable() && (name == "ns3::aoi::AgeTracer::Threshold" ||
                                  name == "ns3::aoi::PollingNetDevice::Timeout");
}

/// Whether the type is created indirectly: named in an attribute's value, or by the loss model.
bool
IsPart(const std::string& type, const Request& request)
{
    for (const auto& [name, value] : request.study.attributes)
    {
        if (value.find(type) != std::string::npos)
        {
            return true;
        }
    }
    const auto has = [](const std::string& text, const char* part) {
        return text.find(part) != std::string::npos;
    };
    const std::string& loss = request.table.lossModel;
    return (has(loss, "ThreeGpp") && has(type, "ChannelConditionModel")) ||
           (has(loss, "RandomPropagation") && has(type, "ConstantRandomVariable"));
}

} // namespace

std::vector<std::string>
DescribeUnusedAttributes(const Request& request, const std::vector<Source>& rows)
{
    std::vector<std::string> warnings;
    const std::set<std::string> used = UsedTypes(request, rows);
    for (const auto& [name, value] : request.study.attributes)
    {
        const size_t split = name.rfind("::");
        const std::string type = name.substr(0, split);
        if (split != std::string::npos && used.count(type) == 0 && !IsPart(type, request) &&
            !FillsTable(name, request))
        {
            warnings.push_back(Concat("--", name, " has no effect: this run makes no ", type));
        }
    }
    return warnings;
}

} // namespace ns3::aoi::detail
