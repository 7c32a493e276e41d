// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAGE_TEXT_H
#define AOI_PAGE_TEXT_H

#include "aoi-page-document.h"

#include <string>
#include <vector>

namespace ns3::aoi::detail::page
{

/// Makes any bytes safe as text in HTML or SVG, also inside an attribute.
std::string Escape(const std::string& text);

/// Shortens a text to this many characters, by replacing its middle with an ellipsis.
std::string Shorten(const std::string& text, size_t characters);

/// A download link that holds the file's content in its own URL.
std::string SaveLink(const std::string& name,
                     const char* type,
                     const std::string& content,
                     const std::string& label);

/// A paragraph of this CSS class; nothing if the text is empty.
std::string Paragraph(const char* style, const std::string& text);

/// A box with one figure; nothing if the figure is absent.
std::string Card(const char* title, const std::string& value, const std::string& note);

/// An HTML table that leaves out empty columns. The first row has the headings.
class Table
{
  public:
    void Add(std::vector<std::string> cells, bool isMarked = false)
    {
        m_rows.push_back(std::move(cells));
        m_marked.push_back(isMarked);
    }

    std::string Write() const;

  private:
    std::vector<std::vector<std::string>> m_rows;
    std::vector<bool> m_marked;
};

/// Joins words into a command line, with the quotes that a POSIX shell needs.
std::string ToShell(const std::vector<std::string>& words);

/// A unit of time in which a value reads well.
struct Unit
{
    const char* name;
    double seconds;
};

Unit UnitFor(double seconds);

/// A smaller share is shown as 0: it is only rounding, or a budget's margin against rounding.
constexpr double NEGLIGIBLE_SHARE = 1e-8;

// Each of these gives a dash for a number that is absent.
std::string Digits(double value, int digits = 4);
std::string Count(double value);
std::string Seconds(double value, double inUnitOf = NONE);
std::string Percent(double share, bool withSign = false);
std::string Exceedance(double share, bool isUpperBound = false);
std::string IntervalOf(const Ages& ages);

/// A field that the table of sources lists after the ages, if the result has it.
struct ListedField
{
    const char* key;
    const char* heading;
    std::string (*format)(double);
};

inline std::string
AsTime(double seconds)
{
    return Seconds(seconds);
}

inline std::string
AsShare(double share)
{
    return Percent(share);
}

inline constexpr std::array LISTED_FIELDS{ListedField{"mean_delay", "mean delay", AsTime},
                                          ListedField{"presence", "present", AsShare},
                                          ListedField{"delivered", "delivered", Count},
                                          ListedField{"stale", "stale", Count},
                                          ListedField{"longest_silence", "longest silence", AsTime},
                                          ListedField{"silent_for", "silent at the end", AsTime}};

} // namespace ns3::aoi::detail::page

#endif // AOI_PAGE_TEXT_H
