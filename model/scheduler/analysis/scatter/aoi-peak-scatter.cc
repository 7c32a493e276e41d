// SPDX-License-Identifier: GPL-2.0-only

// The variance and third cumulant of a run's mean peak age, by the delta method for a ratio. The
// mean peak is the run's length over its number of deliveries, plus their mean service time. So
// each slot adds to the error its own length and, if it delivers, its service time minus the mean
// peak. The order of the slots matters only with bursts. The division turns an error e into about e
// + e^2 / interval, which adds to the skewness.

#include "../aoi-extras.h"
#include "aoi-cumulants.h"
#include "aoi-scatter.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

void
AddPeakScatter(const SourceTable& sources,
               const std::vector<double>& slots,
               bool cyclic,
               const Orders& step,
               const std::vector<BurstEffect>& bursts,
               Analysis& analysis)
{
    const double clockVariance = std::max(0.0, step[2]) / step[1];
    const double clockThird = step[3] / step[1];

    PeakScatter& weighted = analysis.detail.peak;
    double interval = 0;
    double withClock = 0;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const Source& source = sources[n];
        const SourceAge& age = analysis.sources[n];
        PeakScatter& peak = analysis.detail.sources[n].peak;
        const double y = age.deliveryInterval;
        const Orders service = ServiceCumulants(source);
        const double fails = 1 - (1 - FailureChance(source)) * (cyclic ? 1 : slots[n]);
        const double anyAttempt =
            cyclic ? AttemptCumulants(sources, n)[1] : step[1] - sources.GetPollTimeOf(n);
        const double together = 2 * (service[2] + y * (anyAttempt - source.meanService));
        const double outages = 2 * y * y * y * bursts[n].correlationSum * source.dropProbability *
                               (1 - FailureWhileUp(source));
        const double own = y * (y * y * fails + service[2]) + outages;
        const double ownThird = y * y * (y * y * y * fails * (1 + fails) + 7 * service[3]) +
                                3 * outages * y * (source.burstLength + y);
        peak.varianceRate = std::max(0.0, y * (y * clockVariance + together) + own);
        peak.sharedRate = y * y * clockVariance;
        peak.thirdRate =
            y * y * y * clockThird + ownThird + 3 * peak.varianceRate * peak.varianceRate / y;
        if (std::isnan(age.peakAoi))
        {
            peak.varianceRate = peak.thirdRate = age.peakAoi;
        }

        const double w = age.weight;
        interval += w * y;
        withClock += w * together;
        weighted.varianceRate += w * w * own;
        weighted.thirdRate += w * w * w * (ownThird + 3 * own * own / y);
    }
    weighted.thirdRate +=
        interval * (6 * clockVariance * weighted.varianceRate +
                    interval * interval * (clockThird + 3 * clockVariance * clockVariance));
    // Under P-GAW the sources compete for slots. That lowers the scatter, and is left out.
    weighted.varianceRate =
        std::max(0.0, weighted.varianceRate + interval * (interval * clockVariance + withClock));
    if (std::isnan(analysis.weightedPeakAoi))
    {
        weighted.varianceRate = weighted.thirdRate = analysis.weightedPeakAoi;
    }
}

} // namespace ns3::aoi::detail
