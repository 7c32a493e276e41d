// SPDX-License-Identifier: GPL-2.0-only

// Reads the JSON of results, comparisons and measured logs. Any key but the rows may be absent.

#include "../files/aoi-build.h"

#if AOI_HAS_JSON

#include "../files/aoi-text.h"
#include "../files/pattern/aoi-result-pattern.h"
#include "../result/aoi-warnings.h"
#include "aoi-page-command.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <boost/functional/hash.hpp>

namespace ns3::aoi::detail::page
{

double
NumberOf(const Json& object, const char* key)
{
    const Json& value = Member(object, key);
    return value.is_null() ? NONE : value.get<double>();
}

std::string
TextOf(const Json& object, const char* key)
{
    const Json& value = Member(object, key);
    return value.is_string() ? value.get<std::string>() : "";
}

std::vector<std::string>
LevelsOf(const Json& row, const std::string& prefix)
{
    std::vector<std::string> levels;
    for (auto item = row.begin(); item != row.end(); ++item)
    {
        if (StartsWith(item.key(), prefix))
        {
            levels.push_back(item.key().substr(prefix.size()));
        }
    }
    return levels;
}

void
AddToTail(Tail& tail, double age, double share)
{
    if (Has(age) && share > 0)
    {
        const auto later = std::find_if(tail.begin(), tail.end(), [&](const auto& point) {
            return point[0] > age || (point[0] == age && point[1] < share);
        });
        tail.insert(later, {age, share});
    }
}

namespace
{

/// Reads a limit. A stored 0 means that there is no limit, and gives NONE.
double
LimitOf(const Json& object, const char* key)
{
    const double limit = NumberOf(object, key);
    return limit > 0 ? limit : NONE;
}

/// Reads the ages whose keys have this prefix: "weighted_" or none. In a log, the keys without
/// "simulated_" hold measured ages, since a log has no analysis.
void
ReadAges(const Json& json, const std::string& prefix, bool isLog, Ages& ages)
{
    const auto number = [&](const std::string& key) { return NumberOf(json, key.c_str()); };
    (isLog ? ages.measured : ages.analytic) = number(prefix + "aoi");
    ages.measured = Either(ages.measured, number("simulated_" + prefix + "aoi"));
    ages.peak = number((isLog || Has(ages.analytic) ? "" : "simulated_") + prefix + "peak_aoi");
    ages.low = NumberOf(json, "ci_low");
    ages.high = NumberOf(json, "ci_high");
}

Tail
ReadTail(const Json& row, const std::string& prefix, double deadline)
{
    Tail tail;
    const std::string quantile = prefix + "quantile_";
    for (const std::string& level : LevelsOf(row, quantile))
    {
        AddToTail(tail, NumberOf(row, (quantile + level).c_str()), 1 - ParseNumber(level));
    }
    AddToTail(tail, deadline, NumberOf(row, (prefix + "exceedance").c_str()));
    return tail;
}

SourceRow
ReadSource(const Json& row, bool isLog, double threshold)
{
    SourceRow source;
    source.name = Field<std::string>(row, "name");
    ReadAges(row, "", isLog, source);
    source.cell = TextOf(row, "cell");
    source.weight = NumberOf(row, "weight");
    source.delivered = NumberOf(row, "delivered");
    source.stale = NumberOf(row, "stale");
    source.longestSilence = NumberOf(row, "longest_silence");
    source.silentFor = NumberOf(row, "silent_for");
    source.duty = NumberOf(row, "duty_cycle");
    source.measuredDuty = NumberOf(row, "simulated_duty_cycle");
    source.life = NumberOf(row, "analytic_battery_life");
    source.measuredLife = NumberOf(row, "battery_life");
    const double deadline = Either(NumberOf(row, "deadline"), threshold);
    source.analyticTail = ReadTail(row, "analytic_", deadline);
    source.measuredTail = ReadTail(row, "", deadline);
    return source;
}

void
ReadTable(const Json& json, Document& document)
{
    const Json& table = SetupOf(json);
    const Json& budget = Member(table, "budget");
    const Json& assumed = Member(table, "assumed_sources");
    const Json& rows = assumed.is_null() ? Member(table, "sources") : assumed;
    document.scenario = TextOf(table, "scenario");
    document.baseDutyLimit = LimitOf(budget, "base_duty_cycle");
    document.lifeLimit = LimitOf(budget, "battery_life");
    const double pollTime = NumberOf(json, "poll_time");
    for (size_t n = 0; n < document.sources.size() && !rows.is_null(); ++n)
    {
        const Json& row = rows.at(n);
        const double service = NumberOf(row, "mean_service");
        const double wait = document.scenario == "uplink" ? LimitOf(row, "timeout") : NONE;
        document.sources[n].slot =
            pollTime + service + Either(NumberOf(row, "miss_probability") * (wait - service), 0);
        document.sources[n].dutyLimit =
            Either(LimitOf(row, "duty_cycle"), LimitOf(budget, "duty_cycle"));
    }
    document.settings = {
        {"sources", double(document.sources.size() + Member(json, "left_out").size())},
        {"poll time (s)", pollTime},
        {"duty cycle budget (%)", 100 * LimitOf(budget, "duty_cycle")},
        {"base station's duty cycle budget (%)", 100 * document.baseDutyLimit},
        {"battery life budget (s)", document.lifeLimit},
        {"cells", std::max(1.0, double(Member(json, "cells").size()))}};
    for (const Json& row : rows)
    {
        for (const Json& value : row)
        {
            if (value.is_number())
            {
                boost::hash_combine(document.tableHash, value.get<double>());
            }
        }
    }
    for (const auto& item : Member(table, "parameters").items())
    {
        document.settings[item.key()] = item.value().get<double>();
    }
}

uint32_t
ToSource(const Json& row, const Document& document)
{
    const auto number = row.get<double>();
    if (!(number >= 1 && number <= double(document.sources.size())))
    {
        Fail("it is damaged: there is no row ", number);
    }
    return static_cast<uint32_t>(number) - 1;
}

void
ReadLane(const Json& holder, Document& document)
{
    Schedule slots = ReadSlots(holder, document.sources.size());
    if (!slots.pattern.empty())
    {
        document.lanes.push_back(
            {TextOf(holder, "name"), std::move(slots.pattern), std::move(slots.pauses)});
    }
}

void
ReadPositions(const Json& positions, Document& document)
{
    for (size_t n = 0; n < document.sources.size() && !positions.is_null(); ++n)
    {
        const Json& place = positions.at("nodes").at(n);
        document.sources[n].x = place.at(0).get<double>();
        document.sources[n].y = place.at(1).get<double>();
    }
    for (const Json& place : Member(positions, "base_stations"))
    {
        document.baseStations.push_back({place.at(0).get<double>(), place.at(1).get<double>()});
    }
}

/// Adds a warning that follows from a result's keys, unless a stored warning already contains the
/// text `stored`. This is needed because not every file stores its warnings.
void
WarnUnlessStored(Document& document, const std::string& stored, const std::string& warning)
{
    if (std::none_of(document.warnings.begin(), document.warnings.end(), [&](const auto& other) {
            return other.find(stored) != std::string::npos;
        }))
    {
        document.warnings.push_back(warning);
    }
}

void
ReadWarnings(const Json& json, Document& document)
{
    for (const Json& warning : Member(json, "warnings"))
    {
        document.warnings.push_back(warning.get<std::string>());
    }
    const Json& setup = SetupOf(json);
    if (const Json& leftOut = Member(json, "left_out"); !leftOut.empty())
    {
        const std::string warning = DescribeLeftOut(leftOut.get<std::vector<std::string>>(),
                                                    Member(setup, "sources").size());
        WarnUnlessStored(document, warning, warning);
    }
    if (!Member(setup, "assumed_sources").is_null())
    {
        document.warnings.emplace_back(
            "The analysis assumed another table than the one that was simulated.");
    }
    if (Member(setup, "wake_up") == true && NumberOf(setup, "poll_time") == 0)
    {
        WarnUnlessStored(document,
                         "wake in no time",
                         "The radios wake in no time, which flatters both age and energy.");
    }
    if (Member(json, "partial") == true)
    {
        WarnUnlessStored(document,
                         "result is partial",
                         "This result is partial: a run was cut short or is missing.");
    }
    for (const auto& [key, lead] : {std::array{"over_budget", "Over budget: "},
                                    std::array{"ci_withheld", "The measured age stands alone: "},
                                    std::array{"distribution_withheld", "The tail has gaps: "}})
    {
        if (const std::string text = TextOf(json, key); !text.empty())
        {
            WarnUnlessStored(document, text, lead + text);
        }
    }
    // The page lists skipped schedulers below its table, so do not repeat them as warnings.
    std::vector<std::string>& warnings = document.warnings;
    for (const std::string& note : document.skipped)
    {
        warnings.erase(std::remove(warnings.begin(), warnings.end(), note), warnings.end());
    }
}

void
ReadComparison(const Json& json, Document& document)
{
    document.kind = Document::COMPARISON;
    const Json& rows = json.at("schedulers");
    document.levels = rows.empty() ? document.levels : LevelsOf(rows.front(), "highest_quantile_");
    for (const Json& row : rows)
    {
        SchedulerRow& scheduler = document.schedulers.emplace_back();
        scheduler.name = Field<std::string>(row, "scheduler");
        ReadAges(row, "weighted_", false, scheduler);
        scheduler.verdict = TextOf(row, "verdict");
        scheduler.patternSize = NumberOf(row, "pattern_size");
        for (const std::string& level : document.levels)
        {
            scheduler.quantiles.push_back(NumberOf(row, ("highest_quantile_" + level).c_str()));
        }
        scheduler.exceedance = NumberOf(row, "highest_exceedance");
        scheduler.exceedanceAtMost = NumberOf(row, "highest_exceedance_at_most");
        if (scheduler.verdict == "disagree")
        {
            document.warnings.push_back("The simulation of " + scheduler.name +
                                        " disagrees with its analysis.");
        }
    }
    for (const Json& row : Member(json, "skipped"))
    {
        document.skipped.push_back(DescribeRefusal(TextOf(row, "name"), TextOf(row, "reason")));
    }
}

void
ReadResult(const Json& json, Document& document)
{
    const bool isLog = TextOf(json, "kind") == "measure";
    document.verdict = TextOf(json, "verdict");
    document.kind = isLog                      ? Document::LOG
                    : document.verdict.empty() ? Document::DESIGN
                                               : Document::SIMULATION;
    ReadAges(json, "weighted_", isLog, document);
    document.scheduler = TextOf(json, "scheduler");
    document.message = TextOf(json, "message");
    document.patternSize = NumberOf(json, "pattern_size");
    document.duration = NumberOf(json, "duration");
    document.transmissions = NumberOf(json, "transmissions");
    document.runs = NumberOf(json, "runs");
    document.baseDuty =
        Either(NumberOf(json, "base_duty_cycle"), NumberOf(json, "simulated_base_duty_cycle"));
    document.sources.reserve(json.at("sources").size());
    for (const Json& row : json.at("sources"))
    {
        document.sources.push_back(ReadSource(row, isLog, NumberOf(json, "threshold")));
    }
    for (const Json& row : Member(json, "differing_rows"))
    {
        document.differing.push_back(ToSource(row, document));
        document.sources[document.differing.back()].differs = true;
    }
    ReadTable(json, document);
    ReadLane(json, document);
    for (const Json& cell : Member(json, "cells"))
    {
        ReadLane(cell, document);
    }
    ReadPositions(Member(json, "positions"), document);
}

} // namespace

Document
ReadDocument(const std::string& text, const std::string& path, const std::string& tableSuffix)
{
    Document document;
    document.name = path;
    document.tableSuffix = tableSuffix;
    UseDocument(text, path.empty() ? "the result" : path, [&](const Json& json) {
        if (Member(json, "sources").empty() && !Member(json, "schedulers").is_array())
        {
            Fail("it is not a result of aoi");
        }
        CheckFormatVersion(json.value("format_version", Json(FORMAT_VERSION)));
        json.contains("schedulers") ? ReadComparison(json, document) : ReadResult(json, document);
        document.bound = std::fmax(NumberOf(json, "lower_bound"), NumberOf(json, "tight_bound"));
        if (const Json& software = Member(json, "software"); !software.is_null())
        {
            document.software =
                "aoi " + TextOf(software, "aoi") + ", ns-" + TextOf(software, "ns3");
        }
        ReadWarnings(json, document);
        if (!path.empty())
        {
            RebuildCommand(json, document);
        }
    });
    return document;
}

} // namespace ns3::aoi::detail::page

#endif
