// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TEXT_TABLE_H
#define AOI_TEXT_TABLE_H

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-error.h"
#include "ns3/aoi-measurement.h"

#include <ostream>

namespace ns3::aoi::detail
{

constexpr double SECONDS_PER_DAY = 86400;

using Row = std::vector<std::string>;

template <typename T>
std::string
Entry(const std::optional<T>& value)
{
    return value ? Concat(*value) : "-";
}

/// Formats an exceedance. One that is too small to be trusted is shown as its upper bound.
std::string Entry(const std::optional<AgeExceedance>& exceedance);

/// How far an age is above any given bound, computed as in Analysis::GetExcess().
double ExcessOver(double bound, double age);

std::string ExcessPercent(double share);

/// Adds the mean, and half the width of its interval.
void AddEstimate(Row& row, const std::optional<Estimate>& estimate);

/// Writes a table with its first column aligned left, and the others aligned right.
void WriteTable(std::ostream& out, const std::vector<Row>& rows);

/// Says why there is a dash in the column of half-widths.
void ExplainMissingIntervals(std::ostream& out,
                             const std::vector<std::optional<Estimate>>& estimates);

} // namespace ns3::aoi::detail

#endif // AOI_TEXT_TABLE_H
