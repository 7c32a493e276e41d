// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PATTERN_HEADING_H
#define AOI_PATTERN_HEADING_H

#include "aoi-pattern-scanner.h"

#include <vector>

namespace ns3::aoi::detail
{

/// What a word says when it heads a column or a row of a pattern.
enum class Label
{
    UNKNOWN,
    NEUTRAL, ///< Such as x, V1 or pattern
    SLOT,    ///< Of an index
    SOURCE,  ///< Of the entries
    NAME,    ///< Of the entries, which are names
    ROW      ///< Of an index, or of entries that are row numbers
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
    /// Reads the row that the scanner is at, and moves past it. Nothing if it must be entries.
    static std::optional<PatternHeading> Read(PatternScanner& scanner, const SourceLookup& lookup);

    bool Has(Label label) const;

    PatternScanner::Word first;
    size_t width = 0;
    std::vector<Label> labels; ///< Of the first few words
    bool certain = false;      ///< Otherwise the rows below must show that it is no entry
    bool allKnown = true;      ///< Every word is a usual heading
    bool isName = false;       ///< It is one word, and a source has that name
    bool numeric = false;      ///< Its first word is a number
    size_t counted = 0;        ///< How many columns it numbers, if that is all it does
};

} // namespace ns3::aoi::detail

#endif // AOI_PATTERN_HEADING_H
