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

/// A probability that is too small to be trusted is given by its bound.
std::string Entry(const std::optional<AgeExceedance>& exceedance);

/// As Analysis::GetExcess(), for any bound.
double ExcessOver(double bound, double age);

std::string ExcessPercent(double share);

/// Adds the mean, and half the width of its interval.
void AddEstimate(Row& row, const std::optional<Estimate>& estimate);

/// The first column to the left, the others to the right.
void WriteTable(std::ostream& out, const std::vector<Row>& rows);

/// Says why there is a dash in the column of half-widths.
void ExplainMissingIntervals(std::ostream& out,
                             const std::vector<std::optional<Estimate>>& estimates);

} // namespace ns3::aoi::detail

#endif // AOI_TEXT_TABLE_H
