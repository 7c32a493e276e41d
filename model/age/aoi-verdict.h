// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_VERDICT_H
#define AOI_VERDICT_H

#include "aoi-measurement.h"

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-analysis.h"
#include "ns3/aoi-error.h"

#include <limits>
#include <ostream>

#if AOI_WITH_NS3
#include "ns3/aoi-age-tracer.h"
#endif

namespace ns3::aoi
{

/// @addtogroup aoi-age
/// @{

/// Whether a simulation agrees with its analysis.
enum class Verdict
{
    AGREE,        ///< No age differs, and the run was long enough to tell
    DISAGREE,     ///< An age differs. A correct model gets this in at most 1 run of 1,000
    INCONCLUSIVE, ///< The run was too short to tell
    OUTSIDE_MODEL ///< The analysis does not cover the scenario
};

/// The name of a verdict: agree, disagree, inconclusive or outside-model.
std::string ToString(Verdict verdict);

/// A verdict, and the figures that it is based on. Times are in seconds.
struct Validation
{
    Verdict verdict = Verdict::INCONCLUSIVE; ///< The outcome
    std::string message;                     ///< The reason for the verdict, or how long to run
    std::vector<uint32_t> differing; ///< The sources that differ, from 0, the clearest case first
    double analytic = 0;             ///< The predicted weighted age
    double lowerBound = 0;           ///< A lower bound on the weighted age of cyclic patterns
    double excess = 0; ///< How far the predicted age is above the bound, as a share of it
    std::optional<Estimate> simulated; ///< The measured weighted age
    std::vector<Verdict> cells{};      ///< The verdict of each cell, if there are several cells
    /// How many sources were tested singly. In a run that agrees, the others were tested in groups.
    uint32_t testedSingly = 0;
};

/// Compares the measured mean and peak ages with an analysis. Throws if their sources or weights
/// differ. Only a Result also tests the exceedance, the share of time above a deadline. A run that
/// is shorter than DurationForVerdict() may test its rare sources in groups.
Validation Validate(const Measurement& measurement, const Analysis& analysis);

#if AOI_WITH_NS3
/// Compares what a tracer has measured so far with an analysis.
Validation Validate(const AgeTracer& tracer, const Analysis& analysis);
#endif

/// The seconds to simulate after the warm-up, so that the verdict is rarely inconclusive, and tests
/// every source singly.
double DurationForVerdict(const Analysis& analysis);

/// The seconds to simulate after the warm-up, if rare sources may be tested in groups. This is less
/// than DurationForVerdict() only where that takes over 20 million transmissions.
double DurationForVerdictInGroups(const Analysis& analysis);

/// The seconds to simulate after the warm-up, so that the run gives a verdict and can detect this
/// relative error in the weighted age. A precision of 0.005 means 0.5%.
double DurationForPrecision(const Analysis& analysis, double precision);

namespace detail
{
/// The explanation that is printed when an age is below the lower bound.
constexpr const char* BOUND_DOES_NOT_BIND = "it binds only cyclic patterns, within any budget";

/// A table has no groups if this many transmissions are advised for every single source. Such a run
/// takes seconds, so little could be gained.
constexpr double SINGLY_UP_TO = 2e7;

/// The transmissions up to which a table has no groups, with or without --everySource.
constexpr double
SinglyUpTo(bool everySource)
{
    return everySource ? std::numeric_limits<double>::infinity() : SINGLY_UP_TO;
}

/// The seconds to simulate, so that the run can detect this relative error in the weighted age.
double DurationToDetect(const Analysis& analysis, double precision);

/// Does what Validate() does, and also tests each exceedance that is both measured and predicted.
/// The tails may be empty.
Validation ValidateWithTails(const Measurement& measurement,
                             const Analysis& analysis,
                             const std::vector<SourceTail>& tails,
                             double singlyUpTo = SINGLY_UP_TO);
} // namespace detail

/// Prints the analytic and simulated ages, the bound and the verdict.
std::ostream& operator<<(std::ostream& os, const Validation& validation);

/// @}

} // namespace ns3::aoi

#endif // AOI_VERDICT_H
