// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-result.h"

#include "../files/aoi-text-file.h"
#include "../files/aoi-text.h"
#include "aoi-report.h"
#include "aoi-score.h"
#include "aoi-warnings.h"
#include "json/aoi-result-file.h"

#include "ns3/aoi-error.h"

#include <cmath>
#include <filesystem>

namespace ns3::aoi
{

using namespace detail;

namespace
{

const Outcome&
OutcomeOf(const Report& report)
{
    if (!report.outcome)
    {
        Fail("this result is a design alone; RunStudy() also simulates it");
    }
    return *report.outcome;
}

} // namespace

Result::Result(Record record)
{
    Tails tails = PredictTails(record);
    std::optional<Outcome> outcome;
    if (!record.replications.empty() || !record.missing.empty())
    {
        outcome = Conclude(record, tails);
    }
    Report report{std::move(record), std::move(tails), std::move(outcome), std::nullopt};
    if (MustMeetDeadlines(report.record, report.tails))
    {
        report.deadlines = AssessPlan(report);
    }
    m_report = std::make_shared<Report>(std::move(report));
}

Result
Result::Load(const std::vector<std::string>& paths)
{
    return Result(MergeResultFiles(paths));
}

Result
Result::Amended(const std::function<void(Record&)>& change) const
{
    const auto report = std::make_shared<Report>(*m_report);
    change(report->record);
    Result result = *this;
    result.m_report = report;
    return result;
}

Result
Result::WithParameters(const std::map<std::string, double>& parameters) const
{
    return Amended([&](Record& record) {
        for (const auto& [name, value] : parameters)
        {
            if (!std::isfinite(value))
            {
                Fail("the parameter ", Quote(name), " must be finite, not ", value);
            }
            record.setup.parameters[name] = value;
        }
    });
}

Result
Result::WithLeftOut(std::vector<std::string> names) const
{
    return Amended([&](Record& record) { record.leftOut = std::move(names); });
}

Result
Result::WithWarnings(const std::vector<std::string>& warnings) const
{
    std::vector<std::string> all = warnings;
    AddWarnings(all, m_report->record.warnings);
    // Avoid a needless copy, since a result may have a million sources.
    return all == m_report->record.warnings
               ? *this
               : Amended([&](Record& record) { record.warnings = std::move(all); });
}

std::vector<std::string>
Result::GetWarnings() const
{
    return WarningsOf(*m_report);
}

void
Result::Save(const std::string& path) const
{
    AtomicFile file(path);
    Write(file.GetStream(),
          Lower(std::filesystem::path(path).extension().string()) == ".csv" ? Format::CSV
                                                                            : Format::JSON);
    file.Commit();
}

const Schedule&
Result::GetSchedule() const
{
    return m_report->record.plan.GetSchedule();
}

const std::optional<Analysis>&
Result::GetAnalysis() const
{
    return m_report->record.plan.analysis;
}

const std::vector<SourceTail>&
Result::GetTails() const
{
    return m_report->tails.sources;
}

const std::optional<DeadlineAssessment>&
Result::GetDeadlines() const
{
    return m_report->deadlines;
}

const Report&
Result::GetReport() const
{
    return *m_report;
}

const Measurement&
Result::GetMeasurement() const
{
    return OutcomeOf(*m_report).GetMeasurement(m_report->record);
}

Estimate
Result::GetAge() const
{
    const std::optional<Estimate>& age = GetMeasurement().weightedAoi;
    if (!age)
    {
        Fail("there is no weighted age, because a source never delivered");
    }
    return *age;
}

const Validation&
Result::GetValidation() const
{
    return OutcomeOf(*m_report).validation;
}

const std::vector<EnergyUse>&
Result::GetEnergy() const
{
    return OutcomeOf(*m_report).energy;
}

const std::map<uint64_t, std::string>&
Result::GetMissingRuns() const
{
    return m_report->record.missing;
}

bool
Result::IsPartial() const
{
    return m_report->outcome && m_report->outcome->partial;
}

std::ostream&
operator<<(std::ostream& os, const Result& result)
{
    result.Write(os, Format::TEXT);
    for (const std::string& warning : result.GetWarnings())
    {
        os << "warning: " << Printable(warning) << "\n";
    }
    return os;
}

} // namespace ns3::aoi
