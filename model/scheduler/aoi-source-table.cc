// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-source-table.h"

#include "aoi-error.h"
#include "aoi-monitor.h"
#include "aoi-numerics.h"
#include "aoi-service-law.h"
#include "aoi-timed-access.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

namespace ns3::aoi
{

using detail::Fail;

namespace
{

// Within these ranges the fourth powers that the analysis takes stay finite and non-zero.
constexpr double MIN_TIME = 1e-30;
constexpr double MAX_TIME = 1e30;
constexpr double MAX_SCOV = 1e6;
constexpr double MIN_WEIGHT_RATIO = 1e-30;

constexpr std::array SAMPLING_NAMES{"poisson", "periodic"};

void
CheckChance(const char* column, double chance)
{
    if (!(chance >= 0 && chance < 1))
    {
        Fail("column ", column, ": must be at least 0 and below 1, not ", chance);
    }
}

void
CheckOptionalTime(const char* column, double seconds)
{
    if (seconds != 0 && !(seconds >= MIN_TIME && seconds <= MAX_TIME))
    {
        Fail("column ",
             column,
             ": must be 0 or positive (",
             MIN_TIME,
             " to ",
             MAX_TIME,
             " s), not ",
             seconds);
    }
}

void
CheckShare(const char* what, double share)
{
    if (!(share >= 0 && share <= 1))
    {
        Fail(what, ": must be from 0 to 1, or a percentage with its % sign, not ", share);
    }
}

double
CheckPollTime(double pollTime, const char* kind = "poll")
{
    if (!(pollTime >= 0 && pollTime <= MAX_TIME))
    {
        Fail("the ", kind, " time must be from 0 to ", MAX_TIME, " s, not ", pollTime);
    }
    return pollTime;
}

void
CheckBudget(const Budget& budget)
{
    CheckShare("the duty cycle", budget.dutyCycle);
    CheckShare("the base station's duty cycle", budget.baseDutyCycle);
    CheckShare("the base station's duty cycle over all channels", budget.stationDutyCycle);
    for (const double seconds : {budget.batteryLife, budget.startUpTime})
    {
        if (!(seconds >= 0 && seconds <= MAX_TIME))
        {
            Fail("a battery life or start-up time must be from 0 to ",
                 MAX_TIME,
                 " s, not ",
                 seconds);
        }
    }
    if (budget.batteryLife > 0 && !budget.power)
    {
        Fail("a battery life needs the node's power: give --energy, or Budget::power");
    }
    if (const auto& power = budget.power;
        power && !(power->capacity > 0 && power->idle >= 0 && power->idle + power->active >= 0 &&
                   std::isfinite(power->capacity + power->idle + power->wakeUp + power->active)))
    {
        Fail("a node needs a battery above 0 J, and powers that are finite and not negative");
    }
}

std::vector<Cell>
FindCells(const std::vector<Source>& sources)
{
    std::vector<Cell> cells;
    std::unordered_map<std::string, size_t> places;
    size_t place = 0;
    for (uint32_t n = 0; n < sources.size(); ++n)
    {
        const std::string& name = sources[n].cell;
        if (name.empty() != sources.front().cell.empty())
        {
            Fail("row ",
                 name.empty() ? n + 1 : 1,
                 ", column cell: is empty, but other rows name theirs");
        }
        if (cells.empty() || cells[place].name != name)
        {
            place = places.try_emplace(name, cells.size()).first->second;
            if (place == cells.size())
            {
                cells.push_back({name, {}});
            }
        }
        cells[place].rows.push_back(n);
    }
    return cells;
}

void
CheckSourceCount(size_t count)
{
    if (count == 0 || count > MAX_SOURCES)
    {
        Fail("a table needs 1 to ", MAX_SOURCES, " sources, not ", count);
    }
}

} // namespace

std::string
ToString(Sampling sampling)
{
    return SAMPLING_NAMES.at(static_cast<size_t>(sampling));
}

Sampling
ParseSampling(const std::string& name)
{
    const auto* found = std::find(SAMPLING_NAMES.begin(), SAMPLING_NAMES.end(), name);
    if (found == SAMPLING_NAMES.end())
    {
        Fail("unknown sampling '", name, "'; use poisson or periodic");
    }
    return static_cast<Sampling>(found - SAMPLING_NAMES.begin());
}

Source
detail::CheckSource(Source source)
{
    if (!(source.weight > 0 && std::isfinite(source.weight)))
    {
        Fail("column weight: must be positive and finite, not ", source.weight);
    }
    if (!(source.meanService >= MIN_TIME && source.meanService <= MAX_TIME))
    {
        Fail("column mean_service: must be positive (",
             MIN_TIME,
             " to ",
             MAX_TIME,
             " s), not ",
             source.meanService);
    }
    if (!(source.scov >= 0 && source.scov <= MAX_SCOV))
    {
        Fail("column scov: must be from 0 to ", MAX_SCOV, ", not ", source.scov);
    }
    CheckChance("drop_probability", source.dropProbability);
    CheckChance("miss_probability", source.missProbability);
    if (source.dropProbability + source.missProbability * (1 - source.dropProbability) >= 1)
    {
        Fail("column miss_probability: with this drop_probability, nothing would be delivered");
    }
    CheckChance("monitor_loss", source.monitorLoss.value_or(0));
    if (detail::FailureChance(source) >= 1)
    {
        Fail("column monitor_loss: with this link's losses, nothing would reach the monitor");
    }
    CheckOptionalTime("monitor_delay", source.monitorDelay.value_or(0));
    CheckOptionalTime("timeout", source.timeout);
    CheckOptionalTime("burst_length", source.burstLength);
    CheckOptionalTime("sample_interval", source.sampleInterval);
    CheckOptionalTime("deadline", source.deadline);
    CheckChance("tolerance", source.tolerance.value_or(0));
    CheckShare("column duty_cycle", source.dutyCycle);
    CheckOptionalTime("poll_time", source.pollTime.value_or(0));
    CheckShare("column lost_answers", source.lostAnswers);
    if (!(source.surveyedSlots >= 0 && std::isfinite(source.surveyedSlots)))
    {
        Fail("column surveyed_slots: must be 0 or positive, not ", source.surveyedSlots);
    }
    if (const std::string& kind = source.surveyedAs;
        !kind.empty() && kind != "uplink" && kind != "downlink" && kind != "timed")
    {
        Fail("column surveyed_as: must be uplink, downlink, timed or empty");
    }
    source.distribution = ResolveDistribution(source.distribution, source.scov);
    return source;
}

std::vector<double>
detail::NormaliseWeights(std::vector<double> weights)
{
    CheckSourceCount(weights.size());
    // A power of two scales without rounding, and keeps the sum from overflowing.
    const double largest = *std::max_element(weights.begin(), weights.end());
    Sum total;
    for (size_t n = 0; n < weights.size(); ++n)
    {
        if (!(weights[n] > 0 && std::isfinite(largest) && weights[n] / largest >= MIN_WEIGHT_RATIO))
        {
            Fail("row ",
                 n + 1,
                 ", column weight: must be finite, positive and at least ",
                 MIN_WEIGHT_RATIO,
                 " of the largest, not ",
                 weights[n]);
        }
        weights[n] = std::scalbn(weights[n], -std::ilogb(largest));
        total += weights[n];
    }
    for (double& weight : weights)
    {
        weight /= total.Get();
    }
    return weights;
}

SourceTable::SourceTable(std::vector<Source> sources, double pollTime)
    : m_pollTime(CheckPollTime(pollTime))
{
    CheckSourceCount(sources.size());
    std::vector<double> weights;
    weights.reserve(sources.size());
    for (Source& source : sources)
    {
        const size_t row = weights.size() + 1;
        try
        {
            source = detail::CheckSource(std::move(source));
        }
        catch (const Error& error)
        {
            Fail("row ", row, ", ", error.what());
        }
        if (source.name.empty())
        {
            source.name = std::to_string(row);
        }
        weights.push_back(source.weight);
    }
    std::vector<Cell> cells = FindCells(sources);
    m_rows = std::make_shared<Rows>(
        Rows{std::move(sources), detail::NormaliseWeights(std::move(weights)), std::move(cells)});
}

SourceTable
SourceTable::WithPollTime(double pollTime) const
{
    SourceTable table = *this;
    table.m_pollTime = CheckPollTime(pollTime);
    return table;
}

SourceTable
SourceTable::WithTimedAccess(double guardTime) const
{
    SourceTable table = *this;
    table.m_pollTime = CheckPollTime(guardTime, "guard");
    table.m_access = Access::TIMED;
    return detail::CheckAccess(table);
}

SourceTable
SourceTable::WithBudget(const Budget& budget) const
{
    CheckBudget(budget);
    for (uint32_t n = 0; budget.startUpTime > 0 && n < GetN(); ++n)
    {
        if ((*this)[n].pollTime.value_or(HUGE_VAL) < budget.startUpTime)
        {
            Fail("row ",
                 n + 1,
                 ", column poll_time: must include the radio's start-up time of ",
                 budget.startUpTime,
                 " s");
        }
    }
    SourceTable table = *this;
    table.m_budget = budget;
    return table;
}

SourceTable
SourceTable::WithSources(std::vector<Source> sources) const
{
    SourceTable table(std::move(sources), m_pollTime);
    table.m_access = m_access;
    return table.WithScenario(m_scenario).WithBudget(m_budget);
}

SourceTable
SourceTable::WithChannels(uint32_t channels) const
{
    SourceTable table = *this;
    table.m_channels = channels;
    return table;
}

SourceTable
SourceTable::WithScenario(Scenario scenario) const
{
    for (uint32_t n = 0; scenario == Scenario::DOWNLINK && n < GetN(); ++n)
    {
        if (detail::IsMonitored((*this)[n]))
        {
            Fail("row ",
                 n + 1,
                 ": a monitor behind the base station is for the uplink; in the downlink, leave "
                 "out monitor_delay and monitor_loss, and their options");
        }
    }
    SourceTable table = *this;
    table.m_scenario = scenario;
    return detail::CheckAccess(table);
}

SourceTable
MakePreset(const std::string& name, uint32_t nodes)
{
    if (name != "ms1" && name != "ms2" && name != "ms2-even" && name != "ms3" && name != "ms4")
    {
        Fail("unknown preset '", name, "'; use ms1, ms2, ms2-even, ms3 or ms4");
    }
    CheckSourceCount(nodes);
    std::vector<Source> sources(nodes);
    for (uint32_t n = 1; n <= nodes; ++n)
    {
        Source& source = sources[n - 1];
        source.weight = n;
        source.meanService = name == "ms3" ? n % 4 + 1 : 1;
        source.scov = name == "ms4" ? 1 : 0;
        source.dropProbability = name == "ms2" ? 0.5 / n : name == "ms2-even" ? 0.5 * n / nodes : 0;
    }
    return SourceTable(std::move(sources));
}

} // namespace ns3::aoi
