// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RESULT_H
#define AOI_RESULT_H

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

/// How a result is written.
enum class Format
{
    TEXT, ///< For people: rounded, and with the sources of a small table only
    JSON, ///< All of it, with what it takes to merge it with other runs
    CSV   ///< One row for each source or scheduler
};

/**
 * A schedule with its analysis, what simulating it showed, and the verdict. It is cheap to copy.
 *
 * A scenario makes one from its tracer after the run, before or after Simulator::Destroy(). The
 * result takes the present RngRun and attribute defaults, and a cell's energy if that is billed.
 */
class Result
{
  public:
#if AOI_WITH_NS3
    /// What a tracer measured. A cell is set against the analysis of its own table and schedule.
    explicit Result(const AgeTracer& tracer);

    /// What a tracer measured on flows, with a name for each.
    Result(const std::vector<std::string>& names, const AgeTracer& tracer);

    /// What a tracer measured, set against the analysis of this table and pattern.
    Result(const SourceTable& sources, const Pattern& pattern, const AgeTracer& tracer);

    /// What a tracer measured, set against the analysis of this table and schedule.
    Result(const SourceTable& sources, const Schedule& schedule, const AgeTracer& tracer);

    /// The result with each source's place in metres, for a report's map. Heights are not kept.
    Result WithPositions(const std::vector<Vector>& nodes,
                         const std::vector<Vector>& baseStations) const;
#endif

    /// @internal Pools the runs of a record.
    explicit Result(detail::Record record);

    /// Reads JSON results and pools them. Throws unless they are whole, alike and of distinct runs.
    static Result Load(const std::vector<std::string>& paths);

    /// The result with what else decides the scenario, such as a distance. Only results with the
    /// same parameters are pooled.
    Result WithParameters(const std::map<std::string, double>& parameters) const;

    /// The result with the names of the nodes that its table leaves out, for a report to say so.
    Result WithLeftOut(std::vector<std::string> names) const;

    /// The result with these warnings before its own, such as those about a file of positions.
    Result WithWarnings(const std::vector<std::string>& warnings) const;

    /// Saves it whole or not at all: as CSV if the path ends in .csv, and otherwise as JSON.
    void Save(const std::string& path) const;

    /// Writes it to a stream.
    void Write(std::ostream& os, Format format) const;

    /// The pattern or probabilities. Both are empty for an age-aware policy, and for flows.
    const Schedule& GetSchedule() const;

    /// The prediction, if there is one.
    const std::optional<Analysis>& GetAnalysis() const;

    /// The predicted exceedance and quantiles by source; empty if none are asked for or known.
    const std::vector<SourceTail>& GetTails() const;

    /// All runs, pooled. Throws, as the next three do, if nothing was simulated.
    const Measurement& GetMeasurement() const;

    /// The measured weighted age. Throws if a source never delivered.
    Estimate GetAge() const;

    /// The verdict. Without a prediction it is outside-model, and has no analytic figures.
    const Validation& GetValidation() const;

    /// The mean run's energy by source; empty if none was billed.
    const std::vector<EnergyUse>& GetEnergy() const;

    /// Why a planned run has no result, by RngRun.
    const std::map<uint64_t, std::string>& GetMissingRuns() const;

    /// Whether a run was cut short or is missing.
    bool IsPartial() const;

    /// All that the study warned of, and what is left out or missing.
    std::vector<std::string> GetWarnings() const;

    /// @internal All of it.
    const detail::Report& GetReport() const;

  private:
    /// A copy of the result with a change to its record, which must not affect any figure.
    Result Amended(const std::function<void(detail::Record&)>& change) const;

    std::shared_ptr<const detail::Report> m_report; ///< Never null
};

/// Writes it as text.
std::ostream& operator<<(std::ostream& os, const Result& result);

/// @}

} // namespace ns3::aoi

#endif // AOI_RESULT_H
