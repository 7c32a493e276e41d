// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-log-unused-columns.h"

#include "../aoi-heading.h"
#include "../aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// At most this many values of a column are told apart. The value is a choice that bounds the
/// memory. A column that reaches it gets no warning.
constexpr size_t MAX_COLUMN_VALUES = 1 << 16;

/// Whether a heading has one of these words, and otherwise only words such as "id". For example,
/// rx_node names a receiver, and rx_power does not.
bool
NamesOneOf(const std::string& heading, const char* words)
{
    const std::string allowed =
        Concat(words, " id ids no nr num number index idx name node addr address ip mac eui");
    const std::vector<std::string> own = WordsOf(heading);
    return HasWordAmong(heading, words) &&
           std::all_of(own.begin(), own.end(), [&](const std::string& word) {
               return IsAmong(word, allowed);
           });
}

} // namespace

std::optional<UnusedLogColumns::Role>
UnusedLogColumns::GuessRole(const std::string& heading, const LogColumns& columns)
{
    if (HasWordAmong(heading, "gateway gateways gw gtw gwid gatewayid ap bs basestation sniffer"))
    {
        return Role::GATEWAY;
    }
    if (NamesOneOf(heading,
                   "receiver receiverid receiving recv rx rxid rxnode dst dest destination sink to "
                   "target listener subscriber monitor observer peer neighbor neighbour"))
    {
        return columns.receiver.empty() ? Role::RECEIVER : Role::GATEWAY;
    }
    if (NamesOneOf(heading,
                   "run runid rng rngrun seed replication replica repetition rep trial experiment "
                   "iteration episode"))
    {
        return columns.run.empty() ? Role::RUN : Role::GATEWAY;
    }
    if (!columns.source.empty() ||
        HasWordAmong(heading,
                     "rssi snr sinr lqi rsrp power size bytes length len payload channel frequency "
                     "sf delay latency hops retries seq sequence packet pkt value status"))
    {
        return std::nullopt;
    }
    const bool namesSender =
        Suggest(heading, {"source"}) ||
        NamesOneOf(heading,
                   "source src sender tx from node nodeid device dev deveui devaddr ue imsi rnti "
                   "flow mote sensor station client vehicle user host topic id name mac addr");
    return namesSender ? Role::SENDER : Role::UNKNOWN;
}

UnusedLogColumns::UnusedLogColumns(const LogColumns& columns)
{
    for (const size_t cell : columns.unused)
    {
        const std::string& heading = columns.header.cells[cell];
        if (const std::optional<Role> role = GuessRole(heading, columns))
        {
            m_watched.push_back({*role, cell, heading});
        }
    }
}

uint32_t
UnusedLogColumns::Note(const std::vector<std::string>& cells, uint32_t source)
{
    ++m_rows;
    uint32_t origin = 0;
    for (Watched& column : m_watched)
    {
        if (column.cell >= cells.size() || cells[column.cell].empty() ||
            column.values.size() == MAX_COLUMN_VALUES)
        {
            continue;
        }
        const uint32_t value =
            column.values.try_emplace(cells[column.cell], column.values.size() + 1).first->second;
        column.firstOfSource.resize(std::max<size_t>(column.firstOfSource.size(), source + 1));
        uint32_t& first = column.firstOfSource[source];
        first = first == 0 ? value : first;
        column.variesInSource = column.variesInSource || value != first;
        if (column.role != Role::SENDER && column.role != Role::UNKNOWN)
        {
            origin = origin * (MAX_COLUMN_VALUES + 1) + value;
        }
    }
    return origin;
}

void
UnusedLogColumns::Conclude(const std::string& origin, std::vector<std::string>& warnings) const
{
    for (const Watched& column : m_watched)
    {
        // A column with a new value in every row is a packet counter, and not a name.
        const size_t values = column.values.size();
        const bool isCounter =
            column.role == Role::UNKNOWN ? 2 * values > m_rows : values == m_rows;
        if (!column.variesInSource || isCounter || values == MAX_COLUMN_VALUES)
        {
            continue;
        }
        const std::string has =
            Concat("column ", Quote(column.heading), " has ", values, " different values");
        const std::string heading = Printable(column.heading);
        const bool hasGateways =
            std::all_of(column.values.begin(), column.values.end(), [](const auto& value) {
                const std::string name = Lower(value.first);
                return StartsWith(name, "gw") || StartsWith(name, "gateway");
            });
        if (column.role == Role::SENDER)
        {
            Fail(origin,
                 ": the column 'source' is missing, and the ",
                 has,
                 ". If it names the senders, give --columns=source:",
                 heading,
                 ". If the log is of one link, take that column out");
        }
        if (column.role == Role::UNKNOWN)
        {
            warnings.push_back(Concat("There is no source, so all rows count as one link, but the ",
                                      has,
                                      ". If it names the senders, give --columns=source:",
                                      heading,
                                      "."));
        }
        if (column.role == Role::RECEIVER && !hasGateways)
        {
            warnings.push_back(
                Concat("The ",
                       has,
                       ". The first copy to reach any receiver lowers the age, as with gateways. "
                       "For an age at each receiver, give --columns=receiver:",
                       heading,
                       "."));
        }
        if (column.role == Role::RUN)
        {
            warnings.push_back(
                Concat("The ",
                       has,
                       ", but all rows count as one run, which gives too low an age if the runs "
                       "overlap in time. To keep them apart, give --columns=run:",
                       heading,
                       "."));
        }
    }
}

} // namespace ns3::aoi::detail
