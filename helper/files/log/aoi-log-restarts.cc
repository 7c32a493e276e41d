// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-log-restarts.h"

#include "../aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <boost/functional/hash.hpp>
#include <cmath>
#include <unordered_map>

namespace ns3::aoi::detail
{

namespace
{

/// A jump counts only with this many rows of the source on each side, so that rows which are a
/// little out of order raise no alarm.
constexpr uint32_t ROWS_AROUND_JUMP = 3;

/// Shuffled rows are taken for ordered ones in about 1 log of 1,000 at this many deviations.
constexpr double ORDER_SIGMAS = 3.1;

/// Follows the times of one source through the file.
struct TimeWalk
{
    /// Takes the next row, and says whether both of its times are before the last row's.
    bool Step(const DeliveryLog::Delivery& row)
    {
        const bool goesBack = rows > 0 && row.received < received && row.generated < generated;
        // A jump goes back over more than half of the times so far.
        if (goesBack && rows >= ROWS_AROUND_JUMP && repeated < ROWS_AROUND_JUMP &&
            received - row.received > (highest - lowest) / 2)
        {
            jumpFrom = received;
            jumpTo = row.received;
            lowestBeforeJump = lowest;
            repeated = 0;
        }
        repeated += row.received >= lowestBeforeJump && row.received <= jumpFrom ? 1 : 0;
        generated = row.generated;
        received = row.received;
        lowest = std::min(lowest, received);
        highest = std::max(highest, received);
        ++rows;
        return goesBack;
    }

    uint32_t rows = 0;
    uint32_t repeated = 0; ///< Rows after the jump whose time the source had covered before it
    int64_t generated = 0;
    int64_t received = 0;
    int64_t lowest = INT64_MAX;
    int64_t highest = INT64_MIN;
    int64_t jumpFrom = INT64_MIN;
    int64_t jumpTo = 0;
    int64_t lowestBeforeJump = INT64_MAX;
};

/// Walks the file from its start or from its end. Gives the warning, if the rows are in order that
/// way and jump back.
std::optional<std::string>
FindRepeatedTimes(const DeliveryLog& log, const std::vector<uint32_t>& origins, bool fromEnd)
{
    using Key = std::array<uint32_t, 3>;
    std::unordered_map<Key, TimeWalk, boost::hash<Key>> walks;
    std::optional<std::string> warning;
    const size_t count = log.deliveries.size();
    double stepsBack = 0;
    for (size_t k = 0; k < count && 4 * stepsBack <= static_cast<double>(count); ++k)
    {
        const size_t at = fromEnd ? count - 1 - k : k;
        const DeliveryLog::Delivery& row = log.deliveries[at];
        TimeWalk& walk = walks[{row.source, row.run, origins.empty() ? 0 : origins[at]}];
        stepsBack += walk.Step(row) ? 1 : 0;
        if (!warning && walk.repeated == ROWS_AROUND_JUMP)
        {
            warning = Concat("The times of ",
                             Quote(log.names[row.source]),
                             " go back from ",
                             log.clock.Format(walk.jumpFrom),
                             " to ",
                             log.clock.Format(walk.jumpTo),
                             " and cover the same stretch again. If a clock restarts or wraps, or "
                             "if several runs are joined in this file, the ages are wrong: correct "
                             "the times, or give --columns=run:HEADING.");
        }
    }
    // In n shuffled rows, (n - 1) / 2 steps go back, with a variance of (n + 1) / 12.
    const auto steps = static_cast<double>(count - walks.size());
    const double deviation = std::sqrt(static_cast<double>(count + walks.size()) / 12);
    const bool isInOrder =
        4 * stepsBack <= steps && stepsBack < steps / 2 - ORDER_SIGMAS * deviation;
    return isInOrder ? warning : std::nullopt;
}

/// Follows the samples of one source in the order of their arrival.
struct SampleWalk
{
    void Step(const DeliveryLog::Delivery& row)
    {
        const int64_t delay = row.received - row.generated;
        const bool isStale = row.generated < newest;
        const bool goesOn = stale >= ROWS_AROUND_JUMP || (isStale && row.generated >= generated);
        // Samples that were only held up are followed by some with the usual delay.
        if (stale > 0 && goesOn && delay > suspectDelay)
        {
            stale += row.generated > generated ? 1 : 0;
        }
        else
        {
            // A late copy from a second gateway goes back only a little.
            stale = isStale && newest - row.generated > (newest - oldest) / 2 ? 1 : 0;
            since = row.received;
            suspectDelay = isStale ? delay - (newest - row.generated) / 2 : 0;
        }
        generated = row.generated;
        oldest = std::min(oldest, generated);
        newest = std::max(newest, generated);
    }

    uint32_t run = 0;
    uint32_t stale = 0; ///< Samples in a row that rise from far behind the newest
    int64_t generated = 0;
    int64_t oldest = INT64_MAX;
    int64_t newest = INT64_MIN;
    int64_t since = 0;
    int64_t suspectDelay = 0; ///< Midway between the delays before and after the jump
};

} // namespace

void
WarnOfRepeatedTimes(DeliveryLog& log, const std::vector<uint32_t>& origins)
{
    for (const bool fromEnd : {false, true})
    {
        if (const auto warning = FindRepeatedTimes(log, origins, fromEnd))
        {
            log.warnings.push_back(*warning);
            return;
        }
    }
}

void
WarnOfSenderRestart(DeliveryLog& log)
{
    std::vector<SampleWalk> walks(log.names.size());
    for (const DeliveryLog::Delivery& row : log.deliveries)
    {
        SampleWalk& walk = walks[row.source];
        if (walk.run != row.run && walk.stale < ROWS_AROUND_JUMP)
        {
            walk = {row.run};
        }
        if (walk.run == row.run)
        {
            walk.Step(row);
        }
    }
    for (size_t n = 0; n < walks.size(); ++n)
    {
        if (walks[n].stale >= ROWS_AROUND_JUMP)
        {
            log.warnings.push_back(Concat("From ",
                                          log.clock.Format(walks[n].since),
                                          " on, all samples of ",
                                          Quote(log.names[n]),
                                          " seem much older on arrival than before. If the "
                                          "sender's clock restarts or wraps, the ages are wrong."));
            return;
        }
    }
}

} // namespace ns3::aoi::detail
