// SPDX-License-Identifier: GPL-2.0-only

// How far a periodic source's mean age in one run can be from its mean over all phases. If q steps
// of the schedule take about a whole number of periods, the slots meet the sampler at only q
// phases. That lock moves the mean by up to period / (2 q). Drift and jitter reduce the shift as
// the run goes on. The q that matter are the denominators of the continued fraction of step /
// period.

#include "aoi-locking.h"

#include "../aoi-extras.h"
#include "../aoi-links.h"

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// One step that breaks a lock is enough, so the list is cut here. The number is a choice.
constexpr size_t MOST_BEATS = 16;

/// Four standard deviations of a sawtooth's first harmonic, over the sawtooth's greatest value.
constexpr double RANDOM_PHASE_FACTOR = 1.8;

/// A phase that needs more cycles and more periods than this to drift counts as locked. The number
/// is a choice.
constexpr double TURNS_TO_DRIFT = 1000;

/// The last denominator of a ratio's continued fraction that is within a limit. Steps of this ratio
/// to the period reach at least so many phases.
double
CountPhases(double ratio, double most)
{
    double q = 1;
    double earlierQ = 0;
    double earlierMiss = 1;
    for (double miss = ratio - std::floor(ratio); miss > 0;)
    {
        const double rest = std::fmod(earlierMiss, miss);
        const double next = std::round((earlierMiss - rest) / miss) * q + earlierQ;
        if (next > most)
        {
            break;
        }
        earlierQ = std::exchange(q, next);
        earlierMiss = std::exchange(miss, rest);
    }
    return q;
}

/// The largest shift of the mean age by a lock to this step, as a share of the period.
double
ShiftByBeat(const Beat& beat, double period, double duration, double tick)
{
    constexpr double TURN = boost::math::double_constants::two_pi;
    const double steps = beat.rate * duration;
    const double ratio = beat.length / period;
    double shift = 0;
    // q steps differ from a whole number of periods by `miss` periods.
    double q = 1;
    double miss = ratio - std::floor(ratio);
    double earlierQ = 0;
    double earlierMiss = 1;
    for (bool wholePeriods = ratio >= 1; q < steps; wholePeriods = true)
    {
        const double drift = std::max(0.0, miss - q * beat.slots * tick / (2 * period));
        const double fade = -std::expm1(-std::pow(TURN * q / period, 2) * beat.variance / 2);
        const double detuning =
            fade * fade + 4 * (1 - fade) * std::pow(std::sin(TURN * drift / 2), 2);
        if (detuning == 0)
        {
            break;
        }
        // Steps that add up to less than a period sweep the phases, whatever their jitter.
        const double lingering = wholePeriods ? std::max(0.0, fade * (2 - fade) / detuning - 1) : 0;
        const double unfinished = (1 - fade) * TURN / (2 * steps * std::sqrt(detuning));
        shift += std::min(1.0, unfinished + RANDOM_PHASE_FACTOR * std::sqrt(lingering / steps)) /
                 (2 * q);
        if (miss == 0)
        {
            return shift;
        }
        // The quotient must be that of this remainder, which a rounded division may not give.
        const double rest = std::fmod(earlierMiss, miss);
        earlierQ = std::exchange(q, std::round((earlierMiss - rest) / miss) * q + earlierQ);
        earlierMiss = std::exchange(miss, rest);
    }
    return shift + 1 / (2 * q);
}

} // namespace

std::vector<Beat>
detail::BeatsOf(const SourceTable& sources,
                const std::vector<double>& slots,
                bool cyclic,
                const PauseTotals& paused)
{
    const Links links = ToLinks(sources);
    Beat mean{paused.total, 0, paused.count};
    double square = 0;
    double unmissed = paused.total;
    double jitter = 0; // From service times only: timeouts and drawn slots keep a fixed grid
    for (uint32_t n = 0; n < links.size(); ++n)
    {
        const Source& source = sources[n];
        mean.slots += slots[n];
        mean.length += slots[n] * links[n].slot;
        mean.variance += slots[n] * links[n].variance;
        square += slots[n] * links[n].slot * links[n].slot;
        unmissed += slots[n] * (source.meanService + sources.GetPollTimeOf(n));
        jitter += slots[n] * (1 - source.missProbability) * source.scov * source.meanService *
                  source.meanService;
    }
    mean.variance += cyclic ? 0 : std::max(0.0, square - mean.length * mean.length);
    mean.rate = 1 / mean.length;

    std::vector<Beat> beats{mean};
    const auto add = [&](double length, double slotsInIt, double times) {
        beats.push_back({length, jitter / times, slotsInIt, times * mean.rate});
    };
    if (cyclic)
    {
        add(unmissed, mean.slots, 1);
    }
    for (uint32_t n = 0; n < links.size() && beats.size() < MOST_BEATS; ++n)
    {
        const Source& source = sources[n];
        if (!cyclic)
        {
            add(source.meanService + sources.GetPollTimeOf(n), 1, slots[n]);
        }
        if (TimesOut(source, sources.GetScenario()))
        {
            add(std::abs(source.timeout - source.meanService),
                2,
                slots[n] * source.missProbability);
        }
    }
    return beats;
}

double
detail::GetPhaseSpacing(const std::vector<Beat>& beats, double period)
{
    const double duration = TURNS_TO_DRIFT * std::max(period, beats[0].length);
    double spacing = period;
    // The first beat is only a mean. The others are steps that the schedule really takes.
    for (size_t k = 1; k < beats.size(); ++k)
    {
        const double steps = beats[k].rate * duration;
        spacing = std::min(spacing, period / CountPhases(beats[k].length / period, steps));
    }
    const double jitter = std::sqrt(beats[1].variance * beats[1].rate * duration);
    return jitter >= spacing ? 0 : spacing;
}

double
detail::GetLockShift(const Analysis& analysis, uint32_t source, double duration, double tick)
{
    const SourceRun& run = analysis.detail.sources.at(source);
    const double period = run.samplePeriod;
    if (period == 0 || analysis.detail.cells.at(run.cell).beats.empty())
    {
        return 0;
    }
    const std::vector<Beat>& beats = analysis.detail.cells[run.cell].beats;
    double onGrid = 0.5;
    for (size_t k = 1; k < beats.size(); ++k)
    {
        onGrid = std::min(onGrid, ShiftByBeat(beats[k], period, duration, tick));
    }
    return period * std::clamp(ShiftByBeat(beats[0], period, duration, tick), onGrid, 0.5);
}

} // namespace ns3::aoi
