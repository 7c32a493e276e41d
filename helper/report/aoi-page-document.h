// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_DOCUMENT_H
#define AOI_PAGE_DOCUMENT_H

#include "../result/aoi-contents.h"

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi::detail::page
{

/// Marks a number that a document lacks. It stays NONE in arithmetic, and is never drawn.
constexpr double NONE = std::numeric_limits<double>::quiet_NaN();

inline bool
Has(double value)
{
    return std::isfinite(value);
}

inline double
Either(double first, double second)
{
    return Has(first) ? first : second;
}

/// The ages of a source, a scheduler or a whole result.
struct Ages
{
    /// The analytic age if there is one, or else the measured age.
    double Best() const
    {
        return Either(analytic, measured);
    }

    std::string name;
    double analytic = NONE;
    double measured = NONE;
    double low = NONE; ///< The ends of the measured age's 95% interval
    double high = NONE;
    double peak = NONE; ///< The peak age: analytic if the age is, or else measured
};

/// Pairs of an age and the share of time spent above it, by rising age.
using Tail = std::vector<std::array<double, 2>>;

/// Inserts a point in order, unless its age is absent or its share is not above 0.
void AddToTail(Tail& tail, double age, double share);

/// How a result or a scheduler does by its objective, and against its deadlines.
struct Score
{
    /// Whether the deadlines are the objective, and are not proven to be met.
    bool MissesObjective() const
    {
        return objective == DesignObjective::DEADLINE && !answer.empty() && late != 0;
    }

    DesignObjective objective = DesignObjective::MEAN;
    Ages value; ///< The objective's analytic and measured value
    double bound = NONE;
    std::string answer; ///< Empty unless the deadlines are to be met
    std::string message;
    double load = NONE;
    double stretch = NONE;
    double late = NONE; ///< How many sources are not proven to meet their deadlines
    double measuredLate = NONE;
    double channels = NONE;
    double channelFloor = NONE;
};

struct SourceRow : Ages
{
    std::string cell;
    bool differs = false;
    double weight = NONE;
    double slot = NONE; ///< The mean length of the source's slot, in seconds
    double longestSilence = NONE;
    double silentFor = NONE;
    double duty = NONE;
    double measuredDuty = NONE;
    double dutyLimit = NONE;
    double deadline = NONE;
    double tolerance = NONE; ///< Absent unless the source is to meet a deadline
    double exceedance = NONE;
    bool isExceedanceBound = false; ///< Whether the analytic exceedance is only an upper bound
    double measuredExceedance = NONE;
    std::optional<bool> isMet;
    double life = NONE;
    double measuredLife = NONE;
    double x = NONE;
    double y = NONE;
    std::vector<double> listed; ///< The values of LISTED_FIELDS
    Tail analyticTail;
    Tail measuredTail;
};

struct SchedulerRow : Ages
{
    std::string verdict;
    double patternSize = NONE;
    std::vector<double> quantiles{}; ///< The highest of any source, at the document's levels
    double exceedance = NONE;        ///< The highest of any source
    double exceedanceAtMost = NONE;
    Score score{};
};

/// What a page shows of one result, comparison or log. The name is the file's path, or empty if
/// there is none.
struct Document : Ages
{
    Contents::Kind kind = Contents::DESIGN;
    std::string scheduler;
    std::string scenario;
    bool isMonitored = false; ///< Whether the ages are those at a remote monitor
    std::string verdict;
    std::string message;
    std::string software;
    std::vector<std::string> warnings;
    /// The higher of the lower bound and the tight bound; absent unless the objective is the mean
    /// age.
    double bound = NONE;
    Score score;
    double patternSize = NONE;
    double duration = NONE;
    double transmissions = NONE;
    double runs = NONE;
    double baseDuty = NONE;
    double baseDutyLimit = NONE;
    double stationDuty = NONE; ///< The base station's airtime over all its channels
    double stationDutyLimit = NONE;
    double lifeLimit = NONE;
    std::map<std::string, double> settings; ///< The values that a sweep of results may vary
    size_t tableHash = 0;                   ///< A hash of the numbers in the source table

    std::vector<SourceRow> sources;
    std::vector<uint32_t> differing; ///< Sources that disagree, the clearest case first
    std::vector<Lane> lanes;
    std::vector<std::array<double, 2>> baseStations;
    std::vector<SchedulerRow> schedulers;
    std::vector<std::string> levels;  ///< The levels of the schedulers' quantiles
    std::vector<std::string> skipped; ///< Why each other scheduler is left out

    std::vector<std::string> command; ///< The command that repeats the result; empty if unknown
    std::string commandNote;          ///< What the command needs, or why there is none
    std::map<std::string, std::string> tables; ///< The CSV files that the command reads, by name
    std::string tableSuffix; ///< Keeps those names unique among the page's documents
};

/// With more sources than this, the plot of tails shows only three. The choice keeps it readable.
constexpr size_t MAX_TAILS = 5;

/// With more results than this, a page shows only the overview. The choice keeps the page short.
constexpr size_t MAX_IN_FULL = 6;

Document ToDocument(const Contents& contents);

/// Sets the document's command, its note and its tables from a stored file. The document's name and
/// tableSuffix must be set.
void RebuildCommand(const Contents& contents, Document& document);

/// The rest of each key that starts with the prefix, such as "0.9" for "quantile_0.9".
std::vector<std::string> LevelsOf(const Sheet& sheet, const std::string& prefix);

/// Whether the analysis took another table than the one that was simulated.
bool AssumesAnotherTable(const Contents& contents);

/// Returns the page's HTML. The command is the one that is running, and may be empty.
std::string WritePage(const std::vector<Document>& documents,
                      const std::vector<std::string>& command);

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_DOCUMENT_H
