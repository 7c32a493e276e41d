// SPDX-License-Identifier: GPL-2.0-only

#include "warnings.h"

#include "../../helper/files/aoi-text.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::command
{

namespace
{

std::vector<std::string> g_warnings;

} // namespace

void
Warn(const std::string& warning)
{
    if (detail::NoteOnce(g_warnings, warning))
    {
        detail::PrintWarning(warning);
    }
}

void
WarnOfAll(const std::vector<std::string>& warnings)
{
    std::for_each(warnings.begin(), warnings.end(), Warn);
}

const std::vector<std::string>&
GetWarnings()
{
    return g_warnings;
}

} // namespace ns3::aoi::command
