// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PATTERN_LAYOUT_H
#define AOI_PATTERN_LAYOUT_H

#include "aoi-pattern-scanner.h"

namespace ns3::aoi::detail
{

/// Which words of a pattern's text are its entries.
struct PatternLayout
{
    PatternScanner start;           ///< A scanner at the first word after the headings
    size_t slots = 0;               ///< How many entries there are
    std::optional<size_t> column{}; ///< The column of entries, if the others are an index
    bool plain = false; ///< Whether the text has only entries, as WritePattern() writes them
    std::optional<SourceLookup::Key> key{}; ///< What the heading says that the entries are
};

/// Tells entries from headings and indices. Throws where that would be a guess.
PatternLayout FindPatternLayout(std::string_view text, const SourceLookup& lookup);

} // namespace ns3::aoi::detail

#endif // AOI_PATTERN_LAYOUT_H
