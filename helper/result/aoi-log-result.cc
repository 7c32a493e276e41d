// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-log-result.h"

#include "../../model/age/aoi-age-integrator.h"
#include "../../model/age/aoi-age-shape.h"
#include "../../model/age/aoi-silence.h"
#include "../files/aoi-text-file.h"
#include "../files/aoi-text.h"
#include "../files/log/aoi-log-weights.h"
#include "aoi-log-window.h"
#include "aoi-warnings.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-files.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

constexpr double LOG_TICK = 1.0 / LOG_TICKS_PER_SECOND;

/// The number of batches. It is just below the limit at which AgeIntegrator joins them in pairs.
constexpr int64_t LOG_BATCHES = 60;

// The whole log is silent in a gap of over SILENT_USUAL_GAPS usual gaps (see GetUsualGap()), which
// Poisson traffic almost never has. A warning is given if such gaps cause more than the share
// SILENCE_THAT_MATTERS of the age. These values trade false warnings for missed ones.
constexpr double SILENT_USUAL_GAPS = 10;
constexpr double SILENCE_THAT_MATTERS = 0.1;

/// Feeds a log's deliveries to the classes that AgeTracer measures with. The windows are joined end
/// to end on one time line, which starts late enough that no sample has a negative time.
class LogReplay
{
  public:
    LogReplay(const DeliveryLog& log,
              const std::vector<LogWindow>& windows,
              const LogOptions& options)
        : m_log(log),
          m_integrator(log.names.size()),
          m_histories(log.names.size())
    {
        for (const LogWindow& window : windows)
        {
            m_start = std::max(m_start, window.from - log.clock.earliest);
            m_length += window.to - window.from;
        }
        m_end = m_start;
        for (const LogWindow& window : windows)
        {
            const size_t opening = Open(window);
            if (m_windows == 1)
            {
                Start(options);
            }
            m_end += window.to - window.from;
            for (size_t k = opening; k < window.end && log.deliveries[k].received <= window.to; ++k)
            {
                Deliver(log.deliveries[k], true);
            }
        }
        CloseBatchesBefore(INT64_MAX);
    }

    double GetDuration() const
    {
        return LogSeconds(m_length);
    }

    /// The 0.9 quantile of the gaps between a source's fresh deliveries, in seconds.
    double GetUsualGap()
    {
        if (m_gaps.empty())
        {
            return HUGE_VAL;
        }
        const auto usual = m_gaps.begin() + (m_gaps.size() - 1) * 9 / 10;
        std::nth_element(m_gaps.begin(), usual, m_gaps.end());
        return *usual;
    }

    /// Whether a source delivers nothing in one of the parts, but has an age from an earlier one.
    bool MissesPart(uint32_t source) const
    {
        const History& history = m_histories[source];
        return history.windows > 0 && history.firstWindow + history.windows <= m_windows;
    }

    void Describe(LogResult& result, const std::vector<double>& weights)
    {
        result.measurement = m_integrator.Measure(weights, true, std::nullopt, LOG_TICK);
        for (uint32_t n = 0; n < weights.size(); ++n)
        {
            const History& history = m_histories[n];
            MeasuredSource& measured = result.measurement.sources[n];
            LoggedSource& source = result.sources.emplace_back(LoggedSource{m_log.names[n]});
            measured.stale = history.stale;
            measured.deliveredInAll = history.fresh;
            if (measured.deliveredInAll > 0)
            {
                source.silentFor = LogSeconds(m_end - history.last);
                source.longestSilence =
                    LogSeconds(std::max(history.longestGapInWindow, m_end - history.last));
            }
            if (measured.aoi)
            {
                // The integrator only estimates the longest gap, while a log knows it.
                NoteSilence(measured,
                            {LogSeconds(m_end - history.last),
                             history.last < m_end / 2,
                             static_cast<double>(history.fresh - 1),
                             LogSeconds(history.last - history.first),
                             LogSeconds(history.longestGap)},
                            weights.size());
            }
            if (measured.aoi && !m_shapes.empty())
            {
                m_shapes[n].Extend(m_integrator.GetGenerated(n), m_end);
                m_shapes[n].Describe(measured, result.options.quantiles, LOG_TICK);
            }
        }
    }

  private:
    /// One source's fresh deliveries. Times are on the joined time line.
    struct History
    {
        int64_t newest = 0; ///< When the newest sample was taken
        int64_t first = 0;
        int64_t last = 0;
        int64_t longestGap = 0;
        int64_t longestGapInWindow = 0;
        uint64_t fresh = 0;
        uint64_t stale = 0;
        size_t firstWindow = 0; ///< The window of its first delivery, counted from 1
        size_t lastWindow = 0;
        size_t windows = 0; ///< The number of parts in which the source delivers
    };

    /// Gives the sources the ages that they have at the start of a window. Returns the first
    /// delivery after that start.
    size_t Open(const LogWindow& window)
    {
        const std::vector<DeliveryLog::Delivery>& rows = m_log.deliveries;
        CloseBatchesBefore(m_end);
        ++m_windows;
        m_windowFrom = window.from;
        m_opening = m_end;
        size_t next = window.begin;
        for (; next < window.end && rows[next].received <= window.from; ++next)
        {
            Deliver(rows[next], false);
        }
        for (size_t k = window.begin; k < next; ++k)
        {
            const uint32_t source = rows[k].source;
            if (m_integrator.GetGenerated(source) == AgeIntegrator::NEVER)
            {
                ExtendShape(source, m_opening);
                const History& history = m_histories[source];
                m_integrator.Record(source, history.newest, m_opening, m_opening - history.last);
            }
            else if (m_integrator.GetGenerated(source) != m_histories[source].newest)
            {
                ExtendShape(source, m_opening);
                m_integrator.Resume(source, m_histories[source].newest, m_opening);
            }
        }
        return next;
    }

    void Start(const LogOptions& options)
    {
        m_integrator.Restart(m_start);
        if (!options.quantiles.empty() || options.threshold)
        {
            AgeShape shape(!options.quantiles.empty(),
                           options.threshold.value_or(0) * LOG_TICKS_PER_SECOND);
            shape.Restart(m_start);
            m_shapes.assign(m_histories.size(), shape);
        }
    }

    void ExtendShape(uint32_t source, int64_t now)
    {
        if (!m_shapes.empty())
        {
            m_shapes[source].Extend(m_integrator.GetGenerated(source), now);
        }
    }

    void CloseBatchesBefore(int64_t time)
    {
        for (; m_batch <= LOG_BATCHES; ++m_batch)
        {
            const int64_t cut = m_start + m_length / LOG_BATCHES * m_batch +
                                m_length % LOG_BATCHES * m_batch / LOG_BATCHES;
            if (cut >= time)
            {
                return;
            }
            m_integrator.Settle(cut);
        }
    }

    void Deliver(const DeliveryLog::Delivery& row, bool isInWindow)
    {
        History& history = m_histories[row.source];
        const int64_t generated = row.generated - m_windowFrom + m_opening;
        const int64_t now = row.received - m_windowFrom + m_opening;
        const bool isFirstInPart = std::exchange(history.lastWindow, m_windows) != m_windows;
        if (!isFirstInPart && generated <= history.newest)
        {
            ++history.stale;
            return;
        }
        if (history.fresh++ == 0)
        {
            history.first = now;
            history.firstWindow = m_windows;
        }
        else
        {
            // A silence that is running when a part ends lasts until the next window opens.
            const int64_t gap = (isFirstInPart ? m_opening : now) - history.last;
            history.longestGap = std::max(history.longestGap, gap);
            history.longestGapInWindow =
                std::max(history.longestGapInWindow, isInWindow || isFirstInPart ? gap : 0);
            m_gaps.push_back(static_cast<float>(LogSeconds(gap)));
        }
        history.windows += isFirstInPart ? 1 : 0;
        history.newest = generated;
        history.last = now;
        if (isInWindow)
        {
            CloseBatchesBefore(now);
            ExtendShape(row.source, now);
            m_integrator.Record(row.source, generated, now);
        }
    }

    const DeliveryLog& m_log;
    AgeIntegrator m_integrator;
    std::vector<AgeShape> m_shapes; ///< Empty unless quantiles or a threshold are asked for
    std::vector<History> m_histories;
    std::vector<float> m_gaps; ///< Seconds between the fresh deliveries of each source
    int64_t m_start = 0;       ///< Where the first window opens on the time line
    int64_t m_length = 0;      ///< The length of all windows together
    int64_t m_end = 0;         ///< Where the windows so far end on the time line
    size_t m_windows = 0;      ///< How many windows have been opened
    int64_t m_windowFrom = 0;  ///< When the present window opens on the log's clock
    int64_t m_opening = 0;     ///< Where the present window opens on the time line
    int64_t m_batch = 1;       ///< The batch that closes next
};

void
WarnOfLongSilence(const DeliveryLog& log,
                  const std::vector<LogWindow>& windows,
                  double usualGap,
                  LogResult& result)
{
    size_t count = 0;
    double added = 0;
    std::pair<double, int64_t> longest;
    for (const LogWindow& window : windows)
    {
        for (size_t k = window.begin + 1; k < window.end; ++k)
        {
            const int64_t from = std::max(window.from, log.deliveries[k - 1].received);
            const double gap = LogSeconds(std::min(window.to, log.deliveries[k].received) - from);
            if (gap > SILENT_USUAL_GAPS * usualGap)
            {
                ++count;
                added += gap * gap / 2 / result.measurement.duration;
                longest = std::max(longest, {gap, from});
            }
        }
    }
    if (added > SILENCE_THAT_MATTERS * result.measurement.weightedAoi.value_or(Estimate()).mean)
    {
        result.warnings.push_back(
            Concat("The whole log is silent for ",
                   longest.first,
                   " s from ",
                   log.clock.Format(longest.second),
                   count > 1 ? Concat(", which is the longest of ", count, " such gaps") : "",
                   ". That adds about ",
                   added,
                   " s to every age. If only the logging stopped, give a --maxGap that is shorter "
                   "than the gap."));
    }
}

void
WarnOfLoggedSources(LogResult& result, const LogReplay& replay)
{
    std::vector<uint32_t> ageless;
    std::vector<uint32_t> late;
    std::vector<uint32_t> absent;
    for (uint32_t n = 0; n < result.sources.size(); ++n)
    {
        const MeasuredSource& measured = result.measurement.sources[n];
        if (!measured.warm)
        {
            (measured.aoi ? late : ageless).push_back(n);
        }
        if (!measured.silentFor && replay.MissesPart(n))
        {
            absent.push_back(n);
        }
    }
    const auto warn = [&](const std::vector<uint32_t>& sources, const char* what) {
        std::vector<std::string> names;
        names.reserve(sources.size());
        for (const uint32_t n : sources)
        {
            names.push_back(Quote(result.sources[n].name));
        }
        if (!names.empty())
        {
            result.warnings.push_back(Concat(what, JoinFirst(names, SOURCES_IN_WARNING), "."));
        }
    };
    warn(ageless,
         "There is no weighted age, as these sources deliver nothing before the window's end: ");
    warn(late,
         "These sources first deliver inside the window, so their ages count from then and have no "
         "interval: ");
    warn(absent,
         "These sources deliver nothing in one of the parts, where their ages go on from the part "
         "before: ");
    const auto nameOf = [&](size_t n) { return result.sources[n].name; };
    WarnOfSilentSources(result.warnings, result.measurement, nameOf);
}

} // namespace

LogResult
MeasureLog(const std::string& path, const LogOptions& options)
{
    for (const double level : options.quantiles)
    {
        if (!(level >= 0 && level <= 1))
        {
            Fail("a quantile's level must be from 0 to 1, not ", level);
        }
    }
    if (options.threshold && !(*options.threshold > 0))
    {
        Fail("--threshold: the age must be above 0");
    }
    if (options.maxGap && !(*options.maxGap > 0))
    {
        Fail("--maxGap: the time must be above 0");
    }
    WithContext("--timeUnit",
                [&] { ParseLogUnit(options.timeUnit.empty() ? "s" : options.timeUnit); });
    std::optional<WeightList> list;
    if (!options.weights.empty())
    {
        const auto own = options.columns.find("source");
        list = ParseWeights(ReadBytes(options.weights, MAX_FILE_BYTES),
                            options.weights,
                            own == options.columns.end() ? "source" : own->second);
    }
    DeliveryLog log =
        ParseLog(ReadBytes(path, MAX_LOG_BYTES), {options.columns, options.timeUnit}, path);
    const std::vector<double> weights =
        list ? WeighLog(log, *list)
             : std::vector(log.names.size(), 1 / static_cast<double>(log.names.size()));

    LogResult result{options};
    result.warnings = log.warnings;
    result.options.timeUnit = options.timeUnit.empty() ? log.timeUnit : options.timeUnit;
    result.rowsWithoutSample = log.rowsWithoutSample;
    const std::vector<LogWindow> windows = ChooseLogWindows(log, result);
    LogReplay replay(log, windows, options);
    replay.Describe(result, weights);
    result.parts = windows.size();
    result.measurement.start = LogSeconds(windows.front().from);
    result.measurement.duration = replay.GetDuration();
    WarnOfLongSilence(log, windows, replay.GetUsualGap(), result);
    WarnOfLoggedSources(result, replay);
    return result;
}

} // namespace ns3::aoi
