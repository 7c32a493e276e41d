// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-build.h"

#if AOI_HAS_JSON

#include "aoi-json.h"
#include "aoi-text-file.h"
#include "aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

/// Both limits are choices. The first bounds the memory, and the second is deeper than any result.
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
ParseJson(std::string_view text, const std::function<void(const Json&)>& use)
{
    try
    {
        const Json document = Json::parse(text);
        CheckDepth(document, 0);
        use(document);
    }
    catch (const Json::parse_error& error)
    {
        Fail("it is not valid JSON, so it is truncated or damaged: ",
             Printable(error.what()).substr(0, 200));
    }
    catch (const Json::exception& error)
    {
        Fail("it is truncated or damaged: ", Printable(error.what()).substr(0, 200));
    }
}

void
UseDocument(const std::string& text,
            const std::string& origin,
            const std::function<void(const Json&)>& use)
{
    try
    {
        if (!StartsWith(Trim(text), "{"))
        {
            Fail("it is not a result in JSON; that of a design comes from --format=json");
        }
        ParseJson(text, use);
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

} // namespace ns3::aoi::detail

#endif
