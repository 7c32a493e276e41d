// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OUTCOME_H
#define AOI_OUTCOME_H

#include "aoi-tails.h"

#include "ns3/aoi-verdict.h"

namespace ns3::aoi::detail
{

/// The pooled measurement of a study's runs, and the verdict on it.
struct Outcome
{
    /// The measurement of all runs together.
    const Measurement& GetMeasurement(const Record& record) const
    {
        return pooled ? *pooled : record.replications.front().measurement;
    }

    std::optional<Measurement> pooled; ///< Absent for a single run, to avoid a large copy
    std::vector<EnergyUse> energy; ///< Each source's mean over the runs; emptyAt is the earliest
    Validation validation; ///< Without an analysis, only verdict, message and simulated are set
    bool partial = false;  ///< Whether a run was interrupted or is missing
};

/// Whether a node's energy was counted. An interrupted run may leave whole cells unsimulated.
inline bool
WasBilled(const EnergyUse& use)
{
    return use.poweredTime > 0 || use.capacity > 0;
}

/// Half the width of the 95% interval, if there is an estimate and it has one.
std::optional<double> HalfWidthOf(const std::optional<Estimate>& estimate);

/// Sorts the runs by RngRun, pools them, and finds the verdict. A run that was interrupted in its
/// warm-up is dropped, unless it is the only one left.
Outcome Conclude(Record& record, const Tails& tails);

} // namespace ns3::aoi::detail

#endif // AOI_OUTCOME_H
