// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_VERDICT_H
#define AOI_VERDICT_H

#include "aoi-measurement.h"

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-analysis.h"
#include "ns3/aoi-error.h"

#include <ostream>

#if AOI_WITH_NS3
#include "ns3/aoi-age-tracer.h"
#endif

namespace ns3::aoi
{

/// @addtogroup aoi-age
/// @{

/// How a simulation stands to its analysis.
enum class Verdict
{
    AGREE,        ///< No age differs, and the run was long enough to tell
    DISAGREE,     ///< One differs. A correct model gets this in at most 1 run of 1,000
    INCONCLUSIVE, ///< Too short to tell
    OUTSIDE_MODEL ///< The analysis does not cover the scenario
};

/// agree, disagree, inconclusive or outside-model.
std::string ToString(Verdict verdict);

/// A verdict with its grounds. Times are seconds.
struct Validation
{
    Verdict verdict = Verdict::INCONCLUSIVE; ///< The outcome
    std::string message;                     ///< Why, or how long to run
    std::vector<uint32_t> differing;         ///< Sources that differ, the clearest first
    double analytic = 0;                     ///< The predicted weighted age
    double lowerBound = 0;                   ///< For cyclic patterns
    double excess = 0;                       ///< Analysis::GetExcess()
    std::optional<Estimate> simulated;       ///< The measured weighted age
    std::vector<Verdict> cells{}; ///< What the same tests say of each cell, if there are several
};

/// Sets measured mean and peak ages against an analysis; a Result also tests exceedance.
/// Throws if their sources or weights differ.
Validation Validate(const Measurement& measurement, const Analysis& analysis);

#if AOI_WITH_NS3
/// Sets what a tracer has measured so far against an analysis.
Validation Validate(const AgeTracer& tracer, const Analysis& analysis);
#endif

/// The seconds to simulate after the warm-up so that the verdict is not inconclusive.
double DurationForVerdict(const Analysis& analysis);

/// The same, so that it also shows this difference in the weighted age, such as 0.005.
double DurationForPrecision(const Analysis& analysis, double precision);

namespace detail
{
/// For an age below the bound.
constexpr const char* BOUND_DOES_NOT_BIND = "it binds only cyclic patterns, within any budget";

/// Also tests each exceedance that is both measured and predicted. The tails may be empty.
Validation ValidateWithTails(const Measurement& measurement,
                             const Analysis& analysis,
                             const std::vector<SourceTail>& tails);
} // namespace detail

/// Prints the analytic and simulated ages, the bound and the verdict.
std::ostream& operator<<(std::ostream& os, const Validation& validation);

/// @}

} // namespace ns3::aoi

#endif // AOI_VERDICT_H
