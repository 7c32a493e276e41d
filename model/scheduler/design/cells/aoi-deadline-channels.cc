// SPDX-License-Identifier: GPL-2.0-only

// Splits a base station's sources among channels so that their deadlines are met. A load below 1
// does not promise a schedule, so a few packings are designed in turn, and the first that meets the
// deadlines is kept.

#include "aoi-deadline-channels.h"

#include "../../analysis/bounds/aoi-deadline-load.h"
#include "../../aoi-cells.h"
#include "../deadlines/aoi-lateness.h"
#include "aoi-channel-split.h"
#include "aoi-deadline-packing.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// Below this load for each channel, the split with the lowest mean age is tried first. The value
/// is a choice: that split seldom fits a higher load, and a design that fails takes long.
constexpr double LOAD_WITH_ROOM = 0.8;

/// The search ends at twice the floor plus this many channels. The value is a choice, which leaves
/// room for sources that cannot share a channel.
constexpr uint32_t SPARE_CHANNELS = 16;

/// In channels of up to so many sources, what failed designs have needed goes into further rounds
/// of packing. In larger ones, such needs even out. Both values are choices that limit the time.
constexpr size_t FEW_IN_CHANNEL = 12;
constexpr int PACKING_ROUNDS = 3;

/// Splits a table into a given number of channels.
class DeadlineSplitter
{
  public:
    /// If `needsAllMet`, the work ends as soon as some deadline is sure to be missed.
    DeadlineSplitter(const SourceTable& sources,
                     const DeadlineNeeds& needs,
                     uint32_t channels,
                     DesignOptions options,
                     bool needsAllMet)
        : m_sources(sources),
          m_limited(WithChannelBudget(sources, channels)),
          m_needs(needs.ofSource),
          m_channels(channels),
          m_options(std::move(options)),
          m_needsAllMet(needsAllMet)
    {
        m_options.objective = DesignObjective::DEADLINE;
        m_options.progress = nullptr;
    }

    SourceTable Split()
    {
        const auto split = [this](StationSources& station) { return SplitStation(station); };
        return SplitStations(m_limited, m_channels, {}, split).WithBudget(m_sources.GetBudget());
    }

    /// With `needsAllMet`, whether Split() has met every deadline.
    bool IsMet() const
    {
        return m_isMet;
    }

    /// A source that a design of Split() left late, and that is late on its own channel too.
    std::optional<uint32_t> FindLateAlone()
    {
        const std::optional<uint32_t> late = m_late;
        return late && DesignCell({*late}) > 0 ? late : std::nullopt;
    }

  private:
    /// Gives 0 if the design meets every deadline, or else its stretch. An unknown one is infinite.
    double DesignCell(const std::vector<uint32_t>& rows)
    {
        std::vector<Source> own;
        own.reserve(rows.size());
        for (const uint32_t n : rows)
        {
            own.emplace_back(m_limited[n]).cell.clear();
        }
        const SourceTable cell = m_limited.WithSources(std::move(own));
        if (!HasDeadlines(cell))
        {
            return 0;
        }
        Schedule schedule;
        try
        {
            schedule = Design("best", cell, m_options);
        }
        catch (const Error&)
        {
            // A smaller cell may fit the limits on size and time. If none does, then the caller's
            // own design reports this error.
            return HUGE_VAL;
        }
        const std::vector<Lateness> all = JudgeLateness(cell, schedule, StretchScope::LATE);
        const Analysis analysis = Analyze(cell, schedule);
        const double cycle = analysis.meanSlot * static_cast<double>(schedule.pattern.size());
        double worst = 0;
        for (uint32_t k = 0; k < all.size(); ++k)
        {
            const double stretch = all[k].isMet ? 0 : all[k].stretch.value_or(HUGE_VAL);
            if (stretch > worst)
            {
                worst = stretch;
                m_late = rows[k];
            }
            if (stretch > 0 && std::isfinite(stretch))
            {
                const double rate = analysis.sources[k].appearances / cycle;
                double& overhead = m_needs[rows[k]].overhead;
                overhead = std::max(overhead, rate / LeastRate(cell, k, stretch));
            }
        }
        return worst;
    }

    /// Designs the fullest channel first, and stops once the stretch is above a limit.
    double FindStretch(const std::vector<uint32_t>& rows,
                       const Packing& packing,
                       const std::vector<double>& loads,
                       double limit)
    {
        std::map<std::pair<double, uint32_t>, std::vector<uint32_t>> cells;
        for (size_t k = 0; k < rows.size(); ++k)
        {
            cells[{-loads[packing[k]], packing[k]}].push_back(rows[k]);
        }
        double stretch = 0;
        for (auto cell = cells.begin(); cell != cells.end() && stretch <= limit; ++cell)
        {
            stretch = std::max(stretch, DesignCell(cell->second));
        }
        return stretch;
    }

    /// The station's part of the split that has the lowest mean age.
    Packing PackForMeanAge(const std::vector<uint32_t>& rows)
    {
        if (!m_forMeanAge)
        {
            m_forMeanAge = SplitIntoChannels(m_sources, m_channels, DesignEffort::QUICK);
        }
        std::map<std::string, uint32_t> numbers;
        Packing packing;
        packing.reserve(rows.size());
        for (const uint32_t n : rows)
        {
            packing.push_back(
                numbers.emplace((*m_forMeanAge)[n].cell, numbers.size()).first->second);
        }
        return packing;
    }

    ChannelPacker MakePacker(const StationSources& station) const
    {
        std::vector<DeadlineNeed> needs;
        needs.reserve(station.rows.size());
        for (const uint32_t n : station.rows)
        {
            needs.push_back(m_needs[n]);
        }
        return {std::move(needs), station.problem, m_limited.GetBudget().baseDutyCycle};
    }

    /// The packings to try, in this order. Some may be empty, or the same as earlier ones.
    std::vector<Packing> ProposePackings(const StationSources& station, int round)
    {
        const ChannelPacker packer = MakePacker(station);
        if (m_channels == 1 || station.rows.size() <= m_channels)
        {
            return {packer.Mix()};
        }
        const bool hasRoom = round == 0 && packer.GetLoad() < LOAD_WITH_ROOM;
        return {hasRoom ? PackForMeanAge(station.rows) : Packing(),
                packer.Separate(),
                packer.Mix()};
    }

    Packing SplitStation(const StationSources& station)
    {
        const ChannelPacker packer = MakePacker(station);
        const bool learns = m_needsAllMet && station.rows.size() <= FEW_IN_CHANNEL * m_channels;
        Packing best = packer.Mix();
        double least = m_needsAllMet ? 1 : HUGE_VAL;
        std::set<Packing> tried{Packing()};
        for (int round = 0; m_isMet && round < (learns ? PACKING_ROUNDS : 1); ++round)
        {
            for (const Packing& packing : ProposePackings(station, round))
            {
                // The stretch is at least about the load, so too high a load cannot win.
                const std::vector<double> loads = packer.LoadsOf(packing);
                if (!tried.insert(packing).second ||
                    *std::max_element(loads.begin(), loads.end()) > least * FULL_CHANNEL)
                {
                    continue;
                }
                const double stretch = FindStretch(station.rows, packing, loads, least);
                if (stretch == 0)
                {
                    return packing;
                }
                if (stretch < least)
                {
                    best = packing;
                    least = stretch;
                }
            }
        }
        m_isMet = !m_needsAllMet;
        return best;
    }

    const SourceTable& m_sources;
    SourceTable m_limited; ///< The table with the budget of one channel
    std::vector<DeadlineNeed> m_needs;
    uint32_t m_channels;
    DesignOptions m_options;
    bool m_needsAllMet;
    bool m_isMet = true;
    std::optional<uint32_t> m_late; ///< The worst source of the last design that left any late
    std::optional<SourceTable> m_forMeanAge;
};

} // namespace

std::optional<uint32_t>
ChannelFloor(const SourceTable& sources)
{
    const DeadlineNeeds needs(sources);
    return needs.whyUnservable.empty() ? std::optional(needs.floor) : std::nullopt;
}

SourceTable
detail::SplitForDeadlines(const SourceTable& sources,
                          uint32_t channels,
                          const DesignOptions& options)
{
    if (channels <= 1 || channels > sources.GetN())
    {
        return SplitIntoChannels(sources, channels); // It has no choice to make, or it throws
    }
    // The first try is that of FindFewestChannels(), so that both give the same split.
    const DeadlineNeeds needs(sources);
    DeadlineSplitter splitter(sources, needs, channels, options, true);
    const SourceTable split = splitter.Split();
    return splitter.IsMet() ? split
                            : DeadlineSplitter(sources, needs, channels, options, false).Split();
}

FewestChannels
FindFewestChannels(const SourceTable& sources, const DesignOptions& options)
{
    const DeadlineNeeds needs(sources);
    const uint32_t most = std::min(needs.largestStation, 2 * needs.floor + SPARE_CHANNELS);
    std::string reason = needs.whyUnservable;
    for (uint32_t channels = needs.floor; reason.empty(); ++channels)
    {
        DeadlineSplitter splitter(sources, needs, channels, options, true);
        const SourceTable split = splitter.Split();
        if (splitter.IsMet())
        {
            return {split, channels};
        }
        if (const std::optional<uint32_t> late = splitter.FindLateAlone())
        {
            reason = Concat("source ",
                            sources[*late].name,
                            " is not proven to meet its deadline even on its own channel");
        }
        else if (channels >= most)
        {
            reason = Concat("no split into up to ", most, " channels was found that meets them");
        }
    }
    return {SplitForDeadlines(sources, needs.floor, options), needs.floor, reason};
}

} // namespace ns3::aoi
