// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-polling-helper.h"

#include "../model/cell/aoi-cell-monitor.h"
#include "../model/cell/aoi-remote-monitor.h"
#include "../model/link/aoi-samplers.h"
#include "../model/policy/aoi-schedule-policy.h"
#include "../model/scheduler/analysis/aoi-extras.h"
#include "../model/scheduler/analysis/bounds/aoi-budget.h"
#include "../model/scheduler/aoi-cells.h"
#include "../model/scheduler/aoi-timed-access.h"
#include "aoi-attributes.h"
#include "aoi-cell.h"
#include "aoi-pcap.h"

#include "ns3/aoi-clock.h"
#include "ns3/aoi-error-models.h"
#include "ns3/aoi-gilbert-elliott-error-model.h"
#include "ns3/aoi-node-application.h"
#include "ns3/aoi-polling-channel.h"
#include "ns3/aoi-service-time.h"
#include "ns3/double.h"

#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

Ptr<PollingNetDevice>
AddDevice(Ptr<Node> node, Ptr<PollingChannel> channel)
{
    auto device = CreateObject<PollingNetDevice>();
    node->AddDevice(device);
    device->Attach(channel);
    return device;
}

template <typename Container>
void
CheckNodeCount(const SourceTable& sources, const Container& nodes)
{
    if (nodes.GetN() != sources.GetN())
    {
        Fail("the table has ", sources.GetN(), " sources, but there are ", nodes.GetN(), " nodes");
    }
}

/// The entries for these rows, with each row's index in `rows` as its new key.
template <typename Part>
std::map<uint32_t, Part>
OfRows(const std::map<uint32_t, Part>& parts, const std::vector<uint32_t>& rows)
{
    std::map<uint32_t, Part> own;
    for (uint32_t k = 0; k < rows.size(); ++k)
    {
        if (const auto found = parts.find(rows[k]); found != parts.end())
        {
            own[k] = found->second;
        }
    }
    return own;
}

void
CheckHasNode(const Ptr<NetDevice>& device)
{
    if (!device || !device->GetNode())
    {
        Fail("each device of a cell must have been added to a node");
    }
}

} // namespace

PollingHelper::PollingHelper(SourceTable sources, Pattern pattern)
    : PollingHelper(std::move(sources), Schedule{std::move(pattern), {}})
{
}

PollingHelper::PollingHelper(SourceTable sources, Schedule schedule)
    : m_sources(std::move(sources)),
      m_schedule(std::move(schedule))
{
    if (m_schedule.probabilities.empty())
    {
        CountAppearances(m_schedule.pattern, m_sources.GetN());
    }
    else if (!HasCells(m_sources))
    {
        CheckProbabilities(m_schedule.probabilities, m_sources.GetN());
    }
    CheckPauses(m_schedule.pauses, m_schedule.pattern.size());
}

PollingHelper::PollingHelper(SourceTable sources, Ptr<PollingPolicy> policy)
    : m_sources(std::move(sources)),
      m_policy(policy)
{
    if (!policy)
    {
        Fail("a PollingHelper needs a policy");
    }
}

void
PollingHelper::SetBaseStationAttribute(const std::string& name, const AttributeValue& value)
{
    SetOrRefuse(m_baseStationFactory, name, value);
}

void
PollingHelper::SetNodeAttribute(const std::string& name, const AttributeValue& value)
{
    SetOrRefuse(m_nodeFactory, name, value);
}

void
PollingHelper::CheckSource(uint32_t source) const
{
    if (source >= m_sources.GetN())
    {
        Fail("there is no source ", source, ": they run from 0 to ", m_sources.GetN() - 1);
    }
}

void
PollingHelper::SetServiceTime(uint32_t source, Ptr<RandomVariableStream> seconds)
{
    CheckSource(source);
    if (IsTimed(m_sources))
    {
        Fail("timed access takes each slot's length from the table; change its mean_service, or "
             "use polled access");
    }
    m_serviceTimes[source] = seconds;
}

void
PollingHelper::SetErrorModel(uint32_t source, Ptr<ErrorModel> model)
{
    CheckSource(source);
    m_errorModels[source] = model;
}

void
PollingHelper::SetBurstLength(const Time& length)
{
    if (length.IsStrictlyNegative())
    {
        Fail("the burst length must not be negative");
    }
    m_burstLength = length;
}

ApplicationContainer
PollingHelper::InstallUplink(Ptr<Node> baseStation, const NodeContainer& nodes)
{
    return Install(baseStation, nodes, Scenario::UPLINK);
}

ApplicationContainer
PollingHelper::InstallDownlink(Ptr<Node> baseStation, const NodeContainer& nodes)
{
    return Install(baseStation, nodes, Scenario::DOWNLINK);
}

ApplicationContainer
PollingHelper::InstallUplink(Ptr<NetDevice> baseStation, const NetDeviceContainer& nodes)
{
    return Install(baseStation, nodes, Scenario::UPLINK);
}

ApplicationContainer
PollingHelper::InstallDownlink(Ptr<NetDevice> baseStation, const NetDeviceContainer& nodes)
{
    return Install(baseStation, nodes, Scenario::DOWNLINK);
}

template <typename Container>
std::vector<ApplicationContainer>
PollingHelper::InstallEachCell(const Container& baseStations, const Container& nodes)
{
    CheckNodeCount(m_sources, nodes);
    const std::vector<Cell>& cells = m_sources.GetCells();
    if (baseStations.GetN() != 1 && baseStations.GetN() != cells.size())
    {
        Fail("the table has ",
             cells.size(),
             " cells, but there are ",
             baseStations.GetN(),
             " base stations");
    }
    if (cells.size() == 1)
    {
        return {Install(baseStations.Get(0), nodes, m_sources.GetScenario())};
    }
    if (m_policy)
    {
        Fail("a policy serves one cell; give each cell a PollingHelper of its own");
    }
    NoteInstall();
    std::vector<Schedule> schedules = SplitSchedule(m_sources, m_schedule);
    const bool needsHours = HasLimits(m_sources) || !m_schedule.pauses.empty();
    std::vector<ApplicationContainer> installed;
    for (uint32_t c = 0; c < cells.size(); ++c)
    {
        PollingHelper part(TableOfCell(m_sources, c), std::move(schedules[c]));
        part.m_baseStationFactory = m_baseStationFactory;
        part.m_nodeFactory = m_nodeFactory;
        part.m_burstLength = m_burstLength;
        part.m_serviceTimes = OfRows(m_serviceTimes, cells[c].rows);
        part.m_errorModels = OfRows(m_errorModels, cells[c].rows);
        Container members;
        for (const uint32_t row : cells[c].rows)
        {
            members.Add(nodes.Get(row));
        }
        installed.push_back(part.Install(baseStations.Get(c % baseStations.GetN()),
                                         members,
                                         m_sources.GetScenario()));
        if (needsHours)
        {
            BaseStationOf(installed.back())->GetMonitor()->RequestHours();
        }
    }
    return installed;
}

std::vector<ApplicationContainer>
PollingHelper::InstallCells(const NodeContainer& baseStations, const NodeContainer& nodes)
{
    return InstallEachCell(baseStations, nodes);
}

std::vector<ApplicationContainer>
PollingHelper::InstallCells(const NetDeviceContainer& baseStations, const NetDeviceContainer& nodes)
{
    return InstallEachCell(baseStations, nodes);
}

void
PollingHelper::NoteInstall()
{
    if (std::exchange(m_installed, true) &&
        (m_policy || !m_serviceTimes.empty() || !m_errorModels.empty()))
    {
        Fail("a second cell would share the first one's policy, error models or streams; give it a "
             "PollingHelper of its own");
    }
}

ApplicationContainer
PollingHelper::Install(Ptr<Node> baseStation, const NodeContainer& nodes, Scenario scenario)
{
    CheckNodeCount(m_sources, nodes);
    CheckClock(m_sources);
    if (scenario != m_sources.GetScenario() && HasLimits(m_sources))
    {
        Fail("the table's budget is for the other scenario; design, analyse and install with "
             "sources.WithScenario()");
    }
    if (scenario != m_sources.GetScenario() &&
        HasTimeouts(m_sources.WithScenario(Scenario::UPLINK)))
    {
        Fail("timeouts apply in the uplink only, and the table is for the other scenario; design, "
             "analyse and install with sources.WithScenario()");
    }
    auto channel = CreateObject<PollingChannel>();
    channel->SetPollTime(ToTime(m_sources.GetPollTime(), "the poll time"));
    const Ptr<NetDevice> baseDevice = AddDevice(baseStation, channel);
    NetDeviceContainer devices;
    for (uint32_t n = 0; n < nodes.GetN(); ++n)
    {
        const Ptr<PollingNetDevice> device = AddDevice(nodes.Get(n), channel);
        ConfigureLink(*device, n);
        devices.Add(device);
    }
    return Install(baseDevice, devices, scenario);
}

void
PollingHelper::ConfigureLink(PollingNetDevice& device, uint32_t source) const
{
    const Source& row = m_sources[source];
    const auto service = m_serviceTimes.find(source);
    device.SetServiceTime(service == m_serviceTimes.end() ? CreateServiceTime(row)
                                                          : service->second);

    if (const auto own = m_errorModels.find(source); own != m_errorModels.end())
    {
        device.SetErrorModel(own->second);
    }
    else if (row.burstLength > 0 || m_burstLength)
    {
        const Time length =
            row.burstLength > 0 ? ToTime(row.burstLength, "a burst_length") : *m_burstLength;
        device.SetErrorModel(
            CreateObjectWithAttributes<GilbertElliottErrorModel>("BadShare",
                                                                 DoubleValue(row.dropProbability),
                                                                 "BurstLength",
                                                                 TimeValue(length)));
    }
    else
    {
        device.SetErrorModel(CreatePacketErrorModel(row.dropProbability));
    }
    if (row.missProbability > 0)
    {
        device.SetMissProbability(row.missProbability);
    }
    if (row.pollTime)
    {
        device.SetPollTime(ToTime(*row.pollTime, "a poll_time"));
    }
    if (row.timeout > 0)
    {
        device.SetAttribute("Timeout", TimeValue(ToTime(row.timeout, "a timeout")));
    }
}

ApplicationContainer
PollingHelper::Install(Ptr<NetDevice> baseStation,
                       const NetDeviceContainer& nodes,
                       Scenario scenario)
{
    NoteInstall();
    CheckHasNode(baseStation);
    std::vector<Address> addresses;
    addresses.reserve(nodes.GetN());
    for (uint32_t n = 0; n < nodes.GetN(); ++n)
    {
        CheckHasNode(nodes.Get(n));
        addresses.push_back(nodes.Get(n)->GetAddress());
    }
    auto base = m_baseStationFactory.Create<BaseStationApplication>();
    static uint32_t cells = 0;
    const auto id = static_cast<CellId>(++cells);
    base->SetCell(id);
    base->Setup(baseStation,
                std::move(addresses),
                m_sources,
                m_policy ? m_policy : PolicyOf(m_schedule),
                scenario);
    baseStation->GetNode()->AddApplication(base);

    ApplicationContainer cell(base);
    std::vector<Ptr<NodeApplication>> applications;
    const auto feedback = MakeCallback(&BaseStationApplication::NotifyIdealFeedback, base);
    for (uint32_t n = 0; n < nodes.GetN(); ++n)
    {
        auto node = m_nodeFactory.Create<NodeApplication>();
        node->SetCell(id);
        node->SetSamplers(base->GetSamplers());
        node->Setup(nodes.Get(n), baseStation->GetAddress(), n);
        if (scenario == Scenario::DOWNLINK && base->GetPolicy()->NeedsFeedback())
        {
            node->TraceConnectWithoutContext("Delivery", feedback);
        }
        nodes.Get(n)->GetNode()->AddApplication(node);
        cell.Add(node);
        applications.push_back(node);
    }
    if (IsTimed(m_sources))
    {
        base->SetTimedNodes(std::move(applications));
    }
    return cell;
}

NetDeviceContainer
PollingHelper::GetDevices(const ApplicationContainer& cell)
{
    BaseStationOf(cell);
    NetDeviceContainer devices;
    for (uint32_t k = 0; k < cell.GetN(); ++k)
    {
        devices.Add(DynamicCast<PollingApplication>(cell.Get(k))->GetDevice());
    }
    return devices;
}

int64_t
PollingHelper::AssignStreams(const ApplicationContainer& cell, int64_t stream)
{
    // The links come first, so that runs of different policies see the same random numbers.
    int64_t taken = 0;
    const NetDeviceContainer devices = GetDevices(cell);
    for (uint32_t k = 1; k < devices.GetN(); ++k)
    {
        if (auto device = DynamicCast<PollingNetDevice>(devices.Get(k)))
        {
            taken += device->AssignStreams(stream + taken);
        }
    }
    if (const auto samplers = BaseStationOf(cell)->GetSamplers())
    {
        samplers->SetStream(stream + taken++);
    }
    taken += BaseStationOf(cell)->GetPolicy()->AssignStreams(stream + taken);
    // The monitor comes last, so that it changes nothing within the cell.
    const Ptr<RemoteMonitor> monitor = BaseStationOf(cell)->GetRemoteMonitor();
    return taken + (monitor ? monitor->AssignStreams(stream + taken) : 0);
}

int64_t
PollingHelper::AssignCellStreams(const std::vector<ApplicationContainer>& cells, int64_t stream)
{
    int64_t taken = 0;
    for (const ApplicationContainer& cell : cells)
    {
        const SourceTable& sources = BaseStationOf(cell)->GetSources();
        taken += std::max(AssignStreams(cell, stream + taken), StreamsOfCell(sources, 0));
    }
    return taken;
}

void
PollingHelper::EnablePcapInternal(std::string prefix,
                                  Ptr<NetDevice> device,
                                  bool /* promiscuous */,
                                  bool explicitFilename)
{
    if (auto polling = DynamicCast<PollingNetDevice>(device))
    {
        PcapHelper pcap;
        const std::string name =
            explicitFilename ? prefix : pcap.GetFilenameFromDevice(prefix, device);
        RecordPcap(polling, pcap.CreateFile(name, std::ios::out, PcapHelper::DLT_EN10MB));
    }
}

void
PollingHelper::EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                                   std::string prefix,
                                   Ptr<NetDevice> device,
                                   bool explicitFilename)
{
    if (!DynamicCast<PollingNetDevice>(device))
    {
        return;
    }
    Packet::EnablePrinting();
    if (!stream)
    {
        AsciiTraceHelper ascii;
        stream = ascii.CreateFileStream(
            explicitFilename ? prefix : ascii.GetFilenameFromDevice(prefix, device));
    }
    const std::string path = Concat("/NodeList/",
                                    device->GetNode()->GetId(),
                                    "/DeviceList/",
                                    device->GetIfIndex(),
                                    "/$ns3::aoi::PollingNetDevice/");
    device->TraceConnect(
        "Tx",
        path + "Tx",
        MakeBoundCallback(&AsciiTraceHelper::DefaultEnqueueSinkWithContext, stream));
    device->TraceConnect(
        "Rx",
        path + "Rx",
        MakeBoundCallback(&AsciiTraceHelper::DefaultReceiveSinkWithContext, stream));
    device->TraceConnect("Drop",
                         path + "Drop",
                         MakeBoundCallback(&AsciiTraceHelper::DefaultDropSinkWithContext, stream));
}

} // namespace ns3::aoi
