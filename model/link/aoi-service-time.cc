// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-service-time.h"

#include "../scheduler/aoi-service-law.h"
#include "aoi-antithetic.h"
#include "aoi-stream-engine.h"

#include "ns3/double.h"
#include "ns3/string.h"

#include <boost/random/bernoulli_distribution.hpp>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/lognormal_distribution.hpp>
#include <boost/random/uniform_real_distribution.hpp>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(ServiceTimeVariable);

namespace
{

/// One draw with mean 1.
double
DrawShape(Distribution distribution, double scov, detail::StreamEngine engine)
{
    using namespace boost::random;
    switch (distribution)
    {
    case Distribution::EXPONENTIAL:
        // In single precision, which is plenty for a shape, a draw takes one number and not two.
        return exponential_distribution<float>()(engine);
    case Distribution::GAMMA:
        return gamma_distribution<>(1 / scov, scov)(engine);
    case Distribution::LOGNORMAL: {
        const auto [mu, sigma] = detail::FitLognormal(scov);
        return lognormal_distribution<>(mu, sigma)(engine);
    }
    case Distribution::UNIFORM:
        return 1 + detail::UniformHalfWidth(scov) * uniform_real_distribution<>(-1, 1)(engine);
    case Distribution::HYPEREXPONENTIAL: {
        // Boost's hyperexponential_distribution allocates on each draw; its two steps do not.
        const double slow = detail::HyperexponentialFit(scov).slowInDraws;
        const double phase = bernoulli_distribution<>(slow)(engine) ? slow : 1 - slow;
        return exponential_distribution<>(2 * phase)(engine);
    }
    default:
        return 1;
    }
}

} // namespace

TypeId
ServiceTimeVariable::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::ServiceTimeVariable")
                            .SetParent<RandomVariableStream>()
                            .SetGroupName("Aoi")
                            .AddConstructor<ServiceTimeVariable>()
                            .AddAttribute("Mean",
                                          "The mean, in seconds.",
                                          DoubleValue(1),
                                          MakeDoubleAccessor(&ServiceTimeVariable::SetMean,
                                                             &ServiceTimeVariable::GetMean),
                                          MakeDoubleChecker<double>(0))
                            .AddAttribute("Scov",
                                          "The variance over the squared mean.",
                                          DoubleValue(0),
                                          MakeDoubleAccessor(&ServiceTimeVariable::SetScov,
                                                             &ServiceTimeVariable::GetScov),
                                          MakeDoubleChecker<double>(0))
                            .AddAttribute("Distribution",
                                          "A name as in a source table; empty chooses by the scov.",
                                          StringValue(""),
                                          MakeStringAccessor(&ServiceTimeVariable::SetDistribution,
                                                             &ServiceTimeVariable::GetDistribution),
                                          MakeStringChecker());
    return tid;
}

void
ServiceTimeVariable::Fit(const Source& source)
{
    m_fitted = detail::CheckSource(source).distribution;
    m_requested = source.distribution;
    m_mean = source.meanService;
    m_scov = source.scov;
}

double
ServiceTimeVariable::GetValue()
{
    // Attributes arrive one by one, so only a draw can tell whether they fit together.
    if (m_fitted == Distribution::AUTOMATIC)
    {
        Fit({"", 1, m_mean, m_scov, 0, m_requested});
    }
    // Mirrored random bits would not do: the samplers reject some, and are not monotone in them.
    const double shape = DrawShape(m_fitted, m_scov, {Peek(), false});
    return m_mean * (IsAntithetic() ? detail::OppositeQuantile(m_fitted, m_scov, shape) : shape);
}

uint32_t
ServiceTimeVariable::GetInteger()
{
    return static_cast<uint32_t>(GetValue());
}

void
ServiceTimeVariable::SetMean(double mean)
{
    m_mean = mean;
    m_fitted = Distribution::AUTOMATIC;
}

double
ServiceTimeVariable::GetMean() const
{
    return m_mean;
}

void
ServiceTimeVariable::SetScov(double scov)
{
    m_scov = scov;
    m_fitted = Distribution::AUTOMATIC;
}

double
ServiceTimeVariable::GetScov() const
{
    return m_scov;
}

void
ServiceTimeVariable::SetDistribution(std::string name)
{
    m_requested = ParseDistribution(name);
    m_fitted = Distribution::AUTOMATIC;
}

std::string
ServiceTimeVariable::GetDistribution() const
{
    return ToString(m_requested);
}

Ptr<RandomVariableStream>
CreateServiceTime(const Source& source)
{
    auto variable = CreateObject<ServiceTimeVariable>();
    variable->Fit(source);
    return variable;
}

} // namespace ns3::aoi
