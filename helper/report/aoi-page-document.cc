// SPDX-License-Identifier: GPL-2.0-only

// Picks what a page shows from the fields of a result. A stored result may lack any field.

#include "../../model/scheduler/analysis/aoi-extras.h"
#include "../../model/scheduler/aoi-monitor.h"
#include "../files/aoi-source-table-file.h"
#include "../result/aoi-warnings.h"
#include "aoi-page-text.h"

#include <algorithm>
#include <boost/functional/hash.hpp>

namespace ns3::aoi::detail::page
{
namespace
{

/// One row of a sheet.
struct RowView
{
    double Number(std::string_view key) const
    {
        return sheet.Get(key, row).AsNumber();
    }

    std::string Text(std::string_view key) const
    {
        return sheet.Get(key, row).As<std::string>();
    }

    const Sheet& sheet;
    size_t row = 0;
};

/// A limit of 0 means that there is no limit, and gives NONE.
double
AsLimit(double limit)
{
    return limit > 0 ? limit : NONE;
}

/// Takes the ages whose keys have this prefix: "weighted_" or none. In a log, the keys without
/// "simulated_" hold measured ages, since a log has no analysis.
void
TakeAges(const RowView& row, const std::string& prefix, bool isLog, Ages& ages)
{
    (isLog ? ages.measured : ages.analytic) = row.Number(prefix + "aoi");
    ages.measured = Either(ages.measured, row.Number("simulated_" + prefix + "aoi"));
    ages.peak = row.Number((isLog || Has(ages.analytic) ? "" : "simulated_") + prefix + "peak_aoi");
    ages.low = row.Number("ci_low");
    ages.high = row.Number("ci_high");
}

Score
ScoreOf(const RowView& row)
{
    Score score;
    score.objective =
        ParseObjective(row.Text("objective").empty() ? "mean" : row.Text("objective"));
    score.value.analytic = row.Number("objective_value");
    score.value.measured = row.Number("simulated_objective_value");
    score.bound = row.Number("objective_bound");
    score.message = row.Text("deadline_message");
    score.load = row.Number("deadline_load");
    score.stretch = row.Number("deadline_stretch");
    score.late = row.Number("late_sources");
    score.measuredLate = row.Number("simulated_late_sources");
    score.channels = row.Number("channels");
    score.channelFloor = row.Number("channel_floor");
    return score;
}

Tail
TailOf(const RowView& row, const std::string& prefix, double deadline)
{
    Tail tail;
    const std::string quantile = prefix + "quantile_";
    for (const std::string& level : LevelsOf(row.sheet, quantile))
    {
        AddToTail(tail, row.Number(quantile + level), 1 - ParseNumber(level));
    }
    AddToTail(tail, deadline, row.Number(prefix + "exceedance"));
    return tail;
}

SourceRow
ToSourceRow(const RowView& row, bool isLog, double threshold)
{
    SourceRow source;
    source.name = row.Text("name");
    TakeAges(row, "", isLog, source);
    source.cell = row.Text("cell");
    source.weight = row.Number("weight");
    source.longestSilence = row.Number("longest_silence");
    source.silentFor = row.Number("silent_for");
    source.duty = row.Number("duty_cycle");
    source.measuredDuty = row.Number("simulated_duty_cycle");
    source.life = row.Number("analytic_battery_life");
    source.measuredLife = row.Number("battery_life");
    for (const ListedField& field : LISTED_FIELDS)
    {
        source.listed.push_back(row.Number(field.key));
    }
    const double deadline = Either(row.Number("deadline"), threshold);
    source.deadline = deadline;
    source.tolerance = row.Number("tolerance");
    source.exceedance =
        Either(row.Number("analytic_exceedance"), row.Number("analytic_exceedance_at_most"));
    source.isExceedanceBound = !Has(row.Number("analytic_exceedance"));
    source.measuredExceedance = row.Number("exceedance");
    if (const Value isMet = row.sheet.Get("deadline_met", row.row); !isMet.IsAbsent())
    {
        source.isMet = isMet.As<bool>();
    }
    source.analyticTail = TailOf(row, "analytic_", deadline);
    source.measuredTail = TailOf(row, "", deadline);
    return source;
}

/// A hash of what the analysis takes from a table's rows.
size_t
HashOf(const SourceTable& table)
{
    size_t hash = 0;
    for (const Source& row : table.GetSources())
    {
        const auto numbers = {row.weight,
                              row.meanService,
                              row.scov,
                              row.dropProbability,
                              double(row.distribution),
                              double(row.sampleInterval > 0 && row.sampling == Sampling::PERIODIC)};
        boost::hash_range(hash, numbers.begin(), numbers.end());
        for (const OptionalColumn& column : OPTIONAL_COLUMNS)
        {
            boost::hash_combine(hash, row.*column.field);
        }
        for (const OverridingColumn& column : OVERRIDING_COLUMNS)
        {
            boost::hash_combine(hash, (row.*column.field).value_or(-1));
        }
    }
    return hash;
}

void
TakeTable(const SourceTable& table, Document& document)
{
    const Budget& budget = table.GetBudget();
    document.scenario = NameOf(table.GetScenario());
    document.baseDutyLimit = AsLimit(budget.baseDutyCycle);
    document.stationDutyLimit = AsLimit(budget.stationDutyCycle);
    document.lifeLimit = AsLimit(budget.batteryLife);
    document.tableHash = HashOf(table);
    for (uint32_t n = 0; n < table.GetN(); ++n)
    {
        const Source& source = table[n];
        document.isMonitored = document.isMonitored || IsMonitored(source);
        const bool waits = table.GetScenario() == Scenario::UPLINK && source.timeout > 0;
        document.sources[n].slot =
            table.GetPollTimeOf(n) + source.meanService +
            (waits ? source.missProbability * (source.timeout - source.meanService) : 0);
        document.sources[n].dutyLimit =
            Either(AsLimit(source.dutyCycle), AsLimit(budget.dutyCycle));
    }
    document.settings["duty cycle budget (%)"] = 100 * AsLimit(budget.dutyCycle);
    document.settings["base station's duty cycle budget (%)"] = 100 * document.baseDutyLimit;
    document.settings["base station's budget over all channels (%)"] =
        100 * document.stationDutyLimit;
    document.settings["battery life budget (s)"] = document.lifeLimit;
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
TakeWarnings(const Contents& contents, Document& document)
{
    std::vector<std::string>& warnings = document.warnings;
    for (const std::string& warning : contents.summary.Get("warnings").As<Value::Texts>())
    {
        // The page lists skipped schedulers below its table, so do not repeat them as warnings.
        const auto times = std::count(document.skipped.begin(), document.skipped.end(), warning);
        warnings.insert(warnings.end(), times == 0 ? 1 : 0, warning);
    }
    if (contents.table && !contents.leftOut.empty())
    {
        const std::string warning = DescribeLeftOut(contents.leftOut, contents.table->GetN());
        WarnUnlessStored(document, warning, warning);
    }
    if (AssumesAnotherTable(contents))
    {
        warnings.emplace_back(
            "The analysis assumed another table than the one that was simulated.");
    }
    if (const auto& setup = contents.setup;
        setup && setup->wakeUp && setup->sources && RangeOfPollTimes(*setup->sources).first == 0)
    {
        WarnUnlessStored(document,
                         "wake in no time",
                         "The radios wake in no time, which flatters both age and energy.");
    }
    if (contents.summary.Get("partial").As<bool>())
    {
        WarnUnlessStored(document,
                         "result is partial",
                         "This result is partial: a run was cut short or is missing.");
    }
    for (const auto& [key, lead] : {std::array{"over_budget", "Over budget: "},
                                    std::array{"ci_withheld", "The measured age stands alone: "},
                                    std::array{"distribution_withheld", "The tail has gaps: "}})
    {
        if (const auto text = contents.summary.Get(key).As<std::string>(); !text.empty())
        {
            WarnUnlessStored(document, text, lead + text);
        }
    }
}

void
TakeComparison(const Contents& contents, Document& document)
{
    document.levels = LevelsOf(contents.rows, "highest_quantile_");
    for (RowView row{contents.rows}; row.row < contents.rows.rows; ++row.row)
    {
        SchedulerRow& scheduler = document.schedulers.emplace_back();
        scheduler.name = row.Text("scheduler");
        TakeAges(row, "weighted_", false, scheduler);
        scheduler.verdict = row.Text("verdict");
        scheduler.patternSize = row.Number("pattern_size");
        for (const std::string& level : document.levels)
        {
            scheduler.quantiles.push_back(row.Number("highest_quantile_" + level));
        }
        scheduler.score = ScoreOf(row);
        scheduler.exceedance = row.Number("highest_exceedance");
        scheduler.exceedanceAtMost = row.Number("highest_exceedance_at_most");
        if (scheduler.verdict == "disagree")
        {
            document.warnings.push_back("The simulation of " + scheduler.name +
                                        " disagrees with its analysis.");
        }
    }
    for (const auto& [scheduler, reason] : contents.skipped)
    {
        document.skipped.push_back(DescribeRefusal(scheduler, reason));
    }
}

void
TakeResult(const Contents& contents, Document& document)
{
    const RowView summary{contents.summary};
    const bool isLog = contents.kind == Contents::LOG;
    TakeAges(summary, "weighted_", isLog, document);
    document.verdict = summary.Text("verdict");
    document.scheduler = summary.Text("scheduler");
    document.message = summary.Text("message");
    document.patternSize = summary.Number("pattern_size");
    document.duration = summary.Number("duration");
    document.transmissions = summary.Number("transmissions");
    document.runs = summary.Number("runs");
    document.baseDuty =
        Either(summary.Number("base_duty_cycle"), summary.Number("simulated_base_duty_cycle"));
    document.stationDuty = Either(summary.Number("station_duty_cycle"),
                                  summary.Number("simulated_station_duty_cycle"));
    const size_t count = contents.rows.rows;
    for (size_t n = 0; n < count; ++n)
    {
        document.sources.push_back(
            ToSourceRow({contents.rows, n}, isLog, summary.Number("threshold")));
    }
    for (size_t n = 0; n < contents.layout.nodes.size(); ++n)
    {
        document.sources[n].x = contents.layout.nodes[n][0];
        document.sources[n].y = contents.layout.nodes[n][1];
    }
    document.baseStations = contents.layout.baseStations;
    for (const uint64_t row : contents.summary.Get("differing_rows").As<Value::Numbers>())
    {
        if (row < 1 || row > count)
        {
            Fail("it is damaged: there is no row ", row);
        }
        document.differing.push_back(row - 1);
        document.sources[row - 1].differs = true;
    }
    std::copy_if(contents.lanes.begin(),
                 contents.lanes.end(),
                 std::back_inserter(document.lanes),
                 [](const Lane& lane) { return !lane.pattern.empty(); });
    document.settings = {
        {"sources", double(count + contents.leftOut.size())},
        {contents.summary.Get("access").IsAbsent() ? "poll time (s)" : "guard time (s)",
         summary.Number("poll_time")},
        {"cells", std::max(1.0, double(contents.lanes.size()))}};
    if (contents.table)
    {
        TakeTable(*contents.table, document);
    }
    if (contents.setup)
    {
        document.scenario = NameOf(contents.setup->scenario);
        for (const auto& [name, value] : contents.setup->parameters)
        {
            document.settings[name] = value;
        }
    }
}

} // namespace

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

std::vector<std::string>
LevelsOf(const Sheet& sheet, const std::string& prefix)
{
    std::vector<std::string> levels;
    for (const Field& field : sheet.fields)
    {
        if (StartsWith(field.key, prefix))
        {
            levels.push_back(field.key.substr(prefix.size()));
        }
    }
    return levels;
}

bool
AssumesAnotherTable(const Contents& contents)
{
    return contents.kind == Contents::SIMULATION && contents.table && contents.setup &&
           contents.setup->sources && HashOf(*contents.table) != HashOf(*contents.setup->sources);
}

Document
ToDocument(const Contents& contents)
{
    Document document;
    document.kind = contents.kind;
    contents.kind == Contents::COMPARISON ? TakeComparison(contents, document)
                                          : TakeResult(contents, document);
    const RowView summary{contents.summary};
    document.score = ScoreOf(summary);
    if (contents.rows.Find("tolerance") != nullptr)
    {
        document.score.answer = summary.Text("deadline_answer");
    }
    if (document.score.answer == "met" &&
        (document.verdict == "disagree" || document.verdict == "outside-model" ||
         !summary.Text("over_budget").empty()))
    {
        // Only an earlier release stored such an answer.
        document.score.answer = "not found";
        document.score.message = "only the table's analysis meets them, as the column met shows, "
                                 "but the run differs or the budget is broken";
        document.score.late = NONE;
    }
    if (document.score.objective == DesignObjective::MEAN)
    {
        document.bound = std::fmax(summary.Number("lower_bound"), summary.Number("tight_bound"));
    }
    if (Value::Dictionary software = contents.software; !software.empty())
    {
        document.software = "aoi " + software["aoi"] + ", ns-" + software["ns3"];
    }
    TakeWarnings(contents, document);
    return document;
}

} // namespace ns3::aoi::detail::page
