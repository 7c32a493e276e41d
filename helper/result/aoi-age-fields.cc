// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-age-fields.h"

#include "../files/aoi-text.h"
#include "aoi-outcome.h"
#include "aoi-text-table.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

Value
UnlessEmpty(const std::string& text)
{
    return text.empty() ? Value() : text;
}

void
AddMeasuredAge(Sheet& sheet,
               const char* key,
               const char* heading,
               const EstimateOf& age,
               const std::vector<MeasuredSource>* sources)
{
    const auto end = [=](double side) {
        return [=](size_t n) {
            const std::optional<double> half = HalfWidthOf(age(n));
            return half ? Value(age(n).value().mean + side * *half) : Value();
        };
    };
    sheet.Add(key, [=](size_t n) { return age(n) ? Value(age(n).value().mean) : Value(); });
    sheet.Add("ci_low", end(-1));
    sheet.Add("ci_high", end(1));
    const auto mean = [=](size_t n) {
        const bool absent = sources != nullptr && (*sources)[n].presence == 0;
        return age(n) ? Concat(age(n).value().mean) : absent ? "absent" : "never delivered";
    };
    sheet.Add("", mean).Show(Field::MEASURED, heading);
    sheet.Add("", [=](size_t n) { return HalfWidthOf(age(n)); })
        .Show(Field::MEASURED, "+/-", Rounded<2>);
}

void
AddWhyNoInterval(Sheet& sheet, const EstimateOf& age)
{
    sheet.Add("ci_withheld", [=](size_t n) {
        const std::optional<Estimate> estimate = age(n);
        return estimate ? UnlessEmpty(estimate->WhyNoInterval()) : Value();
    });
}

Field&
AddExceedance(Sheet& sheet,
              const std::string& key,
              const std::function<std::optional<AgeExceedance>(size_t row)>& exceedance)
{
    sheet.Add(key, [=](size_t n) {
        const auto share = exceedance(n);
        return share && share->IsTrusted() ? Value(share->probability) : Value();
    });
    sheet.Add(key + "_at_most", [=](size_t n) {
        const auto share = exceedance(n);
        return share ? Value(std::min(1.0, share->probability + share->error)) : Value();
    });
    return sheet.Add("", [=](size_t n) { return Entry(exceedance(n)); });
}

Field&
AddMeasuredQuantile(Sheet& sheet, const Measurement& measurement, double level, size_t k)
{
    return sheet.Add("quantile_" + FormatNumber(level), [&measurement, k](size_t n) {
        const std::vector<double>& quantiles = measurement.sources[n].quantiles;
        return k < quantiles.size() ? Value(quantiles[k]) : Value();
    });
}

} // namespace ns3::aoi::detail
