// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

namespace ns3::aoi::test
{

namespace
{

SourceTable
InThePapersModel(const SourceTable& sources)
{
    return Changed(sources, [](Source& row) {
        row.missProbability = row.burstLength = row.sampleInterval = 0;
    });
}

TEST(RealLinksDesignSlow, BestBeatsItsPlainDesignAndItsRivals)
{
    Random random(41);
    uint32_t gains = 0;
    for (uint32_t trial = 0; trial < 14; ++trial)
    {
        const uint32_t count = std::array{1, 2, 3, 4, 8, 20, 60}.at(trial % 7);
        const SourceTable sources = random.RealTable(count, trial % 2 == 0 ? 2 : 5);
        const double age = AgeOf(sources, DesignBest(sources));
        const double plain = AgeOf(sources, DesignBest(InThePapersModel(sources)));
        EXPECT_LE(age, plain * (1 + 1e-11)) << trial;
        EXPECT_GE(age, LowerBound(sources) * (1 - 1e-9)) << trial;
        gains += age < 0.99 * plain ? 1 : 0;
        for (const char* rival : {"rr", "sams3", "sams3g"})
        {
            EXPECT_LE(age, AgeOf(sources, Design(rival, sources).pattern) * (1 + 1e-11))
                << rival << " in trial " << trial;
        }
    }
    EXPECT_GE(gains, 5U);
}

TEST(RealLinksDesign, BestKeepsToItsSizeLimit)
{
    const SourceTable sources = Random(42).RealTable(6);
    DesignOptions options;
    options.maxPatternSize = 9;
    EXPECT_LE(DesignBest(sources, options).size(), 9U);
}

TEST(RealLinksDesign, SamplingChangesNoDesign)
{
    const SourceTable plain = Random(43).Table(4);
    const SourceTable sampled =
        Changed(plain, [](Source& row) { row.sampleInterval = row.weight; });
    EXPECT_EQ(DesignBest(sampled), DesignBest(plain));
    EXPECT_EQ(DesignPgaw(sampled), DesignPgaw(plain));
}

TEST(RealLinksDesign, NoOtherProbabilitiesBeatThoseOfPgaw)
{
    Random random(44);
    for (uint32_t trial = 0; trial < 40; ++trial)
    {
        const SourceTable sources =
            Changed(random.RealTable(2), [](Source& row) { row.burstLength = 0; });
        const std::vector<double> best = DesignPgaw(sources);
        for (const double factor : {0.5, 0.99, 1.01, 2.0})
        {
            const double first = factor * best[0] / (factor * best[0] + best[1]);
            EXPECT_LT(AnalyzePgaw(sources, best).weightedAoi,
                      AnalyzePgaw(sources, {first, 1 - first}).weightedAoi);
        }
    }
}

TEST(RealLinksDesign, SchedulersSayWhatTheyLeaveOut)
{
    const SourceTable sampled = Changed(Alike(2, 0.2), [](Source& row) { row.sampleInterval = 1; });
    const SourceTable timeouts = Changed(sampled, [](Source& row) {
        row.missProbability = 0.1;
        row.timeout = 0.01;
    });
    const SourceTable bursts = Changed(timeouts, [](Source& row) { row.burstLength = 1; });
    for (const std::string& name : GetSchedulerNames())
    {
        EXPECT_EQ(GetDesignCaveat(name, sampled), "");
        EXPECT_EQ(GetDesignCaveat(name, timeouts).empty(), name != "rr" && name != "eywa") << name;
        EXPECT_EQ(GetDesignCaveat(name, bursts).empty(), name == "best") << name;
    }
    EXPECT_EQ(GetDesignCaveat("eywa", timeouts.WithScenario(Scenario::DOWNLINK)), "");
    EXPECT_EQ(GetDesignCaveat("eywa", bursts),
              "eywa does not allow for the table's timeouts and burst lengths; best does");
    EXPECT_EQ(DesignEywa(bursts).size(), 2U);
    EXPECT_TRUE(Refuses([&] { GetDesignCaveat("fifo", bursts); }, "unknown scheduler"));
}

} // namespace

} // namespace ns3::aoi::test
