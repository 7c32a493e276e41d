// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_STUDY_H
#define AOI_STUDY_H

#include "ns3/aoi-measurement.h"
#include "ns3/aoi-polling-net-device.h"
#include "ns3/aoi-radio-energy-model.h"
#include "ns3/aoi-schedulers.h"

#include <map>
#include <optional>

namespace ns3::aoi::command
{

/// A schedule, the table that it was made for, and its prediction.
struct Plan
{
    std::string scheduler; ///< "given" for a user's own pattern
    SourceTable sources;
    Schedule schedule;                ///< Empty for an age-aware policy
    std::optional<Analysis> analysis; ///< None for an age-aware policy
};

/// All that decides a simulation, apart from the plan and RngRun.
struct Setup
{
    explicit Setup(SourceTable simulated)
        : sources(std::move(simulated))
    {
    }

    bool HasThreshold() const
    {
        return attributes.count("ns3::aoi::AgeTracer::Threshold") > 0;
    }

    SourceTable sources; ///< As they really are, with the plan's weights
    Scenario scenario = Scenario::UPLINK;
    uint32_t seed = 1;
    uint64_t cycles = 0;       ///< To measure
    uint64_t warmUpCycles = 0; ///< 0 if the user set the warm-up
    bool wakeUp = false;
    double wakeUpMiss = 0;
    std::optional<double> burstLength;
    std::string transceiver; ///< Empty if energy is not measured
    std::vector<double> quantiles;
    std::map<std::string, std::string> attributes; ///< Defaults set on the command line
};

/// One run.
struct Replication
{
    uint64_t rngRun = 0;
    bool partial = false; ///< Interrupted
    Measurement measurement;
    std::vector<EnergyUse> energy; ///< By source, or empty
};

/// The runs of one set-up.
struct Study
{
    Plan plan;
    Setup setup;
    std::vector<Replication> replications;   ///< By rising RngRun, once concluded
    std::map<uint64_t, std::string> missing; ///< Why a planned RngRun has no result
};

} // namespace ns3::aoi::command

#endif // AOI_STUDY_H
