// SPDX-License-Identifier: GPL-2.0-only

#include "../files/aoi-build.h"

#if AOI_HAS_JSON

#include "aoi-outcome.h"
#include "aoi-result-json.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi::detail
{

void
WriteDocumentAs(std::ostream& out, Format format, const Json& document, const char* rows)
{
    if (format == Format::JSON)
    {
        WriteDocument(out, document);
        return;
    }
    bool first = true;
    for (const Json& row : document.at(rows))
    {
        WriteCsvRow(out, row, std::exchange(first, false));
    }
}

void
AddInterval(Json& row, const char* name, const std::optional<Estimate>& estimate)
{
    const std::optional<double> half = HalfWidthOf(estimate);
    row[name] = estimate ? Json(estimate->mean) : Json();
    row["ci_low"] = half ? Json(estimate->mean - *half) : Json();
    row["ci_high"] = half ? Json(estimate->mean + *half) : Json();
}

Json
WhyNoInterval(const std::optional<Estimate>& estimate)
{
    return estimate && !estimate->GetHalfWidth() ? Json(estimate->WhyNoInterval()) : Json();
}

void
AddAge(Json& row, const char* name, const std::optional<Estimate>& estimate)
{
    AddInterval(row, name, estimate);
    row["ci_withheld"] = WhyNoInterval(estimate);
}

void
AddExceedance(Json& row, const std::string& key, const std::optional<AgeExceedance>& exceedance)
{
    row[key] = exceedance && exceedance->IsTrusted() ? Json(exceedance->probability) : Json();
    row[key + "_at_most"] =
        exceedance ? Json(std::min(1.0, exceedance->probability + exceedance->error)) : Json();
}

} // namespace ns3::aoi::detail

#endif
