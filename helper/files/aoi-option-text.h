// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OPTION_TEXT_H
#define AOI_OPTION_TEXT_H

// Parses the values of options, as a user writes them. Each parser throws on invalid text.

#include <string>
#include <vector>

namespace ns3::aoi::detail
{

/// The items of a list, without the white space around each.
std::vector<std::string> SplitList(const std::string& list, char separator = ',');

/// The text itself, which must be one of the choices.
std::string ParseChoice(const std::string& text, const std::vector<std::string>& choices);

/// Reads true, false, 1 or 0. Empty text means true, as in --check.
bool ParseFlag(const std::string& text);

/// A number from 0 to 1, or a percentage.
double ParseShare(const std::string& text);

/// A time that is not negative, in seconds.
double ParseSeconds(const std::string& text);

/// Numbers with commas between them.
std::vector<double> ParseNumbers(const std::string& list);

} // namespace ns3::aoi::detail

#endif // AOI_OPTION_TEXT_H
