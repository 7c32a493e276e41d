// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SIMULATION_H
#define AOI_SIMULATION_H

#include "support.h"

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace ns3::aoi::test
{

/// Gives each test a simulator of its own, with ns-3's defaults.
class Simulation : public testing::Test
{
  protected:
    void SetUp() override
    {
        RngSeedManager::SetSeed(1);
        RngSeedManager::SetRun(1);
    }

    void TearDown() override
    {
        Simulator::Destroy();
    }
};

/// While this exists, the sanitizer does not count new memory as leaked.
struct IgnoresLeaks
{
#ifdef __SANITIZE_ADDRESS__
    __lsan::ScopedDisabler disabler;
#endif
};

/// For a test that throws out of Simulator::Run(), where ns-3 never frees the running event.
using AbandonsAnEvent = IgnoresLeaks;

/// A Simulation that runs once for the uplink and once for the downlink.
class BothScenarios : public Simulation, public testing::WithParamInterface<Scenario>
{
};

inline std::string
NameScenario(const testing::TestParamInfo<Scenario>& info)
{
    return info.param == Scenario::UPLINK ? "Uplink" : "Downlink";
}

#define AOI_IN_BOTH_SCENARIOS(suite)                                                               \
    INSTANTIATE_TEST_SUITE_P(In,                                                                   \
                             suite,                                                                \
                             testing::Values(Scenario::UPLINK, Scenario::DOWNLINK),                \
                             NameScenario)

inline ApplicationContainer
Install(PollingHelper& polling, uint32_t count, Scenario scenario = Scenario::UPLINK)
{
    const auto base = CreateObject<Node>();
    NodeContainer nodes;
    nodes.Create(count);
    return scenario == Scenario::UPLINK ? polling.InstallUplink(base, nodes)
                                        : polling.InstallDownlink(base, nodes);
}

inline ApplicationContainer
Install(const SourceTable& sources, const Pattern& pattern, Scenario scenario = Scenario::UPLINK)
{
    PollingHelper polling(sources, pattern);
    return Install(polling, sources.GetN(), scenario);
}

inline void
RunFor(double seconds)
{
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
}

/// Fixes the cell's streams, runs it, and ends the simulation.
inline Measurement
Measure(const ApplicationContainer& cell, double seconds)
{
    PollingHelper::AssignStreams(cell, 0);
    const Ptr<AgeTracer> tracer = AgeTracerHelper().Install(cell);
    RunFor(seconds);
    Simulator::Destroy();
    return tracer->Measure();
}

/// Whether the verdict is this one, with this text in its message.
inline testing::AssertionResult
HasVerdict(const Validation& result, Verdict verdict, const std::string& text = "")
{
    const bool met = result.verdict == verdict && result.message.find(text) != std::string::npos;
    return (met ? testing::AssertionSuccess() : testing::AssertionFailure()) << result;
}

/// Whether a measurement has an interval below 3%, and is within four standard errors.
inline testing::AssertionResult
Matches(const std::optional<Estimate>& estimate, double expected)
{
    const bool met = estimate && estimate->GetHalfWidth().value_or(HUGE_VAL) < 0.03 * expected &&
                     std::abs(estimate->mean - expected) <= 4 * estimate->standardError;
    return (met ? testing::AssertionSuccess() : testing::AssertionFailure())
           << estimate.value_or(Estimate()) << " against " << expected;
}

/// Over 400 seeds, 92 to 98% of a study's intervals cover the analytic age, and none disagrees.
inline void
ExpectNominalCoverage(const SourceTable& sources, const StudyOptions& options)
{
    int covered = 0;
    for (uint64_t run = 1; run <= 400; ++run)
    {
        RngSeedManager::SetRun(run);
        const Result result = RunStudy(sources, options);
        const Estimate age = result.GetAge();
        const double error = std::abs(age.mean - result.GetValidation().analytic);
        covered += error <= age.GetHalfWidth().value() ? 1 : 0;
        EXPECT_NE(result.GetValidation().verdict, Verdict::DISAGREE);
    }
    EXPECT_GE(covered, 368);
    EXPECT_LE(covered, 392);
}

/// Records the calls of a trace source, each with its time and context.
template <typename... Arguments>
class Recorder
{
  public:
    struct Call
    {
        Time time;
        uint32_t context;
        std::tuple<Arguments...> arguments;
    };

    Recorder(const Ptr<Object>& object, const std::string& trace)
    {
        EXPECT_TRUE(
            object->TraceConnectWithoutContext(trace, MakeCallback(&Recorder::Record, this)));
    }

    std::vector<Call> calls;

  private:
    void Record(Arguments... arguments)
    {
        calls.push_back({Simulator::Now(), Simulator::GetContext(), {arguments...}});
    }
};

} // namespace ns3::aoi::test

#endif // AOI_SIMULATION_H
