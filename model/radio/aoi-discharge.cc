// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-discharge.h"

#include "ns3/double.h"
#include "ns3/integer.h"

#include <boost/math/tools/roots.hpp>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

constexpr double SECONDS_PER_HOUR = 3600;

/// Reads an attribute. A missing one gives NaN, so that no life is projected.
double
ReadNumber(const EnergySourceBase& source, const std::string& attribute)
{
    return FindNumber(source, attribute).value_or(NAN);
}

/// Bisects for the point where a margin reaches zero. None unless it does so between 0 and `end`.
template <typename Margin>
std::optional<double>
FindExhaustion(const Margin& margin, double end)
{
    if (!(end > 0 && margin(0.0) > 0 && margin(end) <= 0))
    {
        return std::nullopt;
    }
    using namespace boost::math::tools;
    return bisect(margin, 0.0, end, eps_tolerance<double>(40)).second;
}

} // namespace

std::optional<double>
FindNumber(const EnergySourceBase& source, const std::string& attribute)
{
    DoubleValue value;
    return source.GetAttributeFailSafe(attribute, value) ? std::optional(value.Get())
                                                         : std::nullopt;
}

std::optional<double>
ProjectRvLife(const EnergySourceBase& source, double cutOff, double current)
{
    IntegerValue terms(0);
    source.GetAttributeFailSafe("RvBatteryModelNumOfTerms", terms);
    const double beta = ReadNumber(source, "RvBatteryModelBetaValue");
    const double idealMinutes =
        (1 - cutOff) * ReadNumber(source, "RvBatteryModelAlphaValue") / (1000 * current);

    // Charge that has yet to diffuse to the electrode counts as spent.
    const auto margin = [&](double minutes) {
        double spent = minutes;
        for (int64_t m = 1; m <= terms.Get(); ++m)
        {
            const double decay = std::pow(beta * static_cast<double>(m), 2);
            spent -= 2 * std::expm1(-decay * minutes) / decay;
        }
        return idealMinutes - spent;
    };
    const std::optional<double> minutes = FindExhaustion(margin, idealMinutes);
    return minutes ? std::optional(60 * *minutes) : std::nullopt;
}

double
RecoverLiIonFullVoltage(const EnergySourceBase& source, double current)
{
    return source.GetSupplyVoltage() -
           ReadNumber(source, "InternalResistance") * (ReadNumber(source, "TypCurrent") - current);
}

std::optional<double>
ProjectLiIonLife(const EnergySourceBase& source, double cutOff, double fullVoltage, double current)
{
    const double rated = ReadNumber(source, "RatedCapacity");
    const double nominal = ReadNumber(source, "NomCapacity");
    const double hump = fullVoltage - ReadNumber(source, "ExpCellVoltage");
    const double decay = 3 / ReadNumber(source, "ExpCapacity");
    const double polarization = std::abs((fullVoltage - ReadNumber(source, "NominalCellVoltage") +
                                          hump * std::expm1(-decay * nominal)) *
                                         (rated / nominal - 1));
    const double plateau =
        fullVoltage - hump + polarization +
        ReadNumber(source, "InternalResistance") * (ReadNumber(source, "TypCurrent") - current);

    // The usable watt-hours, less the integral of the voltage over the ampere-hours drawn.
    const auto margin = [&](double drawn) {
        return (1 - cutOff) * source.GetInitialEnergy() / SECONDS_PER_HOUR - plateau * drawn -
               polarization * rated * std::log1p(-drawn / rated) +
               hump * std::expm1(-decay * drawn) / decay;
    };
    // The curve collapses just before the rated capacity.
    const std::optional<double> drawn =
        FindExhaustion(margin, rated * (1 - std::max(polarization / plateau, 1e-9)));
    return drawn ? std::optional(*drawn * SECONDS_PER_HOUR / current) : std::nullopt;
}

std::optional<double>
ProjectGenericLife(const EnergySourceBase& source, double current, double peakCurrent)
{
    const double most = ReadNumber(source, "MaxCapacity");
    const double nominal = ReadNumber(source, "NominalCapacity");
    const double typical = ReadNumber(source, "TypicalDischargeCurrent");
    const double knee = ReadNumber(source, "ExponentialVoltage");
    const double hump = ReadNumber(source, "FullVoltage") - knee;
    const double decay = 3 / ReadNumber(source, "ExponentialCapacity");
    const double polarization =
        (knee - ReadNumber(source, "NominalVoltage") + hump * std::exp(-decay * nominal)) *
        (1 - nominal / most) / (nominal + typical);
    const double headroom = knee - ReadNumber(source, "CutoffVoltage") +
                            ReadNumber(source, "InternalResistance") * (typical - peakCurrent);

    // The margin is the volts above the cut-off, as a function of the ampere-hours drawn.
    const auto margin = [&](double drawn) {
        return headroom + hump * std::exp(-decay * drawn) -
               polarization * (peakCurrent + drawn) / (1 - drawn / most);
    };
    const std::optional<double> drawn = FindExhaustion(margin, most * (1 - 1e-9));
    return drawn ? std::optional(*drawn * SECONDS_PER_HOUR / current) : std::nullopt;
}

} // namespace ns3::aoi::detail
