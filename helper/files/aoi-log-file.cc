// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-log-file.h"

#include "aoi-csv-reader.h"
#include "aoi-text-file.h"

#include "ns3/aoi-error.h"
#include "ns3/aoi-source-table.h"

#include <algorithm>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

/// The reader tells a row from a title by its first known column, so that is a time.
enum LogColumn
{
    LOG_RECEIVED,
    LOG_GENERATED,
    LOG_SOURCE
};

/// A change of summer time stretches a log by an hour, or makes it run through one twice.
constexpr int64_t ROOM_FOR_CLOCK_CHANGE = 1800 * LOG_TICKS_PER_SECOND;

std::vector<std::string>
LogHeadings(const std::map<std::string, std::string>& columns)
{
    const std::vector<std::string> usual{"received", "generated", "source"};
    std::vector<std::string> headings = usual;
    for (const auto& [column, heading] : columns)
    {
        const auto place = std::find(usual.begin(), usual.end(), column);
        if (place == usual.end() || ToKey(heading).empty())
        {
            Fail("--columns: ",
                 Quote(Concat(column, ":", heading)),
                 " is not source, generated or received, then a colon and the log's heading");
        }
        headings[place - usual.begin()] = heading;
    }
    for (size_t k = 0; k < headings.size(); ++k)
    {
        if (FindHeading(headings, headings[k]) != k)
        {
            Fail("--columns: two columns would have the heading ", Quote(headings[k]));
        }
    }
    return headings;
}

CsvReader
OpenLog(std::string_view text, const std::string& origin, const std::vector<std::string>& headings)
{
    try
    {
        const CsvRecords start(text, origin);
        const CsvHeader header = FindCsvHeader(start, headings, {}, 1);
        std::vector<CsvColumn> columns;
        for (const std::string& heading : headings)
        {
            columns.push_back({heading, FindHeading(header.cells, heading)});
            if (!columns.back().cell)
            {
                Fail(origin, ": header row, the column ", Quote(heading), " is missing");
            }
        }
        return {start, header, columns, CsvReader::LOG};
    }
    catch (const Error& error)
    {
        Fail(error.what(),
             ". A log opens with the headings source, generated and received, or with those named "
             "as in --columns=source:node,generated:tx_time");
    }
}

/// What programs write where there is no value.
bool
IsNoTime(const std::string& cell)
{
    constexpr std::array<std::string_view, 9>
        WORDS{"", "na", "<na>", "n/a", "#n/a", "nan", "nat", "null", "none"};
    return cell.size() <= 4 && std::find(WORDS.begin(), WORDS.end(), Lower(cell)) != WORDS.end();
}

/// Sorts as people do: each run of digits gets its length before it.
std::string
NaturalKey(const std::string& name)
{
    std::string key;
    for (size_t k = 0; k < name.size();)
    {
        const size_t digits = std::min(name.size(), name.find_first_not_of("0123456789", k)) - k;
        if (digits > 0)
        {
            key += {'0', static_cast<char>(std::min<size_t>(digits, 127))};
        }
        key.append(name, k, std::max<size_t>(digits, 1));
        k += std::max<size_t>(digits, 1);
    }
    return key;
}

/// Collects the rows of a log, in the file's order.
class LogRows
{
  public:
    LogRows(std::string_view text,
            const std::string& origin,
            std::vector<std::string> headings,
            int64_t unit)
        : m_headings(std::move(headings)),
          m_reader(OpenLog(text, origin, m_headings)),
          m_unit(unit)
    {
        m_log.deliveries.reserve(
            std::min<size_t>(MAX_LOG_ROWS, 1 + std::count(text.begin(), text.end(), '\n')));
    }

    DeliveryLog Read()
    {
        while (m_reader.NextRow())
        {
            try
            {
                AddRow();
            }
            catch (const Error& error)
            {
                Fail(m_reader.Where(), ", column ", m_headings[m_column], ": ", error.what());
            }
        }
        if (m_early > 0)
        {
            Fail(m_firstEarly,
                 m_early > 1 ? Concat(". So were ",
                                      m_early,
                                      " samples in all, by up to ",
                                      FormatLogTime(m_mostEarly, LogTime::NUMBER))
                             : "",
                 ". An offset between the sender's clock and the receiver's shifts every age by as "
                 "much: correct it, or check that the columns are not swapped");
        }
        if (m_lost > 0)
        {
            m_log.warnings.push_back(
                Concat("Rows with no time of reception count as lost samples: ", m_lost, "."));
        }
        if (m_reader.GetRowsInComments() > 0)
        {
            m_log.warnings.push_back(Concat("Lines that look like rows were skipped as comments: ",
                                            m_reader.GetRowsInComments(),
                                            ". A name that starts with # needs quotes."));
        }
        return std::move(m_log);
    }

  private:
    const std::string& GetCell(LogColumn column)
    {
        m_column = column;
        return m_reader.GetCell(column);
    }

    /// Logs that were joined end to end have it several times.
    bool IsHeaderAgain()
    {
        const auto isHeading = [this](LogColumn column) {
            return ToKey(GetCell(column)) == ToKey(m_headings[column]);
        };
        const std::string& time = GetCell(LOG_RECEIVED);
        return !time.empty() && (time.front() < '0' || time.front() > '9') &&
               isHeading(LOG_RECEIVED) && isHeading(LOG_GENERATED) && isHeading(LOG_SOURCE);
    }

    uint32_t ReadSource()
    {
        const std::string& name = GetCell(LOG_SOURCE);
        if (name.empty())
        {
            Fail("a value is required");
        }
        const auto [entry, isNew] = m_sources.try_emplace(name, m_sources.size());
        if (isNew)
        {
            m_log.names.push_back(name);
        }
        if (m_sources.size() > MAX_SOURCES)
        {
            Fail("the log has more than the limit of ", MAX_SOURCES, " sources");
        }
        return entry->second;
    }

    int64_t ReadTime(LogColumn column)
    {
        const std::string& cell = GetCell(column);
        if (cell.empty())
        {
            Fail("a value is required");
        }
        const LogTime time = ParseLogTime(cell, m_unit);
        // All numbers with another count of decimals prove the same, so one is enough.
        if (time.mark != 0 &&
            (time.threeDecimals || !std::exchange(m_markNoted[time.mark == ',' ? 1 : 0], true)))
        {
            m_reader.NoteDecimalMark(cell, column);
        }
        if (m_log.earliest == INT64_MAX)
        {
            m_log.clock = time;
        }
        CheckSameClock(time, m_log.clock);
        m_log.earliest = std::min(m_log.earliest, time.ticks);
        m_latest = std::max(m_latest, time.ticks);
        if (IsSpanTooLong(m_log.earliest, m_latest))
        {
            Fail("with ", Quote(cell), ", the log spans more than 292 years");
        }
        return time.ticks;
    }

    void AddRow()
    {
        if (IsHeaderAgain())
        {
            return;
        }
        const uint32_t source = ReadSource();
        if (m_log.deliveries.size() + m_lost == MAX_LOG_ROWS)
        {
            Fail("the log has more than the limit of ", MAX_LOG_ROWS, " rows");
        }
        if (IsNoTime(GetCell(LOG_RECEIVED)))
        {
            ++m_lost;
            return;
        }
        const int64_t generated = ReadTime(LOG_GENERATED);
        const int64_t received = ReadTime(LOG_RECEIVED);
        if (received < generated && m_early++ == 0)
        {
            m_firstEarly = Concat(m_reader.Where(),
                                  ": a sample of ",
                                  Quote(m_log.names[source]),
                                  " was received ",
                                  FormatLogTime(generated - received, LogTime::NUMBER),
                                  " before it was generated");
        }
        m_mostEarly = std::max(m_mostEarly, generated - received);
        m_log.deliveries.push_back({generated, received, source});
    }

    std::vector<std::string> m_headings;
    CsvReader m_reader;
    int64_t m_unit;
    LogColumn m_column = LOG_RECEIVED; ///< The one that is being read
    DeliveryLog m_log;
    std::unordered_map<std::string, uint32_t> m_sources;
    std::array<bool, 2> m_markNoted{}; ///< Point, then comma
    int64_t m_latest = INT64_MIN;
    size_t m_lost = 0;
    size_t m_early = 0; ///< Samples that were received before they were generated
    int64_t m_mostEarly = 0;
    std::string m_firstEarly;
};

void
SortLog(DeliveryLog& log)
{
    std::vector<std::pair<std::string, uint32_t>> keys;
    keys.reserve(log.names.size());
    for (const std::string& name : log.names)
    {
        keys.emplace_back(NaturalKey(name), keys.size());
    }
    std::sort(keys.begin(), keys.end());
    std::vector<std::string> names;
    std::vector<uint32_t> places(keys.size());
    for (const auto& [key, source] : keys)
    {
        places[source] = names.size();
        names.push_back(std::move(log.names[source]));
    }
    log.names = std::move(names);
    for (DeliveryLog::Delivery& delivery : log.deliveries)
    {
        delivery.source = places[delivery.source];
    }
    std::sort(log.deliveries.begin(), log.deliveries.end(), [](const auto& a, const auto& b) {
        return a.received != b.received
                   ? a.received < b.received
                   : std::tie(b.generated, a.source) < std::tie(a.generated, b.source);
    });
}

/// Another program may have rewritten some rows, and one source would then count as two.
void
WarnOfTwinNames(DeliveryLog& log)
{
    std::unordered_map<std::string, const std::string*> nameOfKey;
    for (const std::string& name : log.names)
    {
        std::string key = Lower(name);
        const size_t point = key.find('.');
        if (point != key.npos && key.find_first_not_of('0', point + 1) == key.npos)
        {
            key.erase(point);
        }
        key.erase(0, key.find_first_not_of('0'));
        if (const auto [twin, isNew] = nameOfKey.emplace(key, &name); !isNew)
        {
            log.warnings.push_back(Concat("Names that are written differently are different "
                                          "sources, as are ",
                                          Quote(*twin->second),
                                          " and ",
                                          Quote(name),
                                          "."));
            return;
        }
    }
}

void
WarnOfDoubtfulClock(DeliveryLog& log, int64_t unit)
{
    const int64_t span = log.deliveries.back().received - log.earliest;
    if (log.clock.form == LogTime::LOCAL_DATE && span > ROOM_FOR_CLOCK_CHANGE)
    {
        log.warnings.emplace_back("The times have no zone, so the ages are wrong if the clocks "
                                  "changed during the log, as for summer time.");
    }
    // Spreadsheets count days from 1900. These are up to a year from between 2009 and 2050.
    const int64_t first = log.earliest / LOG_TICKS_PER_SECOND;
    if (unit == LOG_TICKS_PER_SECOND && first > 40'000 && first < 55'000 && span / unit < 366)
    {
        log.warnings.emplace_back("The times were read as seconds. If they are a spreadsheet's "
                                  "dates, give --timeUnit=d.");
    }
}

} // namespace

DeliveryLog
ParseLog(std::string content,
         const std::map<std::string, std::string>& columns,
         int64_t unit,
         const std::string& origin)
{
    DeliveryLog log =
        LogRows(DecodeText(std::move(content), origin), origin, LogHeadings(columns), unit).Read();
    if (log.deliveries.empty())
    {
        Fail(origin, ": no row has a time of reception");
    }
    SortLog(log);
    WarnOfTwinNames(log);
    WarnOfDoubtfulClock(log, unit);
    return log;
}

void
AddSilentSources(DeliveryLog& log, const std::vector<std::string>& names)
{
    std::unordered_set<std::string> known(log.names.begin(), log.names.end());
    for (const std::string& name : names)
    {
        if (known.insert(name).second)
        {
            log.names.push_back(name);
        }
    }
    SortLog(log);
}

} // namespace ns3::aoi::detail
