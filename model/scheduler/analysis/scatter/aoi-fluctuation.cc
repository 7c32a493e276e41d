// SPDX-License-Identifier: GPL-2.0-only

// The variance of a finite run's mean age, by the central limit theorem for renewal-reward
// processes. A source's deliveries are taken as a renewal process whose interval Y is a geometric
// number of identically distributed attempts. A run's error is then the mean of
//   Y^2/2 + S Y - age Y,
// where S is the service time of the delivery that opened the interval.

#include "../../aoi-monitor.h"
#include "aoi-cumulants.h"
#include "aoi-scatter.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

double
VarianceRate(const Orders& attempt, double success, const Orders& ownSlot)
{
    const double p = 1 - success;
    const double g1 = 1 / success;
    const double g2 = p * g1 * g1;
    const double g3 = g2 * g1 * (1 + p);
    const double g4 = g2 * g1 * g1 * (1 + p * (4 + p));
    const double a = attempt[1];
    const double b = attempt[2];
    const double c = attempt[3];
    const double d = attempt[4];
    const Orders y{
        {0,
         g1 * a,
         g1 * b + g2 * a * a,
         g1 * c + 3 * g2 * a * b + g3 * a * a * a,
         g1 * d + g2 * (4 * a * c + 3 * b * b) + 6 * g3 * a * a * b + g4 * a * a * a * a}};
    const double slope = (y[1] - y[2] / y[1]) / 2;
    const double ofInterval = (y[4] + 2 * y[2] * y[2]) / 4 + slope * (y[3] + slope * y[2]);
    const double ofService =
        ownSlot[2] * (y[2] + y[1] * y[1]) + y[1] * (2 * ownSlot[2] * slope + ownSlot[3]);
    return std::max(0.0, ofInterval + ofService) / y[1];
}

} // namespace

void
AddFluctuation(const SourceTable& sources,
               const std::vector<double>& slots,
               bool cyclic,
               const Orders& step,
               Analysis& analysis)
{
    // A loss affects one source, but a long service time delays all sources at once.
    double independent = 0;
    double shared = 0;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        SourceAge& source = analysis.sources[n];
        const Orders attempt = cyclic ? Orders{}.Add(step, 1 / slots[n]) : step;
        const double success = (cyclic ? 1 : slots[n]) * ArrivalChance(sources[n]);
        source.varianceRate = VarianceRate(attempt, success, SlotCumulants(sources, n));
        const double fromLoss = VarianceRate({{0, attempt[1]}}, success, {});
        independent += source.weight * source.weight * fromLoss;
        analysis.detail.sources[n].sharedRate = std::max(0.0, source.varianceRate - fromLoss);
        shared += source.weight * std::sqrt(analysis.detail.sources[n].sharedRate);
    }
    analysis.varianceRate = independent + shared * shared;
}

} // namespace ns3::aoi::detail
