// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-age-tracer.h"

#include "aoi-tracer-list.h"
#include "aoi-tracer-state.h"

#include "ns3/aoi-clock.h"
#include "ns3/aoi-source-table.h"
#include "ns3/log.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi
{

NS_LOG_COMPONENT_DEFINE("AoiAgeTracer");
NS_OBJECT_ENSURE_REGISTERED(AgeTracer);

using namespace detail;

TypeId
AgeTracer::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::AgeTracer")
            .SetParent<Object>()
            .SetGroupName("Aoi")
            .AddConstructor<AgeTracer>()
            .AddAttribute("WarmUp",
                          "The simulation time before which nothing is measured. With this and "
                          "WarmUpCycles at zero, the warm-up is twice the time that every source "
                          "needs for eight deliveries.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&AgeTracer::m_warmUp),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("WarmUpCycles",
                          "The cycles before which nothing is measured, in a cell.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&AgeTracer::m_warmUpCycles),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("Threshold",
                          "The age whose exceedance is measured, for sources with no deadline in "
                          "their table. Zero measures none.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&AgeTracer::m_threshold),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Delivery",
                            "An update has arrived, be it fresh or stale, in the warm-up or after.",
                            MakeTraceSourceAccessor(&AgeTracer::m_deliveryTrace),
                            "ns3::aoi::AgeTracer::DeliveryTracedCallback");
    return tid;
}

AgeTracer::AgeTracer() = default;

AgeTracer::~AgeTracer() = default;

AgeTracer::State&
AgeTracer::GetState() const
{
    if (!m_state)
    {
        Fail("an AgeTracer needs SetWeights() first");
    }
    return *m_state;
}

void
AgeTracer::SetWeights(std::vector<double> weights)
{
    if (m_state)
    {
        Fail("an AgeTracer's weights are set once");
    }
    m_state = std::make_unique<State>(NormaliseWeights(std::move(weights)));
    // The event also keeps the tracer alive for as long as anything can call it.
    Simulator::ScheduleDestroy(&AgeTracer::Stop, Ptr<AgeTracer>(this));
    AddToTracerList(this);
}

void
AgeTracer::SetQuantiles(std::vector<double> levels)
{
    if (m_state && m_state->origin != NOT_YET)
    {
        Fail("quantiles must be asked for before the run");
    }
    for (const double level : levels)
    {
        if (!(level >= 0 && level <= 1))
        {
            Fail("a quantile's level must be from 0 to 1, not ", level);
        }
    }
    m_levels = std::move(levels);
}

Ptr<AgeTracer>
AgeTracer::AddPart(std::vector<uint32_t> sources)
{
    State& state = GetState();
    std::vector<double> weights;
    std::vector<double> deadlines;
    for (const uint32_t source : sources)
    {
        weights.push_back(state.weights.at(source));
        if (!state.deadlines.empty())
        {
            deadlines.push_back(state.deadlines[source]);
        }
    }
    auto part = CreateObject<AgeTracer>();
    part->m_state = std::make_unique<State>(NormaliseWeights(std::move(weights)));
    part->m_state->deadlines = std::move(deadlines);
    part->m_state->whole = this;
    state.places.resize(state.weights.size());
    for (uint32_t k = 0; k < sources.size(); ++k)
    {
        state.places[sources[k]] = {PeekPointer(part), k};
    }
    part->m_state->rowsInWhole = std::move(sources);
    state.parts.push_back(part);
    return part;
}

void
AgeTracer::TakeSettingsOf(AgeTracer& whole)
{
    m_levels = whole.m_levels;
    m_warmUp = whole.m_warmUp;
    m_warmUpCycles = whole.m_warmUpCycles;
    m_threshold = whole.m_threshold;
    whole.m_state->origin = std::min(whole.m_state->origin, m_state->origin);
}

void
AgeTracer::SetDeadlines(std::vector<double> seconds)
{
    GetState().deadlines = std::move(seconds);
}

const std::vector<double>&
AgeTracer::GetQuantiles() const
{
    return m_levels;
}

void
AgeTracer::Begin(int64_t origin, int64_t now)
{
    State& state = *m_state;
    state.origin = origin;
    if (state.whole != nullptr)
    {
        TakeSettingsOf(*state.whole);
    }
    state.integrator.Restart(now);
    const bool shaped =
        !m_levels.empty() || m_threshold.IsStrictlyPositive() || !state.deadlines.empty();
    for (size_t n = state.shapes.size(); shaped && n < state.weights.size(); ++n)
    {
        const double own = state.deadlines.empty() ? 0 : state.deadlines.at(n) * TicksPerSecond();
        state.shapes.emplace_back(!m_levels.empty(), own > 0 ? own : m_threshold.GetDouble());
        state.shapes.back().Restart(now);
    }
    if (m_warmUp.IsStrictlyPositive() || (state.hasCycles && m_warmUpCycles > 0))
    {
        PlanWarmUpEnd(std::max(now, m_warmUp.GetTimeStep()));
    }
    PlanWarmUpEndIfReady(now);
}

void
AgeTracer::PlanWarmUpEnd(int64_t at) const
{
    State& state = *m_state;
    state.warmUpEnd = at;
    state.nextCut = state.hasCycles ? NOT_YET : at;
    state.quietUntil = std::min(state.quietUntil, state.nextCut);
}

void
AgeTracer::PlanWarmUpEndIfReady(int64_t now) const
{
    const State& state = *m_state;
    if (state.hasStartedUp && state.cold == 0 && state.origin != NOT_YET &&
        state.warmUpEnd == NOT_YET)
    {
        PlanWarmUpEnd(now + std::min(now - state.origin, NOT_YET - now));
    }
}

void
AgeTracer::EndWarmUp(int64_t at) const
{
    State& state = *m_state;
    NS_ASSERT_MSG(!state.warm, "the warm-up ends twice");
    NS_ASSERT_MSG(at >= state.origin, "the warm-up ends before it began");
    NS_LOG_INFO("the warm-up ends at " << TimeStep(at).As(Time::S));
    state.warm = true;
    state.integrator.Restart(at);
    for (AgeShape& shape : state.shapes)
    {
        shape.Restart(at);
    }
}

void
AgeTracer::NotifyDelivery(uint32_t source, Time generated)
{
    State& state = GetState();
    const Time received = Simulator::Now();
    const int64_t now = received.GetTimeStep();
    const int64_t sampled = generated.GetTimeStep();
    if (source >= state.weights.size() || sampled < 0 || sampled > now)
    {
        Fail("the tracer has sources 0 to ",
             state.weights.size() - 1,
             " and takes samples from the past, but got one of source ",
             source,
             " from tick ",
             sampled,
             " at tick ",
             now);
    }
    if (state.stoppedAt != NOT_YET)
    {
        return;
    }
    if (now > state.quietUntil)
    {
        CatchUp(now);
    }
    if (state.origin == NOT_YET)
    {
        Begin(sampled, now);
    }
    if (state.whole == nullptr)
    {
        m_deliveryTrace(source, generated, received);
    }
    else
    {
        state.whole->m_deliveryTrace(state.GetRow(source), generated, received);
    }

    const int64_t previous = state.integrator.GetGenerated(source);
    NS_ASSERT_MSG((previous <= now || previous == AgeIntegrator::ABSENT) && state.origin <= now,
                  "the tracer's time has gone back");
    if (sampled <= previous && !state.TakeOlderSample(source, sampled))
    {
        NS_LOG_INFO("sample of source " << state.GetRow(source) << " from " << generated.As(Time::S)
                                        << " is stale, or its source is absent");
        return;
    }
    NS_LOG_INFO("fresh sample of source " << state.GetRow(source) << " sets its age to "
                                          << (received - generated).As(Time::S));
    if (!state.shapes.empty())
    {
        NS_ASSERT(source < state.shapes.size());
        state.shapes[source].Extend(previous, now);
    }
    if (state.integrator.Record(source, sampled, now) == WARM_UP_DELIVERIES)
    {
        state.NoteWarmSource(source);
        PlanWarmUpEndIfReady(now);
    }
}

void
AgeTracer::CatchUp(int64_t now) const
{
    State& state = *m_state;
    FollowApplications();
    CutByTime(now);
    state.quietUntil = std::min(state.nextCut, state.plan.GetQuietUntil());
}

void
AgeTracer::CutByTime(int64_t now) const
{
    // Nothing was delivered since the batch was due to end, so it can be closed late, with no
    // event.
    State& state = *m_state;
    while (now > state.nextCut)
    {
        NS_ASSERT_MSG(!state.hasCycles, "a run with cycles is cut at cycles only");
        if (state.warm)
        {
            state.integrator.SettleBatch(state.nextCut);
        }
        else
        {
            EndWarmUp(state.nextCut);
        }
        const auto length = static_cast<int64_t>(state.integrator.GetPeriodsPerBatch());
        state.nextCut += std::min(length, NOT_YET - state.nextCut);
    }
}

void
AgeTracer::EndWarmUpIfDue() const
{
    // The warm-up normally ends at a delivery, but there may have been none since WarmUp.
    const State& state = GetState();
    FollowApplications();
    if (!state.warm && m_warmUp.IsStrictlyPositive() && state.GetEnd() > state.nextCut)
    {
        CutByTime(state.nextCut + 1);
    }
}

void
AgeTracer::NotifyCycle(uint64_t slotsSoFar)
{
    State& state = GetState();
    const int64_t now = Simulator::Now().GetTimeStep();
    if (state.stoppedAt != NOT_YET)
    {
        return;
    }
    if (now > state.quietUntil)
    {
        CatchUp(now);
    }
    const bool first = !std::exchange(state.hasCycles, true);
    const bool opens =
        first || (!state.warm && now >= state.warmUpEnd && state.cycles + 1 >= m_warmUpCycles);
    if (first)
    {
        state.warm = false;
        state.nextCut = NOT_YET;
        Begin(now, now);
    }
    else if (opens)
    {
        EndWarmUp(now);
    }
    else
    {
        state.integrator.Settle(now);
    }
    state.cycles = opens ? 0 : state.cycles + 1;
    state.firstSlot = opens ? slotsSoFar : state.firstSlot;
    state.lastSlot = slotsSoFar;
}

void
AgeTracer::AddCaveat(const std::string& reason)
{
    State& state = GetState();
    if (state.stoppedAt == NOT_YET)
    {
        NoteOnce(state.caveats, reason);
    }
}

void
AgeTracer::Stop()
{
    State& state = GetState();
    if (state.stoppedAt == NOT_YET)
    {
        FollowApplications();
        state.plan = {};
        state.stoppedAt = Simulator::Now().GetTimeStep();
        NS_LOG_INFO("the measurement ends at " << TimeStep(state.stoppedAt).As(Time::S));
        Close();
    }
    for (const Ptr<AgeTracer>& part : state.parts)
    {
        part->Stop();
    }
}

bool
AgeTracer::IsWarm() const
{
    EndWarmUpIfDue();
    const State& state = GetState();
    const auto isWarm = [](const Ptr<AgeTracer>& part) { return part->IsWarm(); };
    return state.parts.empty() ? state.warm
                               : std::all_of(state.parts.begin(), state.parts.end(), isWarm);
}

Measurement
AgeTracer::Measure() const
{
    EndWarmUpIfDue();
    const State& state = GetState();
    const int64_t end = state.GetEnd();
    // Less than one cycle is a biased sample of the age, so it gets no interval.
    const bool fair = state.warm && (state.cycles > 0 || !state.hasCycles);
    Measurement result =
        state.integrator.Measure(state.weights,
                                 fair,
                                 state.cycles > 0 ? std::nullopt : std::optional(end),
                                 state.tick);
    result.cycles = state.cycles;
    result.transmissions = state.lastSlot - state.firstSlot;
    result.caveats = state.caveats;
    if (HasAbsences(result))
    {
        result.caveats.emplace_back("not every source was present throughout the window, and an "
                                    "age counts only while its source is present");
        if (!state.warm)
        {
            result.caveats.emplace_back("the warm-up had not ended, so the ages may leave out the "
                                        "wait for a first delivery (set the tracer's WarmUp)");
        }
    }
    for (const auto& [source, visitor] : state.visitors)
    {
        result.sources[source].deliveredInAll += visitor.deliveredWhileAbsent;
    }
    for (uint32_t n = 0; n < result.sources.size(); ++n)
    {
        MeasuredSource& source = result.sources[n];
        source.stale = state.stale[n];
        if (state.shapes.empty() || !source.aoi)
        {
            continue;
        }
        AgeShape shape = state.shapes[n];
        shape.Extend(state.integrator.GetGenerated(n), end);
        shape.Describe(source, m_levels, state.tick);
    }
    Amend(result);
    return result;
}

} // namespace ns3::aoi
