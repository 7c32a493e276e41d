// SPDX-License-Identifier: GPL-2.0-only

// The least rates that deadlines need; see "Deadlines" in doc/mathematics.rst.
//
// The age is above x if all packets that were sampled and sent within the last x are lost. The
// chance of that is convex in their number, and the rate gives their mean number. Jensen's
// inequality then gives a floor on the exceedance, which falls as the rate rises.

#include "aoi-deadline-load.h"

#include "../../aoi-cells.h"
#include "../../aoi-service-law.h"
#include "../aoi-extras.h"
#include "aoi-budget.h"

#include <algorithm>
#include <iomanip>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

/// A need proves nothing unless it exceeds its limit by this share, which covers all rounding.
constexpr double LOAD_ROUNDING = 1e-9;

/// The wait for a sample is rounded down to one of so many steps. A rate is then too low by about
/// half a step's share of the deadline.
constexpr int WAIT_STEPS = 128;

/// If this many slots within a deadline are too few, the rate counts as infinite.
constexpr double MOST_SLOTS_IN_DEADLINE = 1e30;

/// The straight line between the values of a function at the whole numbers on either side.
template <typename Function>
double
Interpolated(Function function, double at)
{
    const double whole = std::floor(at);
    return (1 - (at - whole)) * function(whole) + (at - whole) * function(whole + 1);
}

/// A floor on one source's exceedance, as a function of its rate.
class ExceedanceFloor
{
  public:
    ExceedanceFloor(const Source& source, Scenario scenario, double deadline)
        : m_source(source),
          m_timesOut(TimesOut(source, scenario) &&
                     (source.scov > 0 || source.timeout != source.meanService))
    {
        const double interval = source.sampleInterval;
        if (interval == 0)
        {
            AddWindow(1, deadline);
            return;
        }
        const auto waitsLonger = [&](double wait) {
            return IsPeriodic(source) ? std::max(0.0, 1 - wait / interval)
                                      : std::exp(-wait / interval);
        };
        const double longest = IsPeriodic(source) ? std::min(interval, deadline) : deadline;
        for (int step = 0; step < WAIT_STEPS; ++step)
        {
            const double wait = longest * step / WAIT_STEPS;
            AddWindow(waitsLonger(wait) - waitsLonger(longest * (step + 1) / WAIT_STEPS),
                      deadline - wait);
        }
        AddWindow(waitsLonger(longest), 0);
    }

    double operator()(double rate) const
    {
        double floor = 0;
        for (const Window& window : m_windows)
        {
            const double ofMisses = FailureWhileUp(m_source) > 0 ? BySlots(window, rate) : 0;
            floor += window.chance * std::max(ByPackets(window, rate), ofMisses);
        }
        return floor;
    }

  private:
    /// The time that is left of the deadline after the wait for a sample.
    struct Window
    {
        double chance;
        double span; ///< The packets that count all end within this time
        double mean; ///< No packet counts for longer on average
    };

    void AddWindow(double chance, double length)
    {
        // Scarf's bound on E[(length - S)+] needs only the mean and the variance of S.
        const double left = length - m_source.meanService;
        const double deviation = m_source.meanService * std::sqrt(m_source.scov);
        const double mean = std::min(length, (left + std::hypot(left, deviation)) / 2);
        m_windows.push_back({chance, m_source.scov == 0 ? mean : length, mean});
    }

    /// Counts the packets that only the link can still lose. Bursts lose them least often if they
    /// are evenly spaced.
    double ByPackets(const Window& window, double rate) const
    {
        const double drop = m_source.dropProbability;
        const auto allLost = [&](double packets) {
            if (packets < 2 || !IsBursty(m_source))
            {
                return std::pow(drop, packets);
            }
            const double forgets =
                -std::expm1(-ForgettingRate(m_source) * window.span / (packets - 1));
            return drop * std::exp((packets - 1) * std::log1p(-(1 - drop) * forgets));
        };
        return Interpolated(allLost, rate * (1 - FailureWhileUp(m_source)) * window.mean);
    }

    /// Counts the slots, of which each fails by a miss or a loss. A timeout moves the later slots,
    /// so they are then counted on a clock that stops during the source's own service.
    double BySlots(const Window& window, double rate) const
    {
        const auto allFail = [&](double slots) { return std::pow(FailureChance(m_source), slots); };
        if (!m_timesOut)
        {
            return Interpolated(allFail, rate * window.mean);
        }
        const double miss = m_source.missProbability;
        const double runs =
            1 - rate * ((1 - miss) * m_source.meanService + miss * m_source.timeout);
        return runs > 0 ? runs * Interpolated(allFail, rate * window.span / runs) : 0;
    }

    const Source& m_source;
    bool m_timesOut;
    std::vector<Window> m_windows;
};

std::string
PercentOfTime(double share)
{
    return Concat(std::setprecision(share > 1 && share < 1.001 ? 11 : 4), 100 * share, "%");
}

/// Why a source's deadline is out of reach, whatever the other sources get.
struct Obstacle
{
    enum Kind
    {
        NONE,
        BUDGET,
        TIME,
        ANY_RATE
    };

    Kind kind = NONE;  ///< A later kind is worse
    double excess = 0; ///< Within a kind, a higher ratio of need to limit is worse
    std::string reason{};
};

/// The obstacle of a source for which no rate is enough.
Obstacle
ExplainInfiniteRate(const Source& row, Scenario scenario)
{
    const bool isStrict = ToleranceOf(row) == 0;
    const double longest = LongestService(row, scenario);
    const double service = isStrict && std::isfinite(longest) ? longest : row.meanService;
    const double delay = MonitorDelay(row);
    const double excess = (delay + service) / row.deadline;
    if (isStrict && !CanBeCertain(row) && excess < 1)
    {
        return {Obstacle::ANY_RATE,
                excess,
                Concat("the age of source ",
                       row.name,
                       " has no upper limit, so it needs a tolerance above 0")};
    }
    const char* cause = row.deadline <= delay     ? ", since it is no longer than its monitor delay"
                        : row.deadline <= service ? ", since it is no longer than its service time"
                        : excess >= 1 ? ", since its monitor delay and service time use it up"
                        : row.sampleInterval > 0 ? ", since its samples are too rare"
                                                 : "";
    return {Obstacle::ANY_RATE,
            excess,
            Concat("the deadline of source ",
                   row.name,
                   " is too short for any number of slots",
                   cause)};
}

/// Why one source's deadline is out of reach even on a channel of its own, if it is.
Obstacle
FindObstacle(const SourceTable& sources, uint32_t source, double rate, double share)
{
    const Source& row = sources[source];
    if (std::isinf(rate))
    {
        return ExplainInfiniteRate(row, sources.GetScenario());
    }
    if (share > 1 + LOAD_ROUNDING)
    {
        return {Obstacle::TIME,
                share,
                Concat("source ", row.name, " alone needs ", PercentOfTime(share), " of the time")};
    }
    if (const double overCap = rate / RateCap(sources, source); overCap > 1 + LOAD_ROUNDING)
    {
        return {Obstacle::BUDGET,
                overCap,
                Concat("source ",
                       row.name,
                       " needs ",
                       PercentOfTime(overCap),
                       " of the slots that its budget allows")};
    }
    return {};
}

/// Names the worst obstacle, and counts the others.
std::string
DescribeObstacles(const std::vector<Obstacle>& all)
{
    const auto worst = std::max_element(all.begin(), all.end(), [](const auto& a, const auto& b) {
        return std::pair(a.kind, a.excess) < std::pair(b.kind, b.excess);
    });
    const auto count = std::count_if(all.begin(), all.end(), [](const Obstacle& one) {
        return one.kind != Obstacle::NONE;
    });
    return count < 2 ? worst->reason
                     : Concat(worst->reason,
                              "; ",
                              count - 1,
                              count == 2 ? " other deadline is" : " other deadlines are",
                              " out of reach too");
}

} // namespace

bool
HasDeadlines(const SourceTable& sources)
{
    const std::vector<Source>& rows = sources.GetSources();
    return std::any_of(rows.begin(), rows.end(), [](const Source& row) {
        return row.deadline > 0;
    });
}

bool
CanBeCertain(const Source& source)
{
    return FailureChance(source) == 0 && (source.sampleInterval == 0 || IsPeriodic(source)) &&
           std::isfinite(LongestService(source, Scenario::UPLINK));
}

double
LongestService(const Source& source, Scenario scenario)
{
    const double longest = source.scov == 0 ? source.meanService
                           : source.distribution == Distribution::UNIFORM
                               ? source.meanService * (1 + UniformHalfWidth(source.scov))
                               : HUGE_VAL;
    return std::max(longest, TimesOut(source, scenario) ? source.timeout : 0);
}

double
LeastRate(const SourceTable& sources, uint32_t source, double stretch)
{
    const Source& row = sources[source];
    const double deadline = row.deadline * stretch - MonitorDelay(row);
    const double tolerance = ToleranceOf(row);
    if (row.deadline == 0 || tolerance >= 1)
    {
        return 0;
    }
    if (deadline <= 0)
    {
        return HUGE_VAL;
    }
    if (tolerance == 0)
    {
        const double gap =
            deadline - LongestService(row, sources.GetScenario()) - row.sampleInterval;
        return CanBeCertain(row) && gap > 0 ? 1 / gap : HUGE_VAL;
    }
    const ExceedanceFloor floor(row, sources.GetScenario(), deadline);
    const auto excess = [&](double rate) { return floor(rate) - tolerance; };
    double low = 0;
    double atLow = 1 - tolerance;
    for (double high = 1 / deadline; high * deadline < MOST_SLOTS_IN_DEADLINE; high *= 2)
    {
        const double atHigh = excess(high);
        if (atHigh <= 0)
        {
            return FindCrossing(excess, low, high, atLow, atHigh, 45);
        }
        low = high;
        atLow = atHigh;
    }
    return HUGE_VAL;
}

DeadlineLoad::DeadlineLoad(const SourceTable& sources)
    : rates(sources.GetN()),
      shares(sources.GetN())
{
    const auto note = [this](const std::string& reason) {
        whyImpossible = whyImpossible.empty() ? reason : whyImpossible;
    };
    const Links links = ToLinks(sources);
    const uint32_t channels = std::max(1U, sources.GetChannels());
    std::vector<double> airtimes;
    std::vector<Obstacle> obstacles(sources.GetN());
    for (const Cell& cell : sources.GetCells())
    {
        const auto endless = std::find_if(cell.rows.begin(), cell.rows.end(), [&](uint32_t n) {
            return std::isinf(LongestService(sources[n], sources.GetScenario()));
        });
        Sum time;
        Sum airtime;
        bool isInfinite = false;
        for (const uint32_t n : cell.rows)
        {
            rates[n] = LeastRate(sources, n);
            obstacles[n] = FindObstacle(sources, n, rates[n], rates[n] * links[n].slot);
            if (rates[n] > 0 && std::isfinite(rates[n]) && ToleranceOf(sources[n]) == 0 &&
                endless != cell.rows.end() && channels == 1)
            {
                rates[n] = HUGE_VAL;
                obstacles[n] = {Obstacle::ANY_RATE,
                                0,
                                Concat("the service time of source ",
                                       sources[*endless].name,
                                       " has no upper limit, so source ",
                                       sources[n].name,
                                       " needs a tolerance above 0")};
            }
            shares[n] = rates[n] * links[n].slot;
            isInfinite = isInfinite || std::isinf(rates[n]);
            time += isInfinite ? 0 : shares[n];
            airtime += isInfinite ? 0 : rates[n] * BaseAirtime(sources, n);
        }
        ofCell.push_back(isInfinite ? HUGE_VAL : time.Get());
        airtimes.push_back(airtime.Get());
    }
    note(DescribeObstacles(obstacles));
    const auto busiest = std::max_element(ofCell.begin(), ofCell.end());
    load = *busiest;
    ofStation = HighestOfStations(sources, ofCell);
    if (ofStation > channels * (1 + LOAD_ROUNDING))
    {
        const std::string& cell = sources.GetCells()[busiest - ofCell.begin()].name;
        note(Concat("they need ",
                    PercentOfTime(ofStation / channels),
                    " of the time",
                    channels > 1        ? Concat(" of ", channels, " channels")
                    : HasCells(sources) ? Concat(" in cell '", cell, "'")
                                        : ""));
    }
    const double allowed = channels * BaseLimit(sources.GetBudget(), channels);
    if (const double needed = HighestOfStations(sources, airtimes);
        allowed > 0 && needed > allowed * (1 + LOAD_ROUNDING))
    {
        note(Concat("a base station needs ",
                    PercentOfTime(needed / allowed),
                    " of the airtime that its duty cycle allows"));
    }
}

} // namespace ns3::aoi::detail
