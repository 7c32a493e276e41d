// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_FIELDS_H
#define AOI_AGE_FIELDS_H

// The groups of fields that results, comparisons and logs have in common.

#include "aoi-field.h"

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-measurement.h"

#include <functional>

namespace ns3::aoi::detail
{

/// A function that gives one figure of each item. The figure is absent if the list lacks the item.
template <typename Item, typename Figure>
auto
Each(const std::vector<Item>* items, Figure figure)
{
    return [=](size_t n) {
        return items != nullptr && n < items->size() ? Value(std::invoke(figure, (*items)[n]))
                                                     : Value();
    };
}

/// The text as a value, which is absent if the text is empty.
Value UnlessEmpty(const std::string& text);

using EstimateOf = std::function<std::optional<Estimate>(size_t row)>;

/// Adds a measured age and the ends of its interval. Text shows half the interval's width, and
/// tells from `sources` whether a source without an age was absent.
void AddMeasuredAge(Sheet& sheet,
                    const char* key,
                    const char* heading,
                    const EstimateOf& age,
                    const std::vector<MeasuredSource>* sources = nullptr);

/// Adds the reason why a measured age has no interval.
void AddWhyNoInterval(Sheet& sheet, const EstimateOf& age);

/// Adds an exceedance and its upper bound. One that is too small to be trusted has only the bound.
Field& AddExceedance(Sheet& sheet,
                     const std::string& key,
                     const std::function<std::optional<AgeExceedance>(size_t row)>& exceedance);

/// Adds each source's k-th measured quantile, which has this level.
Field& AddMeasuredQuantile(Sheet& sheet, const Measurement& measurement, double level, size_t k);

} // namespace ns3::aoi::detail

#endif // AOI_AGE_FIELDS_H
