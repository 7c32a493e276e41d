// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ENERGY_USE_H
#define AOI_ENERGY_USE_H

#include <array>
#include <optional>
#include <ostream>
#include <string>

namespace ns3::aoi
{

/// @addtogroup aoi-radio
/// @{

/// What a node's main radio is doing.
enum class RadioState
{
    SLEEP,    ///< Only the wake-up receiver listens
    STARTING, ///< Woken, and not yet ready
    LISTEN,   ///< On, with nothing to receive
    RX,       ///< Receiving an update
    TX,       ///< Sending an update
    OFF       ///< The battery is empty
};

/// The state in lower case.
std::string ToString(RadioState state);

/// Prints ToString().
std::ostream& operator<<(std::ostream& os, RadioState state);

/// What a radio has consumed since its energy model was attached.
struct EnergyUse
{
    /// The states that draw power: all before RadioState::OFF.
    static constexpr size_t STATES = static_cast<size_t>(RadioState::OFF);

    std::array<double, STATES> joules{}; ///< By RadioState
    double poweredTime = 0;              ///< Seconds in those states
    double capacity = 0;                 ///< Joules that the source holds when full
    std::optional<double> emptyAt;       ///< Simulation time in seconds at which it first ran out

    /// One over the source's life in seconds, or zero for none. Only set where that life is not
    /// the capacity over this radio's mean power: with other consumers, a harvester or a cut-off.
    std::optional<double> drainRate = std::nullopt;

    /// Joules in all states.
    double GetTotal() const;

    /// Seconds that a full source lasts under its mean load so far, or until it first ran out.
    /// None if it is not running down, or if its life cannot be projected.
    std::optional<double> GetBatteryLife() const;
};

/// @}

} // namespace ns3::aoi

#endif // AOI_ENERGY_USE_H
