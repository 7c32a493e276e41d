// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-warnings.h"

#include "../files/aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

constexpr size_t MISSING_RUNS_WARNED_OF = 20;
constexpr const char* MISSING_RUN = "RngRun ";
constexpr const char* PARTIAL_RESULT = "the result is partial: it covers what was measured so far";

/// Whether a run on a PollingChannel had rows whose airtime that channel does not reproduce.
bool
MisjudgesAirtime(const Report& report)
{
    const std::optional<SourceTable>& table = report.record.setup.sources;
    if (!table || !report.outcome || !report.GetBaseFigure(&MeasuredCell::baseDutyCycle))
    {
        return false;
    }
    const bool uplink = table->GetScenario() == Scenario::UPLINK;
    const std::vector<Source>& rows = table->GetSources();
    return std::any_of(rows.begin(), rows.end(), [&](const Source& row) {
        return row.lostAnswers > 0 || (!uplink && row.surveyedSlots > 0);
    });
}

} // namespace

void
WarnOfSilentSources(std::vector<std::string>& warnings,
                    const Measurement& measurement,
                    const std::function<std::string(size_t source)>& nameOf)
{
    std::vector<std::string> silent;
    for (size_t n = 0; n < measurement.sources.size(); ++n)
    {
        if (const std::optional<double>& time = measurement.sources[n].silentFor)
        {
            silent.push_back(Concat(Quote(nameOf(n)), " for the last ", *time, " s"));
        }
    }
    if (!silent.empty())
    {
        warnings.push_back(Concat("These sources fall silent, and their ages rise until ",
                                  HasAbsences(measurement) ? "they leave or the window ends: "
                                                           : "the window's end: ",
                                  JoinFirst(silent, SOURCES_IN_WARNING),
                                  "."));
    }
}

std::string
DescribeLeftOut(const std::vector<std::string>& names, size_t kept)
{
    return Concat("left out ",
                  names.size(),
                  " unreachable of ",
                  names.size() + kept,
                  " nodes, so that row numbers count the rest: ",
                  Printable(Join(names)));
}

std::vector<std::string>
WarningsOf(const Report& report)
{
    const Record& record = report.record;
    std::vector<std::string> warnings = record.warnings;
    if (!record.leftOut.empty())
    {
        NoteOnce(warnings, DescribeLeftOut(record.leftOut, record.plan.GetN()));
    }
    if (MisjudgesAirtime(report))
    {
        NoteOnce(warnings,
                 "the simulated airtime and energy are not those of the surveyed devices, since "
                 "the module's own channel sends no lost answers and counts all poll time as "
                 "airtime; use the analytic figures");
    }
    size_t named = 0;
    for (const auto& [run, reason] : record.missing)
    {
        if (named++ < MISSING_RUNS_WARNED_OF)
        {
            warnings.push_back(Concat(MISSING_RUN, run, " is missing: ", reason));
        }
    }
    if (report.outcome && report.outcome->partial)
    {
        warnings.emplace_back(PARTIAL_RESULT);
    }
    return warnings;
}

void
AddWarnings(std::vector<std::string>& kept, const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
    {
        if (warning != PARTIAL_RESULT && !StartsWith(warning, MISSING_RUN))
        {
            NoteOnce(kept, warning);
        }
    }
}

} // namespace ns3::aoi::detail
