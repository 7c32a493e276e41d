// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-flow-probe.h"

#include "aoi-flow-mark.h"
#include "aoi-flow-tally.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// Outdated samples cannot change the age, but this many are kept, to count them as stale. This
/// limit and the next are choices that trade memory against recognising late packets.
constexpr size_t OUTDATED_KEPT = 2048;

/// The most samples that are kept for one flow, so that memory is bounded if none arrives.
constexpr size_t MAX_OUTSTANDING = 1 << 20;

template <typename Map>
auto
FindOfFlow(Map& byMark, uint32_t flow, uint64_t serial)
{
    const auto [first, last] = byMark.equal_range(serial);
    const auto found =
        std::find_if(first, last, [flow](const auto& entry) { return entry.second.flow == flow; });
    return found == last ? byMark.end() : found;
}

} // namespace

FlowProbe::FlowProbe(Ptr<AgeTracer> tracer, std::shared_ptr<FlowTally> tally, bool seesFragments)
    : m_tracer(tracer),
      m_tally(std::move(tally)),
      m_seesFragments(seesFragments)
{
}

void
FlowProbe::Expect(uint32_t flow, const FlowSample& sample)
{
    const Expected expected{flow, sample};
    m_byMark.emplace(sample.serial, expected);
    Expected& last = m_byUid.try_emplace(sample.uid, expected).first->second;
    last = {flow,
            sample,
            {},
            last.sharesUid || last.flow != flow || last.sample.generated != sample.generated};

    FlowState& state = m_flows[flow];
    state.sent.push_back(sample);
    while (state.sent.size() > OUTDATED_KEPT &&
           std::max(state.sent.front().generated, state.sent[OUTDATED_KEPT].generated) <
               m_tally->newest[flow])
    {
        ForgetOldest(flow, state);
    }
    if (state.sent.size() > MAX_OUTSTANDING)
    {
        const FlowSample& oldest = state.sent.front();
        m_tally->forgotten +=
            oldest.generated > m_tally->newest[flow] && KnowsMark(flow, oldest.serial);
        ForgetOldest(flow, state);
    }
}

void
FlowProbe::ForgetOldest(uint32_t flow, FlowState& state)
{
    const FlowSample& oldest = state.sent.front();
    Revoke(flow, oldest.serial);
    const auto last = m_byUid.find(oldest.uid);
    if (last != m_byUid.end() && last->second.sample.serial == oldest.serial)
    {
        m_byUid.erase(last);
    }
    state.sent.pop_front();
}

void
FlowProbe::Revoke(uint32_t flow, uint64_t serial)
{
    const auto found = FindOfFlow(m_byMark, flow, serial);
    if (found != m_byMark.end())
    {
        m_byMark.erase(found);
    }
}

bool
FlowProbe::KnowsMark(uint32_t flow, uint64_t serial) const
{
    return FindOfFlow(m_byMark, flow, serial) != m_byMark.end();
}

bool
FlowProbe::KnowsUid(uint32_t flow, uint64_t uid) const
{
    const auto last = m_byUid.find(uid);
    return last != m_byUid.end() && last->second.flow == flow;
}

void
FlowProbe::NotifyReceived(const Packet& packet, uint32_t receiver)
{
    if (m_tracer->IsClosed())
    {
        return;
    }
    const std::vector<FoundMark> marks = ReadMarks(packet);
    const bool isStream = std::any_of(marks.begin(), marks.end(), [](const FoundMark& mark) {
        return mark.kind == FlowMark::SEGMENT;
    });

    struct Match
    {
        const FoundMark* mark;
        Expected* expected;
    };

    std::vector<Match> matches;
    for (const FoundMark& mark : marks)
    {
        for (auto [entry, last] = m_byMark.equal_range(mark.serial); entry != last; ++entry)
        {
            // If a flow has sent the same bytes more than once, they count as its newest sample.
            Expected& expected = entry->second;
            const auto covers = [&](const Match& newer) {
                return newer.expected->flow == expected.flow && newer.mark->Overlaps(mark);
            };
            if (std::none_of(matches.begin(), matches.end(), covers))
            {
                matches.push_back({&mark, &expected});
            }
        }
    }
    if (matches.empty() && (isStream || !MatchByUid(packet.GetUid(), receiver)))
    {
        ++m_tally->unmatched;
    }

    std::sort(matches.begin(), matches.end(), [](const Match& a, const Match& b) {
        return std::pair(a.mark->end, a.expected->flow) < std::pair(b.mark->end, b.expected->flow);
    });
    // A listener of the tracer may send, and so change the tables that the matches point into.
    std::vector<std::pair<uint32_t, FlowSample>> deliveries;
    for (const auto& [mark, expected] : matches)
    {
        if (Completes(*mark, isStream, receiver, *expected))
        {
            deliveries.emplace_back(expected->flow, expected->sample);
        }
    }
    for (const auto& [flow, sample] : deliveries)
    {
        Deliver(flow, receiver, sample);
    }
}

bool
FlowProbe::Completes(const FoundMark& mark, bool isStream, uint32_t receiver, Expected& expected)
{
    FlowState& state = m_flows[expected.flow];
    state.marksArrive = true;
    if (mark.kind != FlowMark::SAMPLE)
    {
        if ((isStream || m_seesFragments) && (expected.bytes[receiver] += mark.bytes) < mark.size)
        {
            return false;
        }
        expected.bytes.erase(receiver);
        return true;
    }
    // A packet that is marked after it was copied, and is then reused, carries the previous mark.
    const auto last = m_byUid.find(expected.sample.uid);
    m_tally->guessed += state.barePacketsArrive && last != m_byUid.end() && last->second.sharesUid;

    state.lastBytesArrive = state.lastBytesArrive || mark.hasLastByte;
    return mark.hasLastByte || !(isStream || state.lastBytesArrive);
}

bool
FlowProbe::MatchByUid(uint64_t uid, uint32_t receiver)
{
    const auto found = m_byUid.find(uid);
    if (found == m_byUid.end())
    {
        return false;
    }
    const Expected expected = found->second;
    FlowState& state = m_flows[expected.flow];
    if (state.marksArrive && !expected.sample.mayBeBare)
    {
        return false; // Another packet with the same uid, such as LTE's RLC makes
    }
    state.barePacketsArrive = true;
    m_tally->guessed += expected.sharesUid;
    Deliver(expected.flow, receiver, expected.sample);
    return true;
}

void
FlowProbe::Deliver(uint32_t flow, uint32_t receiver, const FlowSample& sample)
{
    m_tally->waited += sample.mayBeOlder;
    m_tally->newest[flow] = std::max(m_tally->newest[flow], sample.generated);
    Report(flow, receiver, sample.generated);
}

void
FlowProbe::Report(uint32_t flow, uint32_t /* receiver */, int64_t generated)
{
    m_tracer->NotifyDelivery(flow, TimeStep(generated));
}

} // namespace ns3::aoi::detail
