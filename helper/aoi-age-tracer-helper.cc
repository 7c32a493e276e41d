// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-age-tracer-helper.h"

#include "../model/age/aoi-cell-joiner.h"
#include "../model/cell/aoi-remote-monitor.h"
#include "aoi-attributes.h"
#include "aoi-cell-witness.h"
#include "aoi-cell.h"
#include "aoi-forwarding.h"

#include "ns3/node.h"

#include <algorithm>
#include <map>

namespace ns3::aoi
{

using namespace detail;

namespace
{

void
ConnectDeliveries(const ApplicationContainer& cell, AgeTracer* tracer)
{
    const auto delivery = MakeCallback(&AgeTracer::NotifyDelivery, tracer);
    if (const Ptr<RemoteMonitor> monitor = BaseStationOf(cell)->GetRemoteMonitor())
    {
        monitor->Listen(delivery);
        return;
    }
    const uint32_t lastReceiver =
        BaseStationOf(cell)->GetScenario() == Scenario::UPLINK ? 0 : cell.GetN() - 1;
    for (uint32_t k = 0; k <= lastReceiver; ++k)
    {
        cell.Get(k)->TraceConnectWithoutContext("Delivery", delivery);
    }
}

void
ConnectCell(const ApplicationContainer& cell, AgeTracer& tracer)
{
    // The tracer lives until Simulator::Destroy(), so a plain pointer is safe, and faster.
    CellWitness::Attach(tracer, cell);
    cell.Get(0)->TraceConnectWithoutContext("Stopped", MakeCallback(&AgeTracer::Stop, &tracer));
    ConnectDeliveries(cell, &tracer);
    for (uint32_t k = 1; k < cell.GetN(); ++k)
    {
        tracer.Follow(k - 1, cell.Get(k));
    }
}

void
CheckAreCellsOf(const SourceTable& sources, const std::vector<ApplicationContainer>& cells)
{
    bool fit = cells.size() == sources.GetCells().size();
    for (size_t c = 0; fit && c < cells.size(); ++c)
    {
        const SourceTable& own = BaseStationOf(cells[c])->GetSources();
        const std::vector<uint32_t>& rows = sources.GetCells()[c].rows;
        fit = own.GetN() == rows.size();
        for (uint32_t k = 0; fit && k < rows.size(); ++k)
        {
            fit = own[k].name == sources[rows[k]].name && own[k].weight == sources[rows[k]].weight;
        }
    }
    if (!fit)
    {
        Fail("these are not the table's cells, in the order of InstallCells()");
    }
}

/// Throws if a node has different rows in two cells, where it would lower another source's age.
void
CheckRows(const std::vector<ApplicationContainer>& cells)
{
    std::map<uint32_t, uint32_t> rowOfNode;
    const ApplicationContainer& first = cells.front();
    for (uint32_t row = 1; row < first.GetN(); ++row)
    {
        rowOfNode.emplace(first.Get(row)->GetNode()->GetId(), row);
    }
    for (const ApplicationContainer& cell : cells)
    {
        for (uint32_t row = 1; row < cell.GetN(); ++row)
        {
            const Ptr<Node> node = cell.Get(row)->GetNode();
            const auto known = rowOfNode.find(node->GetId());
            if (known != rowOfNode.end() && node != first.Get(row)->GetNode())
            {
                Fail("the cells must list their sources in the same order, but node ",
                     node->GetId(),
                     " has row ",
                     known->second,
                     " in one and row ",
                     row,
                     " in another");
            }
        }
    }
}

void
SetSources(AgeTracer& tracer, const SourceTable& sources)
{
    tracer.SetWeights(sources.GetWeights());
    std::vector<double> deadlines;
    for (const Source& source : sources.GetSources())
    {
        deadlines.push_back(source.deadline);
    }
    if (*std::max_element(deadlines.begin(), deadlines.end()) > 0)
    {
        tracer.SetDeadlines(std::move(deadlines));
    }
}

/// Gives a tracer the table's sources, for a run that no schedule of the table explains.
void
SetNamedSources(AgeTracer& tracer, const SourceTable& sources)
{
    SetSources(tracer, sources);
    const auto named = std::make_shared<NamedSources>();
    for (const Source& source : sources.GetSources())
    {
        named->names.push_back(source.name);
    }
    tracer.SetSubject(named);
}

void
StopWithTheLast(AgeTracer* tracer, std::shared_ptr<size_t> running)
{
    if (--*running == 0)
    {
        tracer->Stop();
    }
}

/// Ends the measurement when the last of the base stations stops.
void
StopWithCells(AgeTracer& tracer, const std::vector<ApplicationContainer>& cells)
{
    const auto running = std::make_shared<size_t>(cells.size());
    for (const ApplicationContainer& cell : cells)
    {
        cell.Get(0)->TraceConnectWithoutContext(
            "Stopped",
            MakeBoundCallback(&StopWithTheLast, &tracer, running));
    }
}

} // namespace

void
AgeTracerHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    SetOrRefuse(m_factory, name, value);
}

Ptr<AgeTracer>
AgeTracerHelper::Install(const ApplicationContainer& cell) const
{
    const Ptr<BaseStationApplication> base = BaseStationOf(cell);
    auto tracer = m_factory.Create<AgeTracer>();
    SetSources(*tracer, base->GetSources());
    ConnectCell(cell, *tracer);
    // A node can aggregate only one tracer. Further tracers are found under /AgeTracerList.
    if (!base->GetNode()->GetObject<AgeTracer>())
    {
        base->GetNode()->AggregateObject(tracer);
    }
    return tracer;
}

Ptr<AgeTracer>
AgeTracerHelper::InstallOnCells(const SourceTable& sources,
                                const std::vector<ApplicationContainer>& cells) const
{
    CheckAreCellsOf(sources, cells);
    if (cells.size() == 1)
    {
        return Install(cells.front());
    }
    auto tracer = m_factory.Create<AgeTracer>();
    SetSources(*tracer, sources);
    const auto traced = std::make_shared<TracedCells>(sources);
    for (size_t c = 0; c < cells.size(); ++c)
    {
        traced->tracers.push_back(tracer->AddPart(sources.GetCells()[c].rows));
        ConnectCell(cells[c], *traced->tracers.back());
    }
    tracer->SetSubject(traced);
    tracer->AddAmendment([traced](Measurement& measurement) {
        CellJoiner joiner(traced->sources);
        for (size_t c = 0; c < traced->tracers.size(); ++c)
        {
            Measurement part = traced->tracers[c]->Measure();
            part.caveats.insert(part.caveats.end(),
                                measurement.caveats.begin(),
                                measurement.caveats.end());
            const auto [began, ended] = traced->tracers[c]->GetActiveTimes();
            joiner.Add(c, std::move(part), began.GetSeconds(), ended.GetSeconds());
        }
        measurement = joiner.Finish();
    });
    return tracer;
}

Ptr<AgeTracer>
AgeTracerHelper::InstallAcross(const std::vector<ApplicationContainer>& cells) const
{
    if (cells.empty())
    {
        Fail("a tracer needs at least one cell");
    }
    const SourceTable& sources = BaseStationOf(cells.front())->GetSources();
    for (const ApplicationContainer& cell : cells)
    {
        if (BaseStationOf(cell)->GetSources().GetN() != sources.GetN())
        {
            Fail("the cells must serve the same sources, but one has ",
                 sources.GetN(),
                 " and another ",
                 cell.GetN() - 1);
        }
    }
    CheckRows(cells);
    auto tracer = m_factory.Create<AgeTracer>();
    SetNamedSources(*tracer, sources);
    tracer->AddCaveat("several base stations serve the sources, and the analysis is for one");
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        for (const ApplicationContainer& cell : cells)
        {
            tracer->Follow(n, cell.Get(n + 1));
        }
    }
    for (const ApplicationContainer& cell : cells)
    {
        ConnectDeliveries(cell, PeekPointer(tracer));
    }
    StopWithCells(*tracer, cells);
    return tracer;
}

Ptr<AgeTracer>
AgeTracerHelper::InstallOnMonitor(const SourceTable& sources,
                                  const std::vector<ApplicationContainer>& cells,
                                  Ptr<Application> monitor,
                                  const std::string& receiveTrace) const
{
    CheckAreCellsOf(sources, cells);
    if (!monitor)
    {
        Fail("the monitor must be an application that receives the updates");
    }
    auto tracer = m_factory.Create<AgeTracer>();
    SetNamedSources(*tracer, sources);
    for (size_t c = 0; c < cells.size(); ++c)
    {
        const std::vector<uint32_t>& rows = sources.GetCells()[c].rows;
        for (uint32_t k = 0; k < rows.size(); ++k)
        {
            tracer->Follow(rows[k], cells[c].Get(k + 1));
        }
    }
    ConnectForwarded(tracer, sources, cells, *monitor, receiveTrace);
    StopWithCells(*tracer, cells);
    return tracer;
}

} // namespace ns3::aoi
