// SPDX-License-Identifier: GPL-2.0-only

// The part of AgeTracer that follows sources which join and leave. See "Sources that join and
// leave" in doc/scenarios.rst. A delivery does not test for presence: every sample of an absent
// source looks stale, and TakeOlderSample() then tells the cases apart.

#include "aoi-tracer-state.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi
{

using namespace detail;

std::pair<const AgeTracer*, uint32_t>
AgeTracer::Locate(uint32_t source) const
{
    const State& state = GetState();
    if (source >= state.weights.size())
    {
        Fail("the tracer has sources 0 to ", state.weights.size() - 1, ", and no source ", source);
    }
    const auto place = state.places.empty() ? std::pair(this, source) : state.places[source];
    place.first->FollowApplications();
    return place;
}

std::optional<Time>
AgeTracer::GetAge(uint32_t source) const
{
    const auto [tracer, n] = Locate(source);
    const State& state = *tracer->m_state;
    const int64_t generated = state.integrator.GetGenerated(n);
    return AgeIntegrator::GivesAge(generated) && state.stoppedAt == NOT_YET
               ? std::optional(TimeStep(state.GetEnd() - generated))
               : std::nullopt;
}

bool
AgeTracer::IsPresent(uint32_t source) const
{
    const auto [tracer, n] = Locate(source);
    const State& state = *tracer->m_state;
    return state.integrator.GetGenerated(n) != AgeIntegrator::ABSENT && state.stoppedAt == NOT_YET;
}

std::pair<Time, Time>
AgeTracer::GetActiveTimes() const
{
    const State& state = GetState();
    return {TimeStep(state.origin == NOT_YET ? 0 : state.origin), TimeStep(state.GetEnd())};
}

void
AgeTracer::SetPresent(uint32_t source, bool present)
{
    const auto [tracer, n] = Locate(source);
    if (State& state = *tracer->m_state; state.stoppedAt == NOT_YET)
    {
        state.plan.Release(n);
        tracer->ChangePresence(n, present, state.GetEnd());
    }
}

void
AgeTracer::Follow(uint32_t source, Ptr<Application> application)
{
    State& state = GetState();
    NS_ASSERT(source < state.weights.size() && state.parts.empty() && state.origin == NOT_YET);
    state.plan.Follow(source, application, state.GetEnd());
    state.quietUntil = -1;
}

void
AgeTracer::AwaitNoSource()
{
    State& state = GetState();
    state.awaitsJoiners = false;
    for (uint32_t source = 0; source < state.weights.size(); ++source)
    {
        SetPresent(source, false);
    }
}

void
AgeTracer::FollowApplications() const
{
    State& state = *m_state;
    while (const std::optional<PresencePlan::Change> change = state.plan.TakeDue(state.GetEnd()))
    {
        ChangePresence(change->source, change->present, change->time);
    }
}

void
AgeTracer::ChangePresence(uint32_t source, bool present, int64_t now) const
{
    State& state = *m_state;
    const int64_t generated = state.integrator.GetGenerated(source);
    if (present == (generated != AgeIntegrator::ABSENT))
    {
        return;
    }
    CutByTime(now);
    if (!state.shapes.empty())
    {
        state.shapes[source].Extend(generated, now);
    }
    const auto [entry, isFirstChange] = state.visitors.try_emplace(source);
    State::Visitor& visitor = entry->second;
    const uint64_t delivered = state.integrator.GetDelivered(source);
    if (present)
    {
        // A source that joins while all others are still starting up is one of them. The warm-up
        // waits for no later source, or else a stream of newcomers would never let it end.
        visitor.isAwaited = state.awaitsJoiners && !state.hasStartedUp && !state.warm;
        if (visitor.isAwaited && state.cold++ == 0 && state.origin != NOT_YET)
        {
            state.origin = now; // The time in which nobody was present is no part of the warm-up
        }
        visitor.deliveredAtJoin = delivered;
        state.integrator.Join(source, now, !visitor.isAwaited);
        return;
    }
    // Until a source delivers, the integrator holds the time at which it joined, and no sample.
    visitor.newest = delivered > visitor.deliveredAtJoin ? generated : visitor.newest;
    state.cold -= visitor.isAwaited && delivered < WARM_UP_DELIVERIES ? 1 : 0;
    // Visits may all be too short for WARM_UP_DELIVERIES, so the first to end also ends the
    // start-up. A source that has neither joined nor delivered is only declared absent.
    state.hasStartedUp = state.hasStartedUp || !isFirstChange || delivered > 0;
    state.integrator.Leave(source, now);
    PlanWarmUpEndIfReady(now);
}

void
AgeTracer::State::NoteWarmSource(uint32_t source)
{
    hasStartedUp = true;
    const auto visitor = visitors.find(source);
    cold -= visitor == visitors.end() || visitor->second.isAwaited ? 1 : 0;
}

bool
AgeTracer::State::TakeOlderSample(uint32_t source, int64_t sampled)
{
    if (const auto found = visitors.find(source);
        found != visitors.end() && sampled > found->second.newest)
    {
        Visitor& visitor = found->second;
        if (integrator.GetGenerated(source) == AgeIntegrator::ABSENT)
        {
            visitor.newest = sampled;
            ++visitor.deliveredWhileAbsent;
            return false;
        }
        if (integrator.GetDelivered(source) == visitor.deliveredAtJoin)
        {
            return true;
        }
    }
    ++stale[source];
    return false;
}

} // namespace ns3::aoi
