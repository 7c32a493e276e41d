// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-energy-use.h"

#include <numeric>

namespace ns3::aoi
{

std::string
ToString(RadioState state)
{
    constexpr std::array NAMES{"sleep", "starting", "listen", "rx", "tx", "off"};
    return NAMES.at(static_cast<size_t>(state));
}

std::ostream&
operator<<(std::ostream& os, RadioState state)
{
    return os << ToString(state);
}

double
EnergyUse::GetTotal() const
{
    return std::accumulate(joules.begin(), joules.end(), 0.0);
}

std::optional<double>
EnergyUse::GetBatteryLife() const
{
    if (drainRate)
    {
        return *drainRate > 0 ? std::optional(1 / *drainRate) : std::nullopt;
    }
    return GetTotal() > 0 ? std::optional(capacity * poweredTime / GetTotal()) : std::nullopt;
}

} // namespace ns3::aoi
