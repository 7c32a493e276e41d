// SPDX-License-Identifier: GPL-2.0-only

// Patterns that replace one another during a run, and patterns that leave sources out.

#include "../simulation.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace ns3::aoi::test
{
namespace
{

using NewPatterns = BothScenarios;
AOI_IN_BOTH_SCENARIOS(NewPatterns);

Pattern
InTurn(uint32_t sources)
{
    Pattern pattern(sources);
    std::iota(pattern.begin(), pattern.end(), 0);
    return pattern;
}

Pattern
TakeSlots(CyclicPolicy& policy, size_t count)
{
    Pattern slots(count);
    std::generate(slots.begin(), slots.end(), [&] { return policy.Next(); });
    return slots;
}

TEST_P(NewPatterns, FrequentReplacementGivesTheAgesOfThePatternItself)
{
    const SourceTable sources = Alike(20, 0);
    const auto policy = CreateObject<CyclicPolicy>();
    PollingHelper polling(sources, policy);
    const auto cell = Install(polling, 20, GetParam());
    for (int k = 0; k < 1000; ++k)
    {
        Simulator::Schedule(MicroSeconds(6500 + 7000 * k), [=] { policy->SetPattern(InTurn(20)); });
    }
    for (const MeasuredSource& source : Measure(cell, 7).sources)
    {
        EXPECT_TRUE(IsClose(source.aoi.value().mean, 0.001 + 0.020 / 2, 2e-3));
    }
}

TEST(NewPattern, BeginsWithItsFirstSlotUnlessASourceStarves)
{
    const auto policy = CreateObject<CyclicPolicy>();
    policy->Start(Alike(4, 0));
    const auto replaceAndTake = [&](size_t count) {
        policy->SetPattern(InTurn(4));
        return TakeSlots(*policy, count);
    };
    // The last source is owed 3/4 of a slot for each of these patterns.
    for (int k = 0; k < 3; ++k)
    {
        EXPECT_EQ(replaceAndTake(3), (Pattern{0, 1, 2}));
    }
    EXPECT_EQ(replaceAndTake(3), (Pattern{3, 0, 1}));
    EXPECT_EQ(replaceAndTake(5), (Pattern{2, 3, 0, 1, 2}));
    EXPECT_EQ(replaceAndTake(1), (Pattern{0}));
}

TEST(NewPattern, NoSequenceOfPatternsStarvesASource)
{
    std::mt19937 random(1);
    for (int trial = 0; trial < 30; ++trial)
    {
        // Each pattern has another length and order, and is cut short after a few slots.
        const uint32_t count = 3 + random() % 10;
        const auto policy = CreateObject<CyclicPolicy>();
        policy->Start(Alike(count, 0));
        std::vector<size_t> waited(count);
        for (int k = 0; k < 200; ++k)
        {
            Pattern pattern = InTurn(count);
            for (uint32_t extra = random() % count; extra > 0; --extra)
            {
                pattern.insert(pattern.begin() + random() % 3, random() % 2);
            }
            std::reverse(pattern.begin(), k % 2 == trial % 3 ? pattern.end() : pattern.begin());
            policy->SetPattern(pattern);
            for (const uint32_t source : TakeSlots(*policy, 1 + random() % 3))
            {
                std::for_each(waited.begin(), waited.end(), [](size_t& slots) { ++slots; });
                waited[source] = 0;
            }
            // A source is starved within two cycles, and then waits at most for each other one.
            ASSERT_LE(*std::max_element(waited.begin(), waited.end()), 2 * 2 * count + 3 * count);
        }
    }
}

TEST_P(NewPatterns, OneMayLeaveOutAbsentNodesAndAPresentOneIsNamed)
{
    for (const bool leaves : {true, false})
    {
        const auto policy = CreateObject<CyclicPolicy>();
        PollingHelper polling(Alike(3, 0), policy);
        const auto cell = Install(polling, 3, GetParam());
        cell.Get(2)->SetStopTime(Seconds(leaves ? 1 : 0));
        Simulator::Schedule(Seconds(1), [=] { policy->SetPattern({0, 2}); });
        const auto tracer = AgeTracerHelper().Install(cell);
        RunFor(2);
        const auto later = AgeTracerHelper().Install(cell);
        RunFor(2);
        Simulator::Destroy();

        const Folder folder;
        for (const auto& traced : {tracer, later})
        {
            Result(*traced).Save(folder / "run.json");
            const Result result = Result::Load({folder / "run.json"});
            const Validation& verdict = result.GetValidation();
            EXPECT_TRUE(HasVerdict(verdict, Verdict::OUTSIDE_MODEL));
            EXPECT_EQ(verdict.message.find("were present: '2'") == std::string::npos, leaves);
            EXPECT_FALSE(result.GetAnalysis());
        }
        EXPECT_TRUE(IsClose(later->Measure().sources[0].aoi.value().mean, 0.002, 1e-3));
        EXPECT_EQ(later->Measure().weightedAoi.has_value(), leaves);
    }
}

} // namespace
} // namespace ns3::aoi::test
