// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SOURCE_LOOKUP_H
#define AOI_SOURCE_LOOKUP_H

#include "ns3/aoi-source-table.h"

#include <deque>
#include <functional>
#include <optional>
#include <set>
#include <string_view>
#include <unordered_map>

namespace ns3::aoi::detail
{

/// Whether the character stands between the entries of a pattern.
inline bool
SeparatesEntries(char c)
{
    switch (c)
    {
    case ' ':
    case '\t':
    case ',':
    case ';':
    case '|':
    case '"':
    case '\'':
    case '[':
    case ']':
    case '(':
    case ')':
    case '{':
    case '}':
        return true;
    default:
        return false;
    }
}

/// The text up to its first separator.
std::string_view FirstWord(std::string_view text);

/// A whole number as programs write one: 4, 4., 4.0e+00 or R's 4L.
std::optional<uint64_t> ReadWholeEntry(std::string_view word);

/// Tells which source an entry of a pattern stands for. It indexes the names on first need.
class SourceLookup
{
  public:
    /// A pattern is all row numbers or all names, or else an index would pass for entries.
    enum Key
    {
        ROW,
        NAME
    };

    /// The table must outlive this.
    SourceLookup(const SourceTable& sources, Key key, bool pausesAside = false);

    /// Whether pauses take no column or row, and go with the word before them.
    bool SetsPausesAside() const
    {
        return m_pausesAside;
    }

    /// Whether the word has a plus sign before a digit or point, and is no source's name.
    bool MayBePause(std::string_view word) const;

    Key GetKey() const
    {
        return m_key;
    }

    uint32_t GetN() const
    {
        return m_sources.GetN();
    }

    /// The source, counted from 0, if the word stands for one.
    std::optional<uint32_t> Find(std::string_view word) const;

    /// The same, but throws with the likely cause if it stands for none, or for several.
    uint32_t Get(std::string_view word) const;

    /// Whether some source has this name, whatever the key.
    bool IsName(std::string_view word) const;

    /// The length of the longest name with separators in it that opens the text; 0 if none does.
    size_t MatchCompoundName(std::string_view text) const;

  private:
    /// Every way in which the names may be written.
    struct Spellings
    {
        std::unordered_map<std::string_view, uint32_t> sources;
        std::deque<std::string> escaped; ///< Keys that are not in the table itself
        std::set<size_t, std::greater<>> compoundLengths;

        void Add(std::string_view spelling, uint32_t source);
    };

    const Spellings& GetSpellings() const;
    [[noreturn]] void Refuse(std::string_view word) const;

    const SourceTable& m_sources;
    Key m_key;
    bool m_pausesAside;
    mutable Spellings m_spellings;
};

} // namespace ns3::aoi::detail

#endif // AOI_SOURCE_LOOKUP_H
