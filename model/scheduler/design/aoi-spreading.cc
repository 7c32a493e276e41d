// SPDX-License-Identifier: GPL-2.0-only

// Turns counts of slots into a pattern, as the paper's Algorithms 5 and 7 do. Each slot gets a due
// time, evenly spaced for its source, and a bucket sort puts all slots in the order of those times.

#include "aoi-spreading.h"

#include <algorithm>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <cmath>
#include <map>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

// Division is correctly rounded, so equal fractions give equal doubles, and unequal ones with
// denominators under 2^26 give unequal doubles: the order is that of the exact fractions.
static_assert(MAX_PATTERN_SIZE < (1U << 26));

struct Due
{
    double time;
    uint32_t source;

    bool operator<(const Due& other) const
    {
        return time < other.time || (time == other.time && source < other.source);
    }
};

/// The times (j + phase) / count of all sources in order. Phases lie in (0, 1].
std::vector<Due>
SortDueTimes(const Counts& counts, const std::vector<double>& phases)
{
    const uint32_t size = std::accumulate(counts.begin(), counts.end(), 0U);
    const auto forEachDue = [&](auto visit) {
        for (uint32_t n = 0; n < counts.size(); ++n)
        {
            for (uint32_t j = 0; j < counts[n]; ++j)
            {
                const double time = (j + phases[n]) / counts[n];
                visit(Due{time, n}, static_cast<uint32_t>(time * size));
            }
        }
    };

    // A bucket is one slot wide, so it holds at most about one entry of each source.
    std::vector<uint32_t> starts(size + 3);
    forEachDue([&](const Due&, uint32_t bucket) { ++starts[bucket + 2]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Due> sorted(size);
    forEachDue([&](const Due& due, uint32_t bucket) { sorted[starts[bucket + 1]++] = due; });
    for (uint32_t bucket = 0; bucket <= size; ++bucket)
    {
        const auto first = sorted.begin() + starts[bucket];
        const auto last = sorted.begin() + starts[bucket + 1];
        if (!std::is_sorted(first, last))
        {
            std::sort(first, last);
        }
    }
    return sorted;
}

void
ShuffleTies(std::vector<Due>& sorted, uint64_t seed)
{
    // Boost's generators, unlike std::shuffle, give the same order with every standard library.
    boost::random::mt19937_64 engine(seed);
    size_t firstTied = 0;
    for (size_t k = 1; k < sorted.size(); ++k)
    {
        if (sorted[k].time != sorted[firstTied].time)
        {
            firstTied = k;
        }
        std::swap(sorted[k],
                  sorted[boost::random::uniform_int_distribution<size_t>(firstTied, k)(engine)]);
    }
}

Pattern
SourcesOf(const std::vector<Due>& sorted)
{
    Pattern pattern(sorted.size());
    std::transform(sorted.begin(), sorted.end(), pattern.begin(), [](const Due& due) {
        return due.source;
    });
    return pattern;
}

/// Sources, or groups of them, that take a stream of slots in turn.
struct RoundRobinGroup
{
    std::vector<uint32_t> members;
    size_t turn = 0;

    uint32_t Next()
    {
        const uint32_t member = members[turn];
        turn = turn + 1 == members.size() ? 0 : turn + 1;
        return member;
    }
};

std::map<uint32_t, std::vector<uint32_t>>
GroupByCount(const Counts& counts)
{
    std::map<uint32_t, std::vector<uint32_t>> groups;
    for (uint32_t n = 0; n < counts.size(); ++n)
    {
        groups[counts[n]].push_back(n);
    }
    return groups;
}

/// The golden-ratio sequence in (0, 1]. Any run of successive values is spread evenly.
double
GoldenFraction(double index)
{
    const double x = index * 0.6180339887498949;
    return 1 - (x - std::floor(x));
}

/// Orders sources so that long and short slots alternate.
std::vector<uint32_t>
Interleave(const Links& links, std::vector<uint32_t> members)
{
    std::stable_sort(members.begin(), members.end(), [&](uint32_t a, uint32_t b) {
        return links[a].slot < links[b].slot;
    });
    if (links[members.front()].slot == links[members.back()].slot)
    {
        return members;
    }
    std::vector<Due> places;
    places.reserve(members.size());
    for (const uint32_t source : members)
    {
        places.push_back({GoldenFraction(static_cast<double>(places.size())), source});
    }
    std::sort(places.begin(), places.end());
    return SourcesOf(places);
}

} // namespace

Pattern
Spread(const Counts& counts, std::optional<uint64_t> tieSeed)
{
    std::vector<Due> sorted = SortDueTimes(counts, std::vector<double>(counts.size(), 1));
    if (tieSeed)
    {
        ShuffleTies(sorted, *tieSeed);
    }
    return SourcesOf(sorted);
}

Pattern
SpreadGrouped(const Counts& counts, std::optional<uint64_t> tieSeed)
{
    // Groups are numbered after the sources. A merged group has a higher count than its members,
    // so one pass upward meets every merge.
    const auto sources = static_cast<uint32_t>(counts.size());
    std::vector<RoundRobinGroup> groups;
    std::map<uint32_t, uint32_t> countOfRoot;
    auto byCount = GroupByCount(counts);
    for (auto& [count, members] : byCount)
    {
        if (members.size() == 1)
        {
            countOfRoot[members.front()] = count;
            continue;
        }
        byCount[count * static_cast<uint32_t>(members.size())].push_back(
            sources + static_cast<uint32_t>(groups.size()));
        groups.push_back({std::move(members)});
    }

    std::vector<uint32_t> roots;
    Counts rootCounts;
    for (const auto& [root, count] : countOfRoot)
    {
        roots.push_back(root);
        rootCounts.push_back(count);
    }
    Pattern pattern = Spread(rootCounts, tieSeed);
    for (uint32_t& slot : pattern)
    {
        slot = roots[slot];
        while (slot >= sources)
        {
            slot = groups[slot - sources].Next();
        }
    }
    return pattern;
}

Pattern
SpreadStaggered(const Links& links,
                const Counts& counts,
                uint32_t variant,
                std::vector<double>* dueTimes)
{
    // Sources of equal count take turns in one evenly spaced stream of slots, called a comb.
    std::vector<RoundRobinGroup> combs;
    Counts teeth;
    std::vector<double> phases;
    for (auto& [count, members] : GroupByCount(counts))
    {
        phases.push_back(variant == 0 ? 0.5
                                      : GoldenFraction(static_cast<double>(variant) *
                                                       static_cast<double>(combs.size())));
        teeth.push_back(count * static_cast<uint32_t>(members.size()));
        combs.push_back({Interleave(links, std::move(members))});
    }
    const std::vector<Due> sorted = SortDueTimes(teeth, phases);
    if (dueTimes != nullptr)
    {
        dueTimes->resize(sorted.size());
        std::transform(sorted.begin(), sorted.end(), dueTimes->begin(), [](const Due& due) {
            return due.time;
        });
    }
    Pattern pattern = SourcesOf(sorted);
    for (uint32_t& slot : pattern)
    {
        slot = combs[slot].Next();
    }
    return pattern;
}

} // namespace ns3::aoi::detail
