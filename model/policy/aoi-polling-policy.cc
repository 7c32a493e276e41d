// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-polling-policy.h"

#include "../link/aoi-stream-engine.h"

#include "ns3/aoi-clock.h"
#include "ns3/aoi-schedulers.h"

#include <algorithm>
#include <boost/random/discrete_distribution.hpp>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(PollingPolicy);
NS_OBJECT_ENSURE_REGISTERED(CyclicPolicy);
NS_OBJECT_ENSURE_REGISTERED(ProbabilisticPolicy);

namespace
{

/// A source starves once it is owed this many slots. One pattern adds at most one, so a single
/// change of pattern, or two, leave the order of the slots as the user gave it.
constexpr double OWED_WHEN_STARVED = 2;

/// Boost's alias table on an ns-3 stream.
class SourceVariable : public RandomVariableStream
{
  public:
    explicit SourceVariable(const std::vector<double>& probabilities)
        : m_aliasTable(probabilities)
    {
    }

    void SetProbabilities(const std::vector<double>& probabilities)
    {
        m_aliasTable = decltype(m_aliasTable)(probabilities);
    }

    double GetValue() override
    {
        return GetInteger();
    }

    uint32_t GetInteger() override
    {
        detail::StreamEngine engine(Peek(), IsAntithetic());
        return m_aliasTable(engine);
    }

  private:
    boost::random::discrete_distribution<uint32_t> m_aliasTable;
};

} // namespace

TypeId
PollingPolicy::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::PollingPolicy")
                            .SetParent<Object>()
                            .SetGroupName("Aoi")
                            .AddTraceSource("Change",
                                            "Another schedule begins with the next slot.",
                                            MakeTraceSourceAccessor(&PollingPolicy::m_changeTrace),
                                            "ns3::aoi::PollingPolicy::ChangeTracedCallback");
    return tid;
}

void
PollingPolicy::Start(const SourceTable& /* sources */)
{
}

Time
PollingPolicy::GetPause() const
{
    return {};
}

uint32_t
PollingPolicy::GetCycleLength() const
{
    return 0;
}

bool
PollingPolicy::NeedsFeedback() const
{
    return false;
}

void
PollingPolicy::NotifyDelivery(uint32_t /* source */, const Time& /* generated */)
{
}

int64_t
PollingPolicy::AssignStreams(int64_t /* stream */)
{
    return 0;
}

void
PollingPolicy::NotifyChange() const
{
    m_changeTrace();
}

TypeId
CyclicPolicy::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::CyclicPolicy")
                            .SetParent<PollingPolicy>()
                            .SetGroupName("Aoi")
                            .AddConstructor<CyclicPolicy>();
    return tid;
}

void
CyclicPolicy::SetPattern(Pattern pattern)
{
    SetSchedule({std::move(pattern), {}});
}

void
CyclicPolicy::SetSchedule(Schedule schedule)
{
    if (!schedule.probabilities.empty())
    {
        detail::Fail("a CyclicPolicy takes a pattern, and no probabilities");
    }
    const Pattern& pattern = schedule.pattern;
    if (m_sources > 0 && (pattern.empty() || pattern.size() > MAX_PATTERN_SIZE ||
                          *std::max_element(pattern.begin(), pattern.end()) >= m_sources))
    {
        CountAppearances(pattern, m_sources); // It throws, and names the fault
    }
    detail::CheckPauses(schedule.pauses, schedule.pattern.size());
    const double ticksPerSecond = detail::TicksPerSecond();
    std::vector<int64_t> ticks;
    for (const double pause : schedule.pauses)
    {
        if (pause * ticksPerSecond > detail::LAST_TICK)
        {
            detail::ToTime(pause, "a pause");
        }
        ticks.push_back(std::llround(pause * ticksPerSecond));
    }
    m_position = m_sources > 0 ? ChooseFirstSlot(pattern) : 0;
    m_pattern = std::move(schedule.pattern);
    m_pauses = std::move(schedule.pauses);
    m_pauseTicks = std::move(ticks);
    m_slotsGiven = 0;
    NotifyChange();
}

void
CyclicPolicy::NoteOwedSlots()
{
    // A source that had no slot is owed its share of the slots that were given.
    const size_t size = m_pattern.size();
    const size_t given = std::min<uint64_t>(m_slotsGiven, size);
    std::vector<double> shares(m_sources);
    for (const uint32_t source : m_pattern)
    {
        shares[source] += static_cast<double>(given) / static_cast<double>(size);
    }
    m_owed.resize(m_sources);
    for (uint32_t n = 0; n < m_sources; ++n)
    {
        m_owed[n] += std::min(1.0, shares[n]);
    }
    for (size_t back = 1; back <= given; ++back)
    {
        m_owed[m_pattern[(m_position + size - back) % size]] = 0;
    }
}

size_t
CyclicPolicy::ChooseFirstSlot(const Pattern& next)
{
    NoteOwedSlots();
    const auto place = static_cast<size_t>(uint64_t{m_position} * next.size() / m_pattern.size());
    size_t neediest = place;
    for (size_t k = 1; k < next.size(); ++k)
    {
        const size_t slot = (place + k) % next.size();
        neediest = m_owed[next[slot]] > m_owed[next[neediest]] ? slot : neediest;
    }
    // The place alone is not enough, since each new pattern may put a source just before it.
    const bool starves = m_owed[next[neediest]] >= OWED_WHEN_STARVED;
    m_keepsPlace = starves || (m_keepsPlace && m_slotsGiven < m_pattern.size());
    return starves ? neediest : m_keepsPlace ? place : 0;
}

const std::vector<double>&
CyclicPolicy::GetPauses() const
{
    return m_pauses;
}

Time
CyclicPolicy::GetPause() const
{
    return TimeStep(m_pauseTicks.empty()
                        ? 0
                        : m_pauseTicks[(m_position > 0 ? m_position : m_pauseTicks.size()) - 1]);
}

const Pattern&
CyclicPolicy::GetPattern() const
{
    return m_pattern;
}

void
CyclicPolicy::Start(const SourceTable& sources)
{
    if (m_pattern.empty())
    {
        m_pattern = DesignRoundRobin(sources);
    }
    CountAppearances(m_pattern, sources.GetN());
    m_sources = sources.GetN();
}

uint32_t
CyclicPolicy::Next()
{
    ++m_slotsGiven;
    const uint32_t source = m_pattern.at(m_position);
    m_position = m_position + 1 == m_pattern.size() ? 0 : m_position + 1;
    return source;
}

uint32_t
CyclicPolicy::GetCycleLength() const
{
    return static_cast<uint32_t>(m_pattern.size());
}

TypeId
ProbabilisticPolicy::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::ProbabilisticPolicy")
                            .SetParent<PollingPolicy>()
                            .SetGroupName("Aoi")
                            .AddConstructor<ProbabilisticPolicy>();
    return tid;
}

void
ProbabilisticPolicy::SetProbabilities(std::vector<double> probabilities)
{
    if (m_sources > 0)
    {
        StaticCast<SourceVariable>(m_draw)->SetProbabilities(
            detail::CheckProbabilities(probabilities, m_sources));
    }
    m_probabilities = std::move(probabilities);
    NotifyChange();
}

const std::vector<double>&
ProbabilisticPolicy::GetProbabilities() const
{
    return m_probabilities;
}

void
ProbabilisticPolicy::Start(const SourceTable& sources)
{
    const bool given = !m_probabilities.empty();
    if (!given)
    {
        m_probabilities = DesignPgaw(sources);
    }
    m_draw = CreateObject<SourceVariable>(
        given ? detail::CheckProbabilities(m_probabilities, sources.GetN()) : m_probabilities);
    m_draw->SetStream(m_stream);
    m_sources = sources.GetN();
}

uint32_t
ProbabilisticPolicy::Next()
{
    return m_draw->GetInteger();
}

int64_t
ProbabilisticPolicy::AssignStreams(int64_t stream)
{
    m_stream = stream;
    if (m_draw)
    {
        m_draw->SetStream(stream);
    }
    return 1;
}

} // namespace ns3::aoi
