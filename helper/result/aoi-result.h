// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_H
#define AOI_RESULT_H

#include "ns3/aoi-deadlines.h"
#include "ns3/aoi-energy-use.h"
#include "ns3/aoi-schedulers.h"
#include "ns3/aoi-verdict.h"

#include <functional>
#include <map>
#include <memory>
#include <ostream>

#if AOI_WITH_NS3
#include "ns3/aoi-radio-energy-model.h"
#include "ns3/vector.h"
#endif

namespace ns3::aoi
{

/// @addtogroup aoi-study
/// @{

namespace detail
{
struct Record;
struct Report;
} // namespace detail

/// The formats in which a result can be written.
enum class Format
{
    TEXT, ///< For people: rounded, and listing the sources only if they are few
    JSON, ///< The whole result, which can be loaded again and merged with other runs
    CSV   ///< One row for each source or scheduler
};

/**
 * A schedule with its analysis, its simulated ages and the verdict. A Result is cheap to copy.
 *
 * A scenario makes one from its tracer after the run, before or after Simulator::Destroy(). The
 * result records the current RngRun and attribute defaults, and a cell's energy if that is billed.
 */
class Result
{
  public:
#if AOI_WITH_NS3
    /// Takes a tracer's measurement, and compares a cell's with the analysis of its own schedule.
    explicit Result(const AgeTracer& tracer);

    /// Takes a tracer's measurement of flows, and gives each flow a name.
    Result(const std::vector<std::string>& names, const AgeTracer& tracer);

    /// Takes a tracer's measurement, and compares it with the analysis of this table and pattern.
    Result(const SourceTable& sources, const Pattern& pattern, const AgeTracer& tracer);

    /// Takes a tracer's measurement, and compares it with the analysis of this table and schedule.
    Result(const SourceTable& sources, const Schedule& schedule, const AgeTracer& tracer);

    /// Returns a copy with positions in metres, for a report's map. Heights are not kept.
    Result WithPositions(const std::vector<Vector>& nodes,
                         const std::vector<Vector>& baseStations) const;
#endif

    /// @internal Pools the runs of a record.
    explicit Result(detail::Record record);

    /// Reads JSON results and pools them. Throws if a file is incomplete, if the configurations
    /// differ, or if a RngRun is repeated.
    static Result Load(const std::vector<std::string>& paths);

    /// Returns a copy that records further parameters of the scenario, such as a distance. Only
    /// results with the same parameters can be pooled.
    Result WithParameters(const std::map<std::string, double>& parameters) const;

    /// Returns a copy that names the nodes which the table leaves out, for a report to show.
    Result WithLeftOut(std::vector<std::string> names) const;

    /// Returns a copy with these warnings before its own, such as those about a file of positions.
    Result WithWarnings(const std::vector<std::string>& warnings) const;

    /// Saves the result whole or not at all: as CSV if the path ends in .csv, otherwise as JSON.
    void Save(const std::string& path) const;

    /// Writes the result to a stream.
    void Write(std::ostream& os, Format format) const;

    /// The schedule. It is empty for an age-aware policy, for random access and for flows.
    const Schedule& GetSchedule() const;

    /// The analysis, if one covers the schedule.
    const std::optional<Analysis>& GetAnalysis() const;

    /// Each source's predicted exceedance and quantiles; empty if none are asked for or known.
    const std::vector<SourceTail>& GetTails() const;

    /// Whether the deadlines are met. It is absent unless they are the objective, or some source
    /// has a tolerance. A policy without an analysis gets NOT_FOUND, with no list of late sources.
    /// Over the budget, or with the verdict DISAGREE or OUTSIDE_MODEL, no deadline is proven.
    const std::optional<DeadlineAssessment>& GetDeadlines() const;

    /// The pooled measurement. This and the next three methods throw if nothing was simulated.
    const Measurement& GetMeasurement() const;

    /// The measured weighted age. Throws if a source never delivered.
    Estimate GetAge() const;

    /// The verdict and its details. Without an analysis, the verdict is outside-model.
    const Validation& GetValidation() const;

    /// Each source's energy use, as a mean over the runs; empty if no energy was billed.
    const std::vector<EnergyUse>& GetEnergy() const;

    /// Why a planned run has no result, by RngRun.
    const std::map<uint64_t, std::string>& GetMissingRuns() const;

    /// Whether a run was cut short or is missing.
    bool IsPartial() const;

    /// The study's warnings, and those about nodes that are left out and runs that are missing.
    std::vector<std::string> GetWarnings() const;

    /// @internal The result's whole content.
    const detail::Report& GetReport() const;

  private:
    /// Returns a copy with a changed record. Nothing is recomputed, so no figure may be affected.
    Result Amended(const std::function<void(detail::Record&)>& change) const;

    std::shared_ptr<const detail::Report> m_report; ///< Never null
};

/// Writes a result as text, followed by its warnings.
std::ostream& operator<<(std::ostream& os, const Result& result);

/// @}

} // namespace ns3::aoi

#endif // AOI_RESULT_H
