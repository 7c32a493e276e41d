// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SERVICE_TIME_H
#define AOI_SERVICE_TIME_H

#include "ns3/aoi-source-table.h"
#include "ns3/random-variable-stream.h"

namespace ns3::aoi
{

/// @addtogroup aoi-link
/// @{

/**
 * Makes a stream of service times, in seconds, with the source's mean, distribution and scov
 * (variance over squared mean). It is a Boost.Random distribution that draws on an ns-3 stream.
 * Throws if the source's values do not fit together.
 */
Ptr<RandomVariableStream> CreateServiceTime(const Source& source);

/**
 * The stream behind CreateServiceTime(), for use wherever ns-3 takes a random variable.
 * With Antithetic, each draw is the opposite quantile of the plain one; a gamma distribution then
 * throws above a scov of 30.
 */
class ServiceTimeVariable : public RandomVariableStream
{
  public:
    /// Returns the TypeId, with its attributes Mean, Scov and Distribution.
    static TypeId GetTypeId();

    /// Takes all three attributes from a source. Throws if they do not fit together.
    void Fit(const Source& source);

    double GetValue() override;
    uint32_t GetInteger() override;

  private:
    void SetMean(double mean);
    double GetMean() const;
    void SetScov(double scov);
    double GetScov() const;
    void SetDistribution(std::string name);
    std::string GetDistribution() const;

    Distribution m_fitted = Distribution::AUTOMATIC; ///< The shape in use; AUTOMATIC until checked
    Distribution m_requested = Distribution::AUTOMATIC; ///< The shape that the user asked for
    double m_mean = 1;                                  ///< The mean in seconds
    double m_scov = 0;                                  ///< Variance over squared mean
};

/// @}

} // namespace ns3::aoi

#endif // AOI_SERVICE_TIME_H
