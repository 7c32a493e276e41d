// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-option-text.h"

#include "aoi-text.h"

#include "ns3/aoi-error.h"

namespace ns3::aoi::detail
{

std::vector<std::string>
SplitList(const std::string& list, char separator)
{
    std::vector<std::string> items;
    std::istringstream text(list);
    for (std::string item; std::getline(text, item, separator);)
    {
        items.emplace_back(Trim(item));
    }
    return items;
}

std::string
ParseChoice(const std::string& text, const std::vector<std::string>& choices)
{
    if (std::find(choices.begin(), choices.end(), text) == choices.end())
    {
        Fail("unknown value ", Quote(text), "; use one of ", Join(choices));
    }
    return text;
}

bool
ParseFlag(const std::string& text)
{
    const std::string value =
        text.empty() ? "true" : ParseChoice(text, {"false", "0", "true", "1"});
    return value == "true" || value == "1";
}

double
ParseShare(const std::string& text)
{
    const double share = ParseNumber(text, Suffix::PERCENT);
    if (share < 0 || share > 1)
    {
        Fail("must be from 0 to 1, or a percentage with its % sign, not ", share);
    }
    return share;
}

double
ParseSeconds(const std::string& text)
{
    const double seconds = ParseNumber(text, Suffix::TIME_UNIT);
    if (seconds < 0)
    {
        Fail("a time must not be negative");
    }
    return seconds;
}

std::vector<double>
ParseNumbers(const std::string& list)
{
    std::vector<double> numbers;
    for (const std::string& item : SplitList(list))
    {
        numbers.push_back(ParseNumber(item));
    }
    return numbers;
}

} // namespace ns3::aoi::detail
