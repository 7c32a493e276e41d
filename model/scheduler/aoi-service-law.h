// SPDX-License-Identifier: GPL-2.0-only

// The distributions of a service time. Each is fitted to the mean 1 and to a scov, which is the
// variance over the squared mean. The fits are inline because every random draw evaluates one.

#ifndef AOI_SERVICE_LAW_H
#define AOI_SERVICE_LAW_H

#include "aoi-numerics.h"
#include "aoi-source-table.h"

#include <complex>
#include <utility>

namespace ns3::aoi::detail
{

using Complex = std::complex<double>;

/// The uniform distribution reaches this far on either side of 1.
inline double
UniformHalfWidth(double scov)
{
    return std::sqrt(3 * scov);
}

/// The mean and the standard deviation of a lognormal service time's logarithm.
inline std::pair<double, double>
FitLognormal(double scov)
{
    const double variance = std::log1p(scov);
    return {-variance / 2, std::sqrt(variance)};
}

/// Two exponential phases with balanced means: a phase with the chance q has the rate 2 q.
struct HyperexponentialFit
{
    explicit HyperexponentialFit(double scov)
    {
        const double difference = std::sqrt((scov - 1) / (scov + 1));
        slow = 1 / ((scov + 1) * (1 + difference));
        slowInDraws = (1 - difference) / 2;
    }

    double slow;        ///< The chance of the slow phase, accurate at any scov
    double slowInDraws; ///< Equals `slow` but for rounding, on which a seed's draws depend
};

/// Replaces AUTOMATIC with a distribution for this scov. Throws if the scov is out of its range.
Distribution ResolveDistribution(Distribution distribution, double scov);

/// The cumulants of a source's service time.
Orders ServiceCumulants(const Source& source);

/// The decay of the service time S, which is -log E[exp(-rate S)]. It says how much of its state a
/// link with this forgetting rate has forgotten after S. The decays of independent times add up.
double ServiceDecay(const Source& source, double rate);

/// The decay of a time that has the first decay with this chance, and otherwise the second.
double MixedDecay(double chance, double first, double second);

/// The Laplace transform E[exp(-s S)] of a service time that is not deterministic or lognormal.
Complex ServiceTransform(Distribution distribution, double mean, double scov, Complex s);

} // namespace ns3::aoi::detail

#endif // AOI_SERVICE_LAW_H
