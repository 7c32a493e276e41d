// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-log-result.h"

#include "../../model/age/aoi-age-integrator.h"
#include "../../model/age/aoi-age-shape.h"
#include "../files/aoi-files.h"
#include "../files/aoi-log-weights.h"
#include "../files/aoi-text-file.h"
#include "../files/aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi
{

using namespace detail;

namespace
{

constexpr double LOG_TICK = 1.0 / LOG_TICKS_PER_SECOND;

/// Just short of the number at which the integrator would join them in pairs.
constexpr int64_t LOG_BATCHES = 60;

// A source has fallen silent if its last gap is this many of its longest before, and is either half
// of the log or so long that Poisson sources would show one in only this share of logs.
constexpr double SILENT_LONGEST_GAPS = 2;
constexpr double SILENT_BY_CHANCE = 0.01;

constexpr size_t LOG_SOURCES_NAMED = 5;

double
LogSeconds(int64_t ticks)
{
    return static_cast<double>(ticks) / LOG_TICKS_PER_SECOND;
}

/// Ticks on the log's clock. A delivery at its very start comes before it, as in the tracer.
struct LogWindow
{
    int64_t from = 0;
    int64_t to = 0;
};

template <typename Parse>
auto
ParseLogOption(const char* name, Parse parse)
{
    try
    {
        return parse();
    }
    catch (const Error& error)
    {
        Fail("--", name, ": ", error.what());
    }
}

LogWindow
ChooseLogWindow(const DeliveryLog& log, int64_t unit, LogResult& result)
{
    LogOptions& options = result.options;
    const auto given = [&](const char* name, const std::string& text) {
        return ParseLogOption(name, [&] {
            const LogTime time = ParseLogTime(Trim(text), unit);
            CheckSameClock(time, log.clock);
            return time.ticks;
        });
    };
    const auto show = [&](int64_t ticks) { return FormatLogTime(ticks, log.clock.form); };
    const int64_t first = log.deliveries.front().received;
    const int64_t last = log.deliveries.back().received;
    LogWindow window{first, options.to.empty() ? last : given("to", options.to)};

    std::vector<bool> seen(log.names.size());
    uint32_t latecomer = log.deliveries.front().source;
    for (const DeliveryLog::Delivery& delivery : log.deliveries)
    {
        if (delivery.received <= window.to && !seen[delivery.source])
        {
            seen[delivery.source] = true;
            latecomer = delivery.source;
            window.from = delivery.received;
        }
    }
    const bool automatic = options.from.empty();
    window.from = automatic ? window.from : given("from", options.from);
    const std::string lateStart =
        Concat(Quote(log.names[latecomer]), " first delivers at ", show(window.from));
    if (window.from >= window.to || window.to <= first || (window.from > last && !automatic))
    {
        Fail("there is nothing to measure from ",
             show(window.from),
             " to ",
             show(window.to),
             automatic ? ", as " + lateStart : "",
             ". The deliveries run from ",
             show(first),
             " to ",
             show(last),
             "; --from and --to are times on that clock");
    }
    if (IsSpanTooLong(std::min(window.from, log.earliest), window.to))
    {
        Fail("with --from and --to, the log spans more than 292 years");
    }
    if (automatic && window.from - first > window.to - window.from)
    {
        result.warnings.push_back(Concat("The window leaves out most of the log, as ",
                                         lateStart,
                                         ". --from opens it earlier."));
    }
    if (window.to > last && window.to - last > (window.to - window.from) / 100)
    {
        result.warnings.push_back(
            Concat("The window ends ",
                   LogSeconds(window.to - last),
                   " s after the last delivery, and ages rise all that time."));
    }
    options.from = show(window.from);
    options.to = show(window.to);
    return window;
}

/// Feeds deliveries to the tracer's integrator and shapes. Its ticks count from an origin.
class LogReplay
{
  public:
    LogReplay(const DeliveryLog& log, const LogWindow& window, const LogOptions& options)
        : m_log(log),
          m_origin(std::min(log.earliest, window.from)),
          m_end(window.to - m_origin),
          m_integrator(log.names.size()),
          m_histories(log.names.size())
    {
        const int64_t start = window.from - m_origin;
        PlayUntil(start);
        m_integrator.Restart(start);
        m_open = true;
        if (!options.quantiles.empty() || options.threshold)
        {
            AgeShape shape(!options.quantiles.empty(),
                           options.threshold.value_or(0) * LOG_TICKS_PER_SECOND);
            shape.Restart(start);
            m_shapes.assign(log.names.size(), shape);
        }
        const int64_t length = m_end - start;
        for (int64_t batch = 1; batch <= LOG_BATCHES; ++batch)
        {
            const int64_t cut =
                start + length / LOG_BATCHES * batch + length % LOG_BATCHES * batch / LOG_BATCHES;
            PlayUntil(cut);
            m_integrator.Settle(cut);
        }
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
            if (measured.deliveredInAll > 0)
            {
                source.silentFor = LogSeconds(m_end - history.last);
                source.longestSilence =
                    LogSeconds(std::max(history.longestGapInWindow, m_end - history.last));
            }
            if (measured.aoi && !m_shapes.empty())
            {
                m_shapes[n].Extend(m_integrator.GetGenerated(n), m_end);
                m_shapes[n].Describe(measured, result.options.quantiles, LOG_TICK);
            }
        }
    }

    /// Whether a source that has an age stopped delivering.
    bool HasFallenSilent(uint32_t source, const MeasuredSource& measured) const
    {
        const History& history = m_histories[source];
        const double silence = LogSeconds(m_end - history.last);
        const auto gaps = static_cast<double>(measured.deliveredInAll - 1);
        const double chance =
            gaps > 0 ? std::pow(1 + silence / LogSeconds(history.last - history.first), -gaps) : 1;
        const bool unusual = chance * static_cast<double>(m_histories.size()) < SILENT_BY_CHANCE ||
                             history.last < m_end / 2;
        return measured.delivered == 0 ||
               (unusual && silence > SILENT_LONGEST_GAPS * LogSeconds(history.longestGap));
    }

  private:
    /// Of one source's fresh deliveries.
    struct History
    {
        int64_t first = 0;
        int64_t last = 0;
        int64_t longestGap = 0;
        int64_t longestGapInWindow = 0;
        uint64_t stale = 0;
    };

    void PlayUntil(int64_t time)
    {
        for (; m_next < m_log.deliveries.size(); ++m_next)
        {
            const DeliveryLog::Delivery& delivery = m_log.deliveries[m_next];
            if (delivery.received > m_origin + time)
            {
                return;
            }
            Deliver(delivery.source, delivery.generated - m_origin, delivery.received - m_origin);
        }
    }

    void Deliver(uint32_t source, int64_t generated, int64_t now)
    {
        History& history = m_histories[source];
        const int64_t previous = m_integrator.GetGenerated(source);
        if (generated <= previous)
        {
            ++history.stale;
            return;
        }
        if (!m_shapes.empty())
        {
            m_shapes[source].Extend(previous, now);
        }
        if (m_integrator.Record(source, generated, now) == 1)
        {
            history.first = history.last = now;
        }
        const int64_t gap = now - history.last;
        history.longestGap = std::max(history.longestGap, gap);
        history.longestGapInWindow = std::max(history.longestGapInWindow, m_open ? gap : 0);
        history.last = now;
    }

    const DeliveryLog& m_log;
    int64_t m_origin;
    int64_t m_end;
    AgeIntegrator m_integrator;
    std::vector<AgeShape> m_shapes; ///< Only on request, and once the window is open
    std::vector<History> m_histories;
    size_t m_next = 0;
    bool m_open = false;
};

void
WarnOfLoggedSources(LogResult& result, const LogReplay& replay)
{
    std::vector<uint32_t> ageless;
    std::vector<uint32_t> late;
    std::vector<uint32_t> silent;
    for (uint32_t n = 0; n < result.sources.size(); ++n)
    {
        const MeasuredSource& measured = result.measurement.sources[n];
        if (!measured.warm)
        {
            (measured.aoi ? late : ageless).push_back(n);
        }
        if (measured.aoi && replay.HasFallenSilent(n, measured))
        {
            silent.push_back(n);
        }
    }
    const auto warn = [&](const std::vector<uint32_t>& sources, const char* what) {
        std::vector<std::string> names;
        for (size_t k = 0; k < std::min(sources.size(), LOG_SOURCES_NAMED); ++k)
        {
            const LoggedSource& source = result.sources[sources[k]];
            names.push_back(Quote(source.name));
            if (&sources == &silent)
            {
                names.back() += Concat(" for the last ", source.silentFor.value_or(0), " s");
            }
        }
        if (!names.empty())
        {
            const size_t more = sources.size() - names.size();
            result.warnings.push_back(
                Concat(what, Join(names), more > 0 ? Concat(" and ", more, " more") : "", "."));
        }
    };
    warn(ageless,
         "There is no weighted age, as these sources deliver nothing before the window's end: ");
    warn(late,
         "These sources first deliver inside the window, so their ages count from then and have no "
         "interval: ");
    warn(silent, "These sources fall silent, and their ages rise until the window's end: ");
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
    const int64_t unit = ParseLogOption("timeUnit", [&] { return ParseLogUnit(options.timeUnit); });
    std::optional<WeightList> list;
    if (!options.weights.empty())
    {
        const auto own = options.columns.find("source");
        list = ParseWeights(ReadBytes(options.weights, MAX_FILE_BYTES),
                            options.weights,
                            own == options.columns.end() ? "source" : own->second);
    }
    DeliveryLog log = ParseLog(ReadBytes(path, MAX_LOG_BYTES), options.columns, unit, path);
    const std::vector<double> weights =
        list ? WeighLog(log, *list)
             : std::vector(log.names.size(), 1 / static_cast<double>(log.names.size()));

    LogResult result{options};
    result.warnings = log.warnings;
    const LogWindow window = ChooseLogWindow(log, unit, result);
    LogReplay replay(log, window, options);
    replay.Describe(result, weights);
    result.measurement.start = LogSeconds(window.from);
    result.measurement.duration = LogSeconds(window.to - window.from);
    WarnOfLoggedSources(result, replay);
    return result;
}

} // namespace ns3::aoi
