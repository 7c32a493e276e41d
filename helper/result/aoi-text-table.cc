// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-text-table.h"

#include "../files/aoi-text.h"

#include "ns3/aoi-analysis.h"

#include <algorithm>
#include <numeric>

namespace ns3::aoi::detail
{

namespace
{

std::string
EntryOf(const Field& field, size_t row)
{
    const Value value = field.value(row);
    if (const auto* text = std::get_if<std::string>(&value.GetData()))
    {
        return Printable(*text);
    }
    if (const auto* flag = std::get_if<bool>(&value.GetData()))
    {
        return *flag ? "yes" : "no";
    }
    if (const auto* count = std::get_if<uint64_t>(&value.GetData()))
    {
        return std::to_string(*count);
    }
    const Field::Formatter format = field.formatter != nullptr ? field.formatter : Rounded<6>;
    return value.IsAbsent() ? "-" : format(value.AsNumber());
}

} // namespace

std::string
Entry(const std::optional<AgeExceedance>& exceedance)
{
    if (!exceedance || exceedance->IsTrusted())
    {
        return exceedance ? Concat(std::setprecision(4), exceedance->probability) : "-";
    }
    // The factor 1.005 keeps rounding to three digits from lowering the bound.
    return Concat("<",
                  std::setprecision(3),
                  std::min(1.0, 1.005 * (exceedance->probability + exceedance->error)));
}

double
ExcessOver(double bound, double age)
{
    Analysis analysis;
    analysis.lowerBound = bound;
    analysis.weightedAoi = age;
    return analysis.GetExcess();
}

std::string
ExcessPercent(double share)
{
    return share < -1e-9 ? "not bound" : Concat(std::fixed, std::setprecision(4), 100 * share, "%");
}

std::string
InPercent(double share)
{
    return Rounded<4>(100 * share) + "%";
}

std::string
InDays(double seconds)
{
    return Concat(seconds / (24 * 3600));
}

void
WriteTable(std::ostream& out, const Sheet& sheet, std::vector<size_t> chosen)
{
    if (chosen.empty())
    {
        chosen.resize(sheet.rows);
        std::iota(chosen.begin(), chosen.end(), 0);
    }
    std::multimap<Field::Group, const Field*> columns;
    for (const Field& field : sheet.fields)
    {
        if (!field.heading.empty())
        {
            columns.emplace(field.group, &field);
        }
    }
    std::vector<std::string> lines(chosen.size() + 1);
    for (const auto& [group, field] : columns)
    {
        std::vector<std::string> entries{field->heading};
        size_t width = CountCharacters(field->heading);
        for (const size_t row : chosen)
        {
            width = std::max(width, CountCharacters(entries.emplace_back(EntryOf(*field, row))));
        }
        // The first column is aligned left, and the others right.
        const bool isFirst = field == columns.begin()->second;
        for (size_t k = 0; k < lines.size(); ++k)
        {
            const std::string padding(width - CountCharacters(entries[k]), ' ');
            lines[k] += isFirst ? entries[k] + padding : "  " + padding + entries[k];
        }
    }
    for (const std::string& line : lines)
    {
        out << "\n" << line;
    }
    out << "\n";
    std::vector<std::string> reasons;
    for (const size_t row : chosen)
    {
        const auto reason = sheet.Get("ci_withheld", row).As<std::string>();
        if (!reason.empty() && NoteOnce(reasons, reason))
        {
            out << "a dash under +/- means: " << reason << "\n";
        }
    }
}

} // namespace ns3::aoi::detail
