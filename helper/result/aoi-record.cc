// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-record.h"

#include "../files/aoi-option-text.h"
#include "../files/aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

double
SecondsAmong(const Defaults& defaults, const std::string& name)
{
    const auto found = defaults.find(name);
    try
    {
        return found == defaults.end() ? 0 : ParseNumber(found->second, Suffix::TIME_UNIT);
    }
    catch (const Error&)
    {
        return 0; // ParseNumber() lacks only ns-3's units of a picosecond or less
    }
}

DesignObjective
ParseObjective(const std::string& name)
{
    const std::vector<std::string> names(OBJECTIVE_NAMES.begin(), OBJECTIVE_NAMES.end());
    return static_cast<DesignObjective>(
        std::find(names.begin(), names.end(), ParseChoice(name, names)) - names.begin());
}

} // namespace ns3::aoi::detail
