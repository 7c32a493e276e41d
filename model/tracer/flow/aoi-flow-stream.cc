// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-flow-stream.h"

#include "aoi-flow-tally.h"

#include <algorithm>

namespace ns3::aoi::detail
{

StreamMarker::StreamMarker(Owner& owner, FlowTally& tally)
    : m_owner(owner),
      m_tally(tally)
{
}

void
StreamMarker::Add(const FlowSample& sample, const FlowMark& mark)
{
    if (m_isRedundant || mark.size == 0)
    {
        return;
    }
    while (!m_waiting.empty() && !m_owner.KnowsMark(m_waiting.begin()->first))
    {
        Remove(FlowSample(m_waiting.begin()->second.sample));
    }
    m_waiting.emplace(sample.serial, Written{sample, mark});
    m_byUid.emplace(sample.uid, sample.serial);
}

void
StreamMarker::Remove(const FlowSample& sample)
{
    m_byUid.erase({sample.uid, sample.serial});
    m_waiting.erase(sample.serial);
}

bool
StreamMarker::IsNeeded() const
{
    return m_isNeeded;
}

void
StreamMarker::NotifySegment(const Departure& segment)
{
    const Key key{segment.mark.owner,
                  segment.sourcePort,
                  segment.destination,
                  segment.destinationPort};
    if (segment.isSyn)
    {
        m_connections.erase(key);
    }
    if (segment.mark.size == 0 || (!m_isNeeded && m_waiting.empty()))
    {
        return;
    }
    if (!m_isNeeded && BearsOwnMark(segment))
    {
        m_isRedundant = true;
        m_waiting.clear();
        m_byUid.clear();
        return;
    }

    const uint64_t uid = segment.packet.GetUid();
    if (m_connections.count(key) == 0)
    {
        if (FindByUid(uid) == m_waiting.end())
        {
            return;
        }
        for (auto old = m_connections.begin(); old != m_connections.end();)
        {
            ForgetOutdated(old->second);
            old = old->second.placed.empty() ? m_connections.erase(old) : std::next(old);
        }
        m_connections[key].sent = segment.sequence;
        m_isNeeded = true;
    }
    Connection& connection = m_connections[key];
    const int64_t start =
        connection.sent +
        static_cast<int32_t>(segment.sequence - static_cast<uint32_t>(connection.sent));
    const int64_t end = start + segment.mark.size;
    if (start >= connection.sent && (start >= connection.placedUpTo || uid != connection.uid))
    {
        Anchor(connection, start, uid);
    }
    Follow(connection, end);
    connection.sent = std::max(connection.sent, end);
    ForgetOutdated(connection);

    const auto at = [&](int64_t position) {
        return segment.offset + static_cast<uint32_t>(std::clamp(position, start, end) - start);
    };
    auto sample = std::partition_point(connection.placed.begin(),
                                       connection.placed.end(),
                                       [start](const Placed& one) { return one.end <= start; });
    for (; sample != connection.placed.end() && sample->end - sample->mark.size < end; ++sample)
    {
        PutMark(segment.packet,
                sample->mark,
                at(sample->end - sample->mark.size),
                at(sample->end),
                sample->end <= end);
    }
}

bool
StreamMarker::BearsOwnMark(const Departure& segment) const
{
    const std::vector<FoundMark> marks = ReadMarks(segment.packet);
    return std::any_of(marks.begin(), marks.end(), [&](const FoundMark& mark) {
        const auto written = m_waiting.find(mark.serial);
        if (written == m_waiting.end())
        {
            return false;
        }
        // A packet that was marked too late takes that mark along when it is written again.
        const auto next = m_byUid.upper_bound({written->second.sample.uid, mark.serial});
        const bool isReused = next != m_byUid.end() && next->first == written->second.sample.uid;
        return mark.start == segment.offset || !isReused;
    });
}

StreamMarker::Waiting::iterator
StreamMarker::FindByUid(uint64_t uid)
{
    const auto first = m_byUid.lower_bound({uid, 0});
    return first != m_byUid.end() && first->first == uid ? m_waiting.find(first->second)
                                                         : m_waiting.end();
}

void
StreamMarker::ForgetOutdated(Connection& connection) const
{
    while (!connection.placed.empty() && !m_owner.KnowsMark(connection.placed.front().mark.serial))
    {
        connection.placed.pop_front();
    }
}

void
StreamMarker::Anchor(Connection& connection, int64_t start, uint64_t uid)
{
    const auto written = FindByUid(uid);
    if (start < connection.placedUpTo)
    {
        m_tally.misplaced += std::max<uint64_t>(connection.unchecked, 1);
        while (!connection.placed.empty() && connection.placed.back().end > start)
        {
            connection.placed.pop_back();
        }
    }
    else if (written != m_waiting.upper_bound(connection.lastSerial))
    {
        m_tally.misplaced += connection.unchecked;
    }
    connection.uid = uid;
    connection.unchecked = 0;
    connection.placedUpTo = start;
    connection.isFollowed = written != m_waiting.end();
    if (connection.isFollowed)
    {
        Place(connection, written);
    }
}

void
StreamMarker::Follow(Connection& connection, int64_t end)
{
    while (connection.isFollowed && connection.placedUpTo < end)
    {
        const auto next = m_waiting.upper_bound(connection.lastSerial);
        if (next == m_waiting.end())
        {
            m_tally.misplaced += std::max<uint64_t>(connection.unchecked, 1);
            connection.unchecked = 0;
            connection.isFollowed = false;
            return;
        }
        Place(connection, next);
        ++connection.unchecked;
    }
}

void
StreamMarker::Place(Connection& connection, Waiting::iterator written)
{
    const auto [sample, old] = written->second;
    Remove(sample);
    const FlowMark mark = MakeMark(FlowMark::SAMPLE, old.owner, old.size);
    connection.placedUpTo += mark.size;
    connection.placed.push_back({connection.placedUpTo, mark});
    connection.lastSerial = sample.serial;
    m_owner.Remark(sample, mark);
}

} // namespace ns3::aoi::detail
