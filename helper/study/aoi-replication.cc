// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-replication.h"

#include "../../model/cell/aoi-cell-monitor.h"
#include "../aoi-cell.h"
#include "aoi-defaults.h"
#include "aoi-planning.h"
#include "aoi-preparation.h"
#include "aoi-run-length.h"
#include "aoi-trace-files.h"

#include "ns3/aoi-age-tracer-helper.h"
#include "ns3/aoi-clock.h"
#include "ns3/aoi-polling-helper.h"
#include "ns3/aoi-radio-helper.h"
#include "ns3/object-factory.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <utility>

namespace ns3::aoi::detail
{

namespace
{

/// Slots between heartbeats. This choice trades their cost against a quick response to Ctrl-C.
constexpr uint64_t HEARTBEAT_SLOTS = 1 << 16;

/// Ends the simulation after the cycles or time asked for, or when the heartbeat says so.
class Supervisor
{
  public:
    Supervisor(const Plan& plan, const Setup& setup, Ptr<AgeTracer> tracer, Heartbeat heartbeat)
        : m_tracer(tracer),
          m_heartbeat(std::move(heartbeat)),
          m_cyclesLeft(setup.cycles),
          m_duration(ToTime(setup.duration, "--duration")),
          m_slots(static_cast<double>(setup.cycles + setup.warmUpCycles) *
                  static_cast<double>(CycleLength(plan)))
    {
    }

    void NotifyCycle(uint64_t /* slotsSoFar */)
    {
        if (!m_tracer->IsWarm())
        {
            return;
        }
        m_opened = m_opened.value_or(Simulator::Now());
        if (m_duration.IsZero() ? m_cyclesLeft-- == 0 : Simulator::Now() - *m_opened >= m_duration)
        {
            m_finished = true;
            Simulator::Stop();
        }
    }

    void NotifySlot(uint32_t /* source */)
    {
        if (++m_sinceBeat < HEARTBEAT_SLOTS)
        {
            return;
        }
        m_done += static_cast<double>(std::exchange(m_sinceBeat, 0)) / m_slots;
        if (m_heartbeat && !m_heartbeat(m_done))
        {
            Simulator::Stop();
        }
    }

    bool IsFinished() const
    {
        return m_finished;
    }

  private:
    Ptr<AgeTracer> m_tracer;
    Heartbeat m_heartbeat;
    uint64_t m_cyclesLeft;
    Time m_duration;
    std::optional<Time> m_opened;
    double m_slots;
    uint64_t m_sinceBeat = 0;
    double m_done = 0;
    bool m_finished = false;
};

/// Destroys the simulation and restores the user's RngRun, even after an exception.
struct Teardown
{
    ~Teardown()
    {
        Simulator::Destroy();
        RngSeedManager::SetRun(usersRun);
    }

    uint64_t usersRun = RngSeedManager::GetRun();
};

std::vector<Ptr<RadioEnergyModel>>
InstallRadios(const Setup& setup, const ApplicationContainer& cell)
{
    if (setup.wakeUp)
    {
        RadioHelper radios;
        radios.SetMissProbability(setup.wakeUpMiss);
        radios.Install(cell);
    }
    if (setup.transceiver.empty())
    {
        return {};
    }
    return MakeEnergyHelper(setup).Install(cell);
}

} // namespace

Replication
Replicate(const Plan& plan,
          const Setup& setup,
          uint64_t rngRun,
          const Heartbeat& heartbeat,
          TraceFiles* files)
{
    const Teardown teardown;
    RngSeedManager::SetRun(rngRun);
    if (setup.attributes.count("SchedulerType") == 0 &&
        GlobalText("SchedulerType") == "ns3::MapScheduler")
    {
        // ns-3's default queue allocates memory for each event. All its queues keep the same order.
        Simulator::SetScheduler(ObjectFactory("ns3::PriorityQueueScheduler"));
    }
    const auto baseStation = CreateObject<Node>();
    NodeContainer nodes;
    nodes.Create(plan.GetN());

    PollingHelper polling(*setup.sources, MakePolicy(plan));
    if (setup.burstLength)
    {
        polling.SetBurstLength(ToTime(*setup.burstLength, "--burstLength"));
    }
    const ApplicationContainer cell = setup.scenario == Scenario::UPLINK
                                          ? polling.InstallUplink(baseStation, nodes)
                                          : polling.InstallDownlink(baseStation, nodes);
    if (setup.logsHours)
    {
        BaseStationOf(cell)->GetMonitor()->RequestHours();
    }
    const auto energyModels = InstallRadios(setup, cell);
    PollingHelper::AssignStreams(cell, setup.firstStream);

    const Ptr<AgeTracer> tracer = AgeTracerHelper().Install(cell);
    tracer->SetQuantiles(setup.quantiles);
    if (setup.warmUpCycles > 0)
    {
        tracer->SetAttribute("WarmUpCycles", UintegerValue(setup.warmUpCycles));
    }
    if (files != nullptr)
    {
        files->Connect(polling, cell, tracer);
    }
    Supervisor supervisor(plan, setup, tracer, heartbeat);
    cell.Get(0)->TraceConnectWithoutContext("Cycle",
                                            MakeCallback(&Supervisor::NotifyCycle, &supervisor));
    cell.Get(0)->TraceConnectWithoutContext("Slot",
                                            MakeCallback(&Supervisor::NotifySlot, &supervisor));
    Simulator::Run();

    Replication replication{rngRun, !supervisor.IsFinished(), tracer->Measure(), {}};
    for (const auto& model : energyModels)
    {
        replication.energy.push_back(model->GetUse());
    }
    return replication;
}

} // namespace ns3::aoi::detail
