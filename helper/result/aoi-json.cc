// SPDX-License-Identifier: GPL-2.0-only

// What all JSON documents share: how they are read and written, and how they give an age.

#include "aoi-build.h"

#if AOI_HAS_JSON

#include "../files/aoi-text-file.h"
#include "../files/aoi-text.h"
#include "aoi-json.h"
#include "aoi-outcome.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

constexpr uint64_t MAX_RESULT_BYTES = uint64_t{4} << 30;
constexpr int MAX_DEPTH = 16;

/// Copying and comparing JSON recurse, so a damaged file must not be able to exhaust the stack.
void
CheckDepth(const Json& value, int depth)
{
    if (depth > MAX_DEPTH)
    {
        Fail("it is nested more deeply than any result");
    }
    if (value.is_structured())
    {
        for (const Json& member : value)
        {
            CheckDepth(member, depth + 1);
        }
    }
}

std::string
Dump(const Json& value)
{
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace

std::string
ReadResultText(const std::string& path)
{
    return DecodeText(ReadBytes(path, MAX_RESULT_BYTES), path);
}

void
UseDocument(const std::string& text,
            const std::string& origin,
            const std::function<void(const Json&)>& use)
{
    if (!StartsWith(Trim(text), "{"))
    {
        Fail(origin, ": it is not a result in JSON; that of a design comes from --format=json");
    }
    try
    {
        const Json document = Json::parse(text);
        CheckDepth(document, 0);
        use(document);
    }
    catch (const Json::exception& error)
    {
        Fail(origin, ": it is truncated or damaged: ", Printable(error.what()).substr(0, 200));
    }
    catch (const Error& error)
    {
        Fail(origin, ": ", error.what());
    }
}

void
CheckFormatVersion(const Json& version)
{
    if (version != FORMAT_VERSION)
    {
        Fail("its format_version is ", version, ", and this release reads ", FORMAT_VERSION);
    }
}

void
WriteDocument(std::ostream& out, const Json& document)
{
    const char* separator = "{\n";
    for (const auto& item : document.items())
    {
        out << std::exchange(separator, ",\n") << "  \"" << item.key() << "\": ";
        const Json& value = item.value();
        if (!value.is_array() || value.empty() || !value.front().is_object())
        {
            out << Dump(value);
            continue;
        }
        const char* rowSeparator = "[\n";
        for (const Json& row : value)
        {
            out << std::exchange(rowSeparator, ",\n") << "    " << Dump(row);
        }
        out << "\n  ]";
    }
    out << "\n}\n";
}

void
WriteCsvRow(std::ostream& out, const Json& row, bool withHeader)
{
    std::string header;
    std::string line;
    for (const auto& item : row.items())
    {
        const Json& value = item.value();
        header += "," + item.key();
        line += "," + (value.is_string() ? ToCsvCell(value.get<std::string>())
                       : value.is_null() ? ""
                                         : Dump(value));
    }
    out << (withHeader ? header.substr(1) + "\n" : "") << line.substr(1) << "\n";
}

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
