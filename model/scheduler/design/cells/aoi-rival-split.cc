// SPDX-License-Identifier: GPL-2.0-only

// The split into channels for a scheduler other than "best", evaluated by that scheduler's ages;
// see "Several cells" in doc/mathematics.rst. The limits of work are choices.
//
// Schedulers that aim at the lower bound's rates keep the split of "best", unless the table is
// small enough to try its subsets. Round robin needs another split. With slots t, weights w and
// loss factors g, its cell costs sum(t) sum(w g) / 2. By the Cauchy-Schwarz inequality that is
// least where w g / t is similar within a cell. So sources are cut into cells in the order of that
// ratio, and then moved and swapped.

#include "aoi-channel-split.h"

#include "ns3/aoi-error.h"

#include <numeric>
#include <unordered_map>

namespace ns3::aoi::detail
{

namespace
{

/// How many sources the moves and swaps of a table may evaluate: about half a second of work.
constexpr double RIVAL_SPLIT_WORK = 4e5;

/// Making a table of a cell costs about as much as evaluating this many sources.
constexpr double RIVAL_CELL_WORK = 12;

/// How many subsets of a small table are evaluated: all if a formula gives the age, and only the
/// likeliest if a search does, since each search takes milliseconds.
constexpr double QUICK_RIVAL_DESIGNS = 1024;
constexpr double SLOW_RIVAL_DESIGNS = 100;

/// A split of one station with the age of each channel.
class EvaluatedSplit
{
  public:
    EvaluatedSplit(std::vector<uint32_t> channelOf,
                   uint32_t channels,
                   const CellEvaluator& evaluator)
        : m_evaluator(&evaluator),
          m_channelOf(std::move(channelOf)),
          m_members(channels)
    {
        for (uint32_t node = 0; node < m_channelOf.size(); ++node)
        {
            m_members[m_channelOf[node]].push_back(node);
        }
        for (const std::vector<uint32_t>& nodes : m_members)
        {
            m_ages.push_back(evaluator(nodes, 0));
        }
    }

    double GetAge() const
    {
        return std::accumulate(m_ages.begin(), m_ages.end(), 0.0);
    }

    const std::vector<uint32_t>& GetChannels() const
    {
        return m_channelOf;
    }

    /// Moves single nodes, and then swaps pairs, while that gains and the work lasts.
    void Refine(double work)
    {
        m_work = work;
        const auto count = static_cast<uint32_t>(m_channelOf.size());
        for (double before = HUGE_VAL; GetAge() < before && m_work > 0;)
        {
            before = GetAge();
            for (uint32_t node = 0; node < count; ++node)
            {
                for (uint32_t to = 0; to < m_members.size() && m_work > 0; ++to)
                {
                    TryExchange(node, to, std::nullopt);
                }
            }
            for (uint32_t node = 0; node < count && GetAge() == before; ++node)
            {
                for (uint32_t other = node + 1; other < count && m_work > 0; ++other)
                {
                    TryExchange(node, m_channelOf[other], other);
                }
            }
        }
    }

  private:
    static void Shift(uint32_t node, std::vector<uint32_t>& from, std::vector<uint32_t>& to)
    {
        from.erase(std::lower_bound(from.begin(), from.end(), node));
        to.insert(std::lower_bound(to.begin(), to.end(), node), node);
    }

    /// Moves `node` to a channel, and any `other` back, but only if that lowers the age.
    void TryExchange(uint32_t node, uint32_t to, std::optional<uint32_t> other)
    {
        const uint32_t from = m_channelOf[node];
        if (from == to)
        {
            return;
        }
        std::vector<uint32_t> left = m_members[from];
        std::vector<uint32_t> joined = m_members[to];
        Shift(node, left, joined);
        if (other)
        {
            Shift(*other, joined, left);
        }
        m_work -= static_cast<double>(left.size() + joined.size()) + 2 * RIVAL_CELL_WORK;
        const double here = (*m_evaluator)(left, 0);
        const double there = (*m_evaluator)(joined, 0);
        if (IsLower(here + there, m_ages[from] + m_ages[to]))
        {
            m_channelOf[other.value_or(node)] = from;
            m_channelOf[node] = to;
            m_members[from] = std::move(left);
            m_members[to] = std::move(joined);
            m_ages[from] = here;
            m_ages[to] = there;
        }
    }

    const CellEvaluator* m_evaluator;
    std::vector<uint32_t> m_channelOf;
    std::vector<std::vector<uint32_t>> m_members; ///< Each channel's nodes, in ascending order
    std::vector<double> m_ages;                   ///< Each channel's age; infinite if it is empty
    double m_work = 0;                            ///< The work that Refine() has left
};

std::vector<uint32_t>
PresentChannels(const SourceTable& split, const std::vector<uint32_t>& rows)
{
    std::unordered_map<std::string, uint32_t> numbers;
    std::vector<uint32_t> channelOf;
    channelOf.reserve(rows.size());
    for (const uint32_t n : rows)
    {
        channelOf.push_back(numbers.try_emplace(split[n].cell, numbers.size()).first->second);
    }
    return channelOf;
}

/// The best of the present split and of two that are cut in order, after moves and swaps.
std::vector<uint32_t>
SearchSplits(const StationSources& station, std::vector<uint32_t> present)
{
    const auto& [rows, problem, evaluator, share] = station;
    std::vector<double> ratios;
    std::vector<double> slots;
    std::vector<double> loads;
    for (const Demand& demand : problem.demands)
    {
        ratios.push_back(demand.wait / demand.slot);
        slots.push_back(demand.slot);
        loads.push_back(std::sqrt(demand.wait * demand.slot));
    }
    EvaluatedSplit best(std::move(present), problem.cells, evaluator);
    for (const std::vector<double>* keys : {&ratios, &slots})
    {
        EvaluatedSplit other(SplitInOrder(*keys, loads, problem.cells), problem.cells, evaluator);
        if (IsLower(other.GetAge(), best.GetAge()))
        {
            best = std::move(other);
        }
    }
    best.Refine(share * RIVAL_SPLIT_WORK);
    return best.GetChannels();
}

} // namespace

std::vector<uint32_t>
RefineSplit(std::vector<uint32_t> channelOf,
            uint32_t channels,
            const CellEvaluator& evaluator,
            double share)
{
    EvaluatedSplit split(std::move(channelOf), channels, evaluator);
    split.Refine(share * RIVAL_SPLIT_WORK);
    return split.GetChannels();
}

SourceTable
SplitForRival(const SourceTable& split, const AgeOfCell& ageOf, bool isQuick)
{
    const AgeOfCell ageOrInfinity = [&](const SourceTable& cell) {
        try
        {
            return ageOf(cell);
        }
        catch (const Error&)
        {
            return HUGE_VAL;
        }
    };
    return SplitStations(
        split,
        split.GetChannels(),
        ageOrInfinity,
        [&](const StationSources& station) {
            std::vector<uint32_t> channelOf = PresentChannels(split, station.rows);
            if (station.rows.size() <= split.GetChannels())
            {
                return channelOf;
            }
            const double designs =
                station.share * (isQuick ? QUICK_RIVAL_DESIGNS : SLOW_RIVAL_DESIGNS);
            return PlaceByDesigns(station.problem,
                                  isQuick ? SearchSplits(station, channelOf) : channelOf,
                                  station.evaluator,
                                  static_cast<size_t>(designs));
        });
}

} // namespace ns3::aoi::detail
