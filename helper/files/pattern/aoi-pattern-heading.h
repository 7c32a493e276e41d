// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PATTERN_HEADING_H
#define AOI_PATTERN_HEADING_H

#include "aoi-pattern-scanner.h"

#include <vector>

namespace ns3::aoi::detail
{

/// What a word means when it heads a column or a row of a pattern.
enum class Label
{
    UNKNOWN,
    NEUTRAL, ///< A usual heading that says nothing, such as x, V1 or pattern
    SLOT,    ///< The heading of an index
    SOURCE,  ///< The heading of the entries
    NAME,    ///< The heading of entries that are names
    ROW      ///< The heading of an index, or of entries that are row numbers
};

Label ToLabel(std::string_view word);

/// Tells whether words count up from 0 or 1, as 1 2 3 and V1 V2 V3 do.
class CountingCheck
{
  public:
    void Add(std::string_view word);

    bool Holds() const
    {
        return m_holds;
    }

  private:
    bool m_holds = true;
    std::string_view m_prefix;
    std::optional<uint64_t> m_last;
};

/// A row above the entries of a pattern.
struct PatternHeading
{
    /// Reads the scanner's row, and moves past it. Returns nothing if the row cannot be a heading.
    static std::optional<PatternHeading> Read(PatternScanner& scanner, const SourceLookup& lookup);

    bool Has(Label label) const;

    PatternScanner::Word first;
    size_t width = 0;
    std::vector<Label> labels; ///< The labels of the words, up to a limit
    bool certain = false; ///< Whether the row is surely a heading; if not, the rows below decide
    bool allKnown = true; ///< Whether every word is a usual heading
    bool isName = false;  ///< Whether the row is one word, which is a source's name
    bool numeric = false; ///< Whether the first word is a number
    size_t counted = 0;   ///< How many columns the row numbers, if it does nothing else
};

} // namespace ns3::aoi::detail

#endif // AOI_PATTERN_HEADING_H
