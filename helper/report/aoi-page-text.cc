// SPDX-License-Identifier: GPL-2.0-only

// Formats names and numbers for a page.

#include "aoi-page-text.h"

#include "../files/aoi-text.h"

#include "ns3/aoi-error.h"

#include <boost/algorithm/string/replace.hpp>
#include <iomanip>

namespace ns3::aoi::detail::page
{
namespace
{

constexpr const char* ABSENT = "–";

bool
StartsCharacter(char byte)
{
    return (byte & 0xC0) != 0x80;
}

} // namespace

std::string
Escape(const std::string& text)
{
    std::string escaped;
    for (const char c : Printable(text))
    {
        const bool special = c == '<' || c == '>' || c == '&' || c == '"' || c == '\'';
        escaped += special ? "&#" + std::to_string(int{c}) + ";" : std::string(1, c);
    }
    return escaped;
}

std::string
Shorten(const std::string& text, size_t characters)
{
    if (CountCharacters(text) <= characters)
    {
        return text;
    }
    // Keep the end too, since similar names often differ only there.
    size_t head = 0;
    for (size_t kept = 0; kept < (characters - 1) / 2;)
    {
        kept += StartsCharacter(text[++head]) ? 1 : 0;
    }
    size_t tail = text.size();
    for (size_t kept = 0; kept < characters / 2;)
    {
        kept += StartsCharacter(text[--tail]) ? 1 : 0;
    }
    return text.substr(0, head) + "…" + text.substr(tail);
}

std::string
SaveLink(const std::string& name,
         const char* type,
         const std::string& content,
         const std::string& label)
{
    std::string link = Concat("<a download=\"", name, "\" href=\"data:", type, ";charset=utf-8,");
    for (const unsigned char c : content)
    {
        if (c < ' ' || c > '~' || c == '"' || c == '#' || c == '%' || c == '&' || c == '?')
        {
            link += {'%', "0123456789ABCDEF"[c >> 4], "0123456789ABCDEF"[c & 15]};
        }
        else
        {
            link += static_cast<char>(c);
        }
    }
    return link + "\">" + label + "</a>";
}

std::string
Paragraph(const char* style, const std::string& text)
{
    return text.empty() ? "" : Concat("<p class=\"", style, "\">", Escape(text), "</p>\n");
}

std::string
Card(const char* title, const std::string& value, const std::string& note)
{
    return value == Digits(NONE) ? ""
                                 : Concat("<div><dt>", title, "</dt><dd>", Escape(value)) +
                                       "<small>" + Escape(note) + "</small></dd></div>\n";
}

std::string
Table::Write() const
{
    std::vector<bool> used(m_rows.front().size());
    const std::string absent = Digits(NONE);
    for (size_t r = 1; r < m_rows.size(); ++r)
    {
        for (size_t c = 0; c < used.size(); ++c)
        {
            used[c] = used[c] || c == 0 || (!m_rows[r][c].empty() && m_rows[r][c] != absent);
        }
    }
    std::string html = "<div class=\"table\"><table><thead>";
    for (size_t r = 0; r < m_rows.size(); ++r)
    {
        html += m_marked[r] ? "<tr class=\"marked\">" : "<tr>";
        for (size_t c = 0; c < used.size(); ++c)
        {
            html += used[c] ? (r == 0 ? "<th>" : "<td>") + Escape(Shorten(m_rows[r][c], 120)) : "";
        }
        html += r == 0 ? "</thead>\n" : "\n";
    }
    return html + "</table></div>\n";
}

std::string
ToShell(const std::vector<std::string>& words)
{
    constexpr const char* PLAIN =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=%:,./@";
    std::string line;
    for (const std::string& word : words)
    {
        line += line.empty() ? "" : " ";
        const bool isPlain = !word.empty() && word.find_first_not_of(PLAIN) == std::string::npos;
        line += isPlain ? word : "'" + boost::replace_all_copy(word, "'", "'\\''") + "'";
    }
    return line;
}

Unit
UnitFor(double seconds)
{
    constexpr double DAY = 86400;
    constexpr double YEAR = 365.25 * DAY;
    return seconds >= 2 * YEAR  ? Unit{"years", YEAR}
           : seconds >= 2 * DAY ? Unit{"days", DAY}
           : seconds >= 7200    ? Unit{"h", 3600}
           : seconds >= 1       ? Unit{"s", 1}
           : seconds >= 1e-3    ? Unit{"ms", 1e-3}
           : seconds > 0        ? Unit{"µs", 1e-6}
                                : Unit{"s", 1};
}

std::string
Digits(double value, int digits)
{
    return Has(value) ? Concat(std::setprecision(digits), value) : ABSENT;
}

std::string
Count(double value)
{
    if (!Has(value))
    {
        return ABSENT;
    }
    std::string text = Concat(std::fixed, std::setprecision(0), value);
    for (size_t end = text.size(); end > 3; end -= 3)
    {
        text.insert(end - 3, ",");
    }
    return text;
}

std::string
Seconds(double value, double inUnitOf)
{
    const Unit unit = UnitFor(Either(inUnitOf, value));
    return Has(value) ? Digits(value / unit.seconds, 5) + " " + unit.name : ABSENT;
}

std::string
Percent(double share, bool withSign)
{
    if (!Has(share))
    {
        return ABSENT;
    }
    const double percent = std::abs(share) < NEGLIGIBLE_SHARE ? 0 : 100 * share;
    const double size = std::abs(percent);
    return (percent < 0               ? "−"
            : withSign && percent > 0 ? "+"
                                      : "") +
           (size >= 999 ? Count(size) : Digits(size, 3)) + "%";
}

std::string
Exceedance(double share, bool isUpperBound)
{
    // The factor 1.005 keeps rounding to three digits from lowering a bound.
    return !Has(share)
               ? ABSENT
               : (isUpperBound ? "< " + Digits(1.005 * 100 * share, 3) : Digits(100 * share, 3)) +
                     "%";
}

std::string
IntervalOf(const Ages& ages)
{
    const Unit unit = UnitFor(ages.Best());
    return Has(ages.low) ? Digits(ages.low / unit.seconds, 5) + " to " +
                               Digits(ages.high / unit.seconds, 5) + " " + unit.name
                         : Digits(NONE);
}

} // namespace ns3::aoi::detail::page
