// SPDX-License-Identifier: GPL-2.0-only

// A base station learns the loss rates of its links and redesigns its pattern, while nodes come and
// go. It is compared with a base station that also redesigns, but takes all links as lossless.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <iostream>
#include <utility>
#include <vector>

using namespace ns3;

/// Counts each link's slots and losses, and designs patterns for the nodes that are present.
class Controller
{
  public:
    /// The rows are what the base station knows at first.
    Controller(std::vector<aoi::Source> rows,
               Ptr<aoi::CyclicPolicy> policy,
               Ptr<aoi::AgeTracer> tracer)
        : m_rows(std::move(rows)),
          m_policy(policy),
          m_tracer(tracer),
          m_slots(m_rows.size()),
          m_losses(m_rows.size())
    {
    }

    /// An absent node's slots say nothing about its link, so they are not counted.
    void CountSlot(uint32_t source)
    {
        m_slots[source] += m_tracer->IsPresent(source) ? 1 : 0;
    }

    void CountLoss(uint32_t source)
    {
        m_losses[source] += m_tracer->IsPresent(source) ? 1 : 0;
    }

    void Redesign()
    {
        std::vector<uint32_t> present;
        std::vector<aoi::Source> rows;
        for (uint32_t n = 0; n < m_rows.size(); ++n)
        {
            if (m_tracer->IsPresent(n))
            {
                present.push_back(n);
                rows.push_back(m_rows[n]);
                // The 2 keeps the estimate below 1, also while a link has had few slots.
                rows.back().dropProbability = m_losses[n] / (m_slots[n] + 2);
            }
        }
        aoi::DesignOptions options;
        options.effort = aoi::DesignEffort::QUICK;
        options.maxPatternSize = 100;
        aoi::Pattern pattern = aoi::DesignBest(aoi::SourceTable(rows), options);
        for (uint32_t& source : pattern)
        {
            source = present[source];
        }
        m_policy->SetPattern(pattern);
    }

  private:
    std::vector<aoi::Source> m_rows;
    Ptr<aoi::CyclicPolicy> m_policy;
    Ptr<aoi::AgeTracer> m_tracer;
    std::vector<double> m_slots;
    std::vector<double> m_losses;
};

/// Simulates ten sensors, of which two have very poor links.
static aoi::Result
Simulate(const Time& duration, bool learns)
{
    const std::vector<aoi::Source> known(10, {"", 1, 0.002});
    std::vector<aoi::Source> truth = known;
    for (size_t n = 0; n < truth.size(); ++n)
    {
        truth[n].dropProbability = n == 2 || n == 7 ? 0.9 : 0.05;
    }
    NodeContainer sensors;
    sensors.Create(truth.size());
    const auto policy = CreateObject<aoi::CyclicPolicy>();
    aoi::PollingHelper polling(aoi::SourceTable(truth), policy);
    const ApplicationContainer cell = polling.InstallUplink(CreateObject<Node>(), sensors);
    aoi::PollingHelper::AssignStreams(cell, 0);
    const auto tracer = aoi::AgeTracerHelper().Install(cell);

    // The sensors in rows 8 and 9 join late, and the one in row 1 leaves. The one in row 10 is away
    // for a time, which an application's start and stop cannot express.
    cell.Get(8)->SetStartTime(duration / 4);
    cell.Get(9)->SetStartTime(duration / 2);
    cell.Get(1)->SetStopTime(duration * 3 / 4);
    Simulator::Schedule(duration / 5, &aoi::AgeTracer::SetPresent, tracer, 9, false);
    Simulator::Schedule(duration * 3 / 5, &aoi::AgeTracer::SetPresent, tracer, 9, true);

    Controller controller(known, policy, tracer);
    if (learns)
    {
        const Ptr<Application> base = cell.Get(0);
        base->TraceConnectWithoutContext("Slot", MakeCallback(&Controller::CountSlot, &controller));
        base->TraceConnectWithoutContext("Loss", MakeCallback(&Controller::CountLoss, &controller));
    }
    // The base station redesigns at equal intervals, just after the nodes have come or gone.
    for (int k = 1; k < 40; ++k)
    {
        Simulator::Schedule(duration * k / 40 + TimeStep(1), &Controller::Redesign, &controller);
    }
    Simulator::Stop(duration);
    Simulator::Run();
    Simulator::Destroy();
    return aoi::Result(*tracer);
}

int
main(int argc, char* argv[])
try
{
    double duration = 200;
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Simulated seconds for each base station", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration < 1 || duration > 1e8)
    {
        throw aoi::Error("the duration must be from 1 to 1e8 seconds");
    }

    const aoi::Result learning = Simulate(Seconds(duration), true);
    std::cout << learning << "\n"
              << "with learning     " << learning.GetAge() << "\n"
              << "without learning  " << Simulate(Seconds(duration), false).GetAge() << "\n";
    output.Save(learning);
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
