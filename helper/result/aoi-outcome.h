// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OUTCOME_H
#define AOI_OUTCOME_H

#include "aoi-tails.h"

#include "ns3/aoi-verdict.h"

namespace ns3::aoi::detail
{

/// What the runs of a study say together.
struct Outcome
{
    /// All runs as one.
    const Measurement& GetMeasurement(const Record& record) const
    {
        return pooled ? *pooled : record.replications.front().measurement;
    }

    std::optional<Measurement>
        pooled;                    ///< A single run is not copied: it may have a million sources
    std::vector<EnergyUse> energy; ///< By source: the mean run, emptied at the earliest time of any
    Validation validation;         ///< Without a prediction, only its verdict and message hold
    bool partial = false;          ///< A run was interrupted or is missing
};

/// A run that is cut short may leave whole cells unsimulated, and their nodes with no bill.
inline bool
WasBilled(const EnergyUse& use)
{
    return use.poweredTime > 0 || use.capacity > 0;
}

/// Half the width of the 95% interval, if there is an estimate and it has one.
std::optional<double> HalfWidthOf(const std::optional<Estimate>& estimate);

/// Puts the runs in order, drops interrupted ones that would only spoil the others, and pools them.
Outcome Conclude(Record& record, const Tails& tails);

} // namespace ns3::aoi::detail

#endif // AOI_OUTCOME_H
