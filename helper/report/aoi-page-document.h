// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_DOCUMENT_H
#define AOI_PAGE_DOCUMENT_H

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <vector>

namespace ns3::aoi::detail::page
{

/// A number that a document lacks. It passes through arithmetic, and is never drawn.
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
    /// The exact age where there is one.
    double Best() const
    {
        return Either(analytic, measured);
    }

    std::string name;
    double analytic = NONE;
    double measured = NONE;
    double low = NONE; ///< Of the measured age's interval
    double high = NONE;
    double peak = NONE; ///< Measured, unless there is an analytic age
};

/// Ages, each with the share of time that is spent above it. They rise.
using Tail = std::vector<std::array<double, 2>>;

/// Puts a point in its place, unless it is absent.
void AddToTail(Tail& tail, double age, double share);

struct SourceRow : Ages
{
    std::string cell;
    bool differs = false;
    double weight = NONE;
    double slot = NONE; ///< Mean seconds
    double delivered = NONE;
    double stale = NONE;
    double longestSilence = NONE;
    double silentFor = NONE;
    double duty = NONE;
    double measuredDuty = NONE;
    double dutyLimit = NONE;
    double life = NONE;
    double measuredLife = NONE;
    double x = NONE;
    double y = NONE;
    Tail analyticTail;
    Tail measuredTail;
};

struct SchedulerRow : Ages
{
    std::string verdict;
    double patternSize = NONE;
    std::vector<double> quantiles{}; ///< The highest of any source, at the document's levels
    double exceedance = NONE;        ///< Likewise
    double exceedanceAtMost = NONE;
};

/// One cell's pattern.
struct Lane
{
    std::string name;
    std::vector<uint32_t> pattern; ///< Counted from 0
    std::vector<double> pauses;    ///< Empty, or one for each slot
};

/// What a page shows of one JSON document. Its name is that of its file.
struct Document : Ages
{
    enum Kind
    {
        DESIGN,
        SIMULATION,
        COMPARISON,
        LOG
    };

    Kind kind = DESIGN;
    std::string scheduler;
    std::string scenario;
    std::string verdict;
    std::string message;
    std::string software;
    std::vector<std::string> warnings;
    double bound = NONE; ///< The tighter one
    double patternSize = NONE;
    double duration = NONE;
    double transmissions = NONE;
    double runs = NONE;
    double baseDuty = NONE;
    double baseDutyLimit = NONE;
    double lifeLimit = NONE;
    std::map<std::string, double> settings; ///< What a series of results may vary
    size_t tableHash = 0;                   ///< Of the numbers in its rows

    std::vector<SourceRow> sources;
    std::vector<uint32_t> differing; ///< The clearest first
    std::vector<Lane> lanes;
    std::vector<std::array<double, 2>> baseStations;
    std::vector<SchedulerRow> schedulers;
    std::vector<std::string> levels;  ///< Of their quantiles
    std::vector<std::string> skipped; ///< Why each other scheduler is left out

    std::vector<std::string> command;          ///< Rebuilt; empty if the document does not tell
    std::string commandNote;                   ///< What the command needs, or why there is none
    std::map<std::string, std::string> tables; ///< The CSV files that it reads
    std::string tableSuffix; ///< Keeps their names apart from those of the page's other documents
};

/// Of more results than this, a page has the overview alone.
constexpr size_t MAX_IN_FULL = 6;

/// Reads any of our JSON documents. The path is empty unless it was stored. Throws on other text.
Document ReadDocument(const std::string& text,
                      const std::string& path,
                      const std::string& tableSuffix = "");

/// The whole page. The command, if there is one, is what made the documents.
std::string WritePage(const std::vector<Document>& documents,
                      const std::vector<std::string>& command);

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_DOCUMENT_H
