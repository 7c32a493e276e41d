// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RECORD_H
#define AOI_RECORD_H

#include "aoi-plan.h"

#include "ns3/aoi-energy-use.h"
#include "ns3/aoi-measurement.h"

#include <map>
#include <optional>

namespace ns3::aoi::detail
{

/// Values of attributes and global values, as text, by full name.
using Defaults = std::map<std::string, std::string>;

/// The time that an attribute is given among the defaults, or else 0.
double SecondsAmong(const Defaults& defaults, const std::string& name);

/// All that decides a simulation, apart from the plan and RngRun.
struct Setup
{
    std::optional<SourceTable> sources; ///< As they really are, with the plan's weights
    std::optional<Scenario> scenario;   ///< None for flows
    uint32_t seed = 1;
    uint64_t cycles = 0;       ///< To measure; 0 in a user's scenario
    uint64_t warmUpCycles = 0; ///< 0 if the user set the warm-up
    int64_t firstStream = 0;   ///< Of one cell among several; not stored
    bool logsHours = false; ///< Whether any cell of the table needs the busiest hours; not stored
    bool wakeUp = false;
    double duration = 0;               ///< Seconds to measure in place of the cycles, if above 0
    double threshold = 0;              ///< Seconds. Not stored, since each run has its own copy
    double wakeUpMiss = 0;             ///< Beyond the table
    std::optional<double> burstLength; ///< Likewise
    std::string transceiver;           ///< Empty if the study billed no energy
    std::vector<double> quantiles;
    Defaults attributes;                      ///< Defaults that were changed
    std::map<std::string, double> parameters; ///< Of a user's scenario
};

/// All that decides a comparison.
struct ComparedInput
{
    Setup setup;
    std::map<std::string, std::string> options; ///< Those of the command that no Setup holds
};

/// One run.
struct Replication
{
    uint64_t rngRun = 0;
    bool partial = false; ///< Interrupted
    Measurement measurement;
    std::vector<EnergyUse> energy; ///< By source, or empty
};

/// Where things stand, in metres. It is for a map, and decides nothing.
struct Layout
{
    using Place = std::array<double, 2>;

    std::vector<Place> nodes{}; ///< By source, or empty
    std::vector<Place> baseStations{};
};

/// The runs of one set-up. A design alone has none.
struct Record
{
    Plan plan;
    Setup setup{};
    std::vector<Replication> replications{};   ///< By rising RngRun, once concluded
    std::map<uint64_t, std::string> missing{}; ///< Why a planned RngRun has no result
    Layout layout{};
    std::vector<std::string> leftOut{};  ///< Unreachable nodes that the table lacks
    std::vector<std::string> warnings{}; ///< Without those that WarningsOf() derives from the rest
};

} // namespace ns3::aoi::detail

#endif // AOI_RECORD_H
