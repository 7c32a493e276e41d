// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SOURCE_TABLE_FILE_H
#define AOI_SOURCE_TABLE_FILE_H

#include "aoi-files.h"
#include "aoi-text.h"

#include <array>
#include <ostream>

namespace ns3::aoi::detail
{

/// A number that most tables leave at zero. Files have its column only where it is used.
struct OptionalColumn
{
    const char* name;
    double Source::*field;
    Suffix suffix;
};

constexpr std::array<OptionalColumn, 8> OPTIONAL_COLUMNS{
    {{"miss_probability", &Source::missProbability, Suffix::PERCENT},
     {"timeout", &Source::timeout, Suffix::TIME_UNIT},
     {"burst_length", &Source::burstLength, Suffix::TIME_UNIT},
     {"sample_interval", &Source::sampleInterval, Suffix::TIME_UNIT},
     {"deadline", &Source::deadline, Suffix::TIME_UNIT},
     {"duty_cycle", &Source::dutyCycle, Suffix::PERCENT},
     {"lost_answers", &Source::lostAnswers, Suffix::PERCENT},
     {"surveyed_slots", &Source::surveyedSlots, Suffix::NONE}}};

/// A number for which an option gives the default. Only an empty cell takes it, and a 0 stays 0.
struct OverridingColumn
{
    const char* name;
    std::optional<double> Source::*field;
    Suffix suffix;
};

inline constexpr std::array OVERRIDING_COLUMNS{
    OverridingColumn{"poll_time", &Source::pollTime, Suffix::TIME_UNIT},
    OverridingColumn{"tolerance", &Source::tolerance, Suffix::PERCENT},
    OverridingColumn{"monitor_delay", &Source::monitorDelay, Suffix::TIME_UNIT},
    OverridingColumn{"monitor_loss", &Source::monitorLoss, Suffix::PERCENT}};

/// How to read a table.
struct TableReading
{
    std::vector<std::string> ignoreColumns;
    bool skipUnreachable = false;
    Source defaults{}; ///< The values for empty cells in optional columns. A cell of 0 stays 0
};

/// As ReadReachableSources(), but it adds its warnings to a list and does not print them.
ReachableSources ReadSources(const std::string& path,
                             const TableReading& reading,
                             std::vector<std::string>& warnings);

/// Writes the text of WriteSourceTable().
void WriteSourceRows(std::ostream& out, const std::vector<Source>& rows);

/// Replaces each miss probability and burst length of 0 by the default. A row that can miss a poll
/// also gets the default timeout, if it has none. The defaults fill empty overriding columns too.
void FillDefaults(std::vector<Source>& rows, const Source& defaults);

/// The table after FillDefaults().
SourceTable WithDefaults(const SourceTable& sources, const Source& defaults);

} // namespace ns3::aoi::detail

#endif // AOI_SOURCE_TABLE_FILE_H
