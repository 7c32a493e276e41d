// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TEST_FLOWS_H
#define AOI_TEST_FLOWS_H

#include "../simulation.h"

namespace ns3::aoi::test
{

/// A source, when its sample was generated, and when it was received.
using Delivery = std::tuple<uint32_t, Time, Time>;

/// A tracer on flows, and each delivery that it has counted.
class Traced
{
  public:
    explicit Traced(const std::vector<Flow>& flows)
        : tracer(AgeTracerHelper().InstallOnFlows(flows))
    {
        tracer->TraceConnectWithoutContext("Delivery", MakeCallback(&Traced::Record, this));
    }

    /// Whether it counted just these, of which there are at least so many, and has no caveat.
    testing::AssertionResult Saw(const std::vector<Delivery>& truth, size_t atLeast = 1) const
    {
        const auto [got, expected] =
            std::mismatch(deliveries.begin(), deliveries.end(), truth.begin(), truth.end());
        const std::string caveats = detail::JoinCaveats(tracer->Measure());
        if (deliveries == truth && truth.size() >= atLeast && caveats.empty())
        {
            return testing::AssertionSuccess();
        }
        auto failure = testing::AssertionFailure();
        failure << deliveries.size() << " deliveries for " << truth.size() << "; " << caveats;
        if (got != deliveries.end() && expected != truth.end())
        {
            failure << "; number " << got - deliveries.begin() << " is "
                    << testing::PrintToString(*got) << " for " << testing::PrintToString(*expected);
        }
        return failure;
    }

    Ptr<AgeTracer> tracer;
    mutable std::vector<Delivery> deliveries;

  private:
    void Record(uint32_t source, Time generated, Time received) const
    {
        deliveries.emplace_back(source, generated, received);
    }
};

inline testing::AssertionResult
HasCaveat(const AgeTracer& tracer, const std::string& text)
{
    const std::string caveats = detail::JoinCaveats(tracer.Measure());
    const bool met = caveats.find(text) != std::string::npos;
    return (met ? testing::AssertionSuccess() : testing::AssertionFailure()) << caveats;
}

} // namespace ns3::aoi::test

#endif // AOI_TEST_FLOWS_H
