// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RECORD_H
#define AOI_RECORD_H

#include "aoi-plan.h"

#include "ns3/aoi-energy-use.h"
#include "ns3/aoi-measurement.h"

#include <array>
#include <map>
#include <optional>

namespace ns3::aoi::detail
{

/// Values of attributes and global values, as text, by full name.
using Defaults = std::map<std::string, std::string>;

/// The value of a time attribute in seconds, or 0 if the defaults do not have it.
double SecondsAmong(const Defaults& defaults, const std::string& name);

/// The inputs of a simulation, apart from the plan and RngRun.
struct Setup
{
    std::optional<SourceTable> sources; ///< The simulated table, with the plan's weights
    std::optional<Scenario> scenario;   ///< None for flows
    uint32_t seed = 1;
    uint64_t cycles = 0;       ///< How many cycles to measure; 0 in a user's scenario
    uint64_t warmUpCycles = 0; ///< 0 if the user set the warm-up
    int64_t firstStream = 0;   ///< This cell's first random stream; not stored in files
    bool logsHours = false;    ///< Whether any cell needs its busiest hour measured; not stored
    bool wakeUp = false;
    double duration = 0;   ///< Seconds to measure in place of the cycles, if above 0
    double threshold = 0;  ///< In seconds. Not stored, since each run has its own copy
    double wakeUpMiss = 0; ///< 1 if every wake-up is missed, which a table cannot express
    std::optional<double> burstLength; ///< Set only to 0, which a table cannot express either
    std::string transceiver;           ///< Empty if the study billed no energy
    std::vector<double> quantiles;
    DesignObjective objective = DesignObjective::MEAN;
    Defaults attributes;                      ///< The ns-3 defaults that were changed
    std::map<std::string, double> parameters; ///< See Result::WithParameters()
    std::optional<bool> everySource = false;  ///< None in a file from before there were groups

    /// Whether the verdict may use no groups. An earlier release's result keeps its verdict so.
    bool TestsEverySource() const
    {
        return everySource.value_or(true);
    }
};

/// Calls `visit` with the key in JSON, the command's option and the member of each setting that a
/// result stores. A setting that is listed here is saved, loaded and repeated by a report.
template <typename Visit>
void
VisitStoredSettings(const Visit& visit)
{
    visit("wake_up", "wakeUp", &Setup::wakeUp);
    visit("wake_up_miss", "wakeUpMiss", &Setup::wakeUpMiss);
    visit("burst_length", "burstLength", &Setup::burstLength);
    visit("energy", "energy", &Setup::transceiver);
    visit("quantiles", "quantiles", &Setup::quantiles);
}

/// As VisitStoredSettings(), for the limits of a table's budget.
template <typename Visit>
void
VisitStoredLimits(const Visit& visit)
{
    visit("duty_cycle", "dutyCycle", &Budget::dutyCycle);
    visit("base_duty_cycle", "baseDutyCycle", &Budget::baseDutyCycle);
    visit("battery_life", "batteryLife", &Budget::batteryLife);
    visit("station_duty_cycle", "stationDutyCycle", &Budget::stationDutyCycle);
}

inline const char*
NameOf(const std::optional<Scenario>& scenario)
{
    return !scenario ? "flows" : scenario == Scenario::UPLINK ? "uplink" : "downlink";
}

/// The names of the objectives in options and files, in the order of their values.
inline constexpr std::array OBJECTIVE_NAMES{"mean", "peak", "max", "deadline"};

inline const char*
NameOf(DesignObjective objective)
{
    return OBJECTIVE_NAMES.at(static_cast<size_t>(objective));
}

/// The inverse of NameOf(). Throws on an unknown name.
DesignObjective ParseObjective(const std::string& name);

/// The inputs that are needed to repeat a comparison.
struct ComparedInput
{
    Setup setup;
    std::map<std::string, std::string> options; ///< The command's options that Setup lacks
};

/// What one run measured.
struct Replication
{
    uint64_t rngRun = 0;
    bool partial = false; ///< Whether the run was interrupted
    Measurement measurement;
    std::vector<EnergyUse> energy; ///< For each source; empty if no energy was billed
};

/// Positions in metres. They are used only for a report's map.
struct Layout
{
    using Place = std::array<double, 2>;

    std::vector<Place> nodes{}; ///< One for each source, or empty
    std::vector<Place> baseStations{};
};

/// A plan, its set-up and its runs. A design that was not simulated has no runs.
struct Record
{
    Plan plan;
    Setup setup{};
    std::vector<Replication> replications{};   ///< Conclude() sorts them by RngRun
    std::map<uint64_t, std::string> missing{}; ///< Why a planned RngRun has no result
    Layout layout{};
    std::vector<std::string> leftOut{};  ///< Names of unreachable nodes that the table lacks
    std::vector<std::string> warnings{}; ///< WarningsOf() adds those that follow from other fields
};

} // namespace ns3::aoi::detail

#endif // AOI_RECORD_H
