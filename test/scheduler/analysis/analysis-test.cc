// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

namespace ns3::aoi::test
{

namespace
{

struct Reference
{
    const char* name;
    std::vector<Source> sources;
    Pattern pattern;
    double pollTime;
    std::vector<double> ages;
    std::vector<double> peaks;
    double weighted;
    double bound; ///< 0 if there is no reference value
};

/// Ages from exact rational arithmetic; bounds to nine digits.
std::vector<Reference>
References()
{
    return {
        {"one source",
         {{"", 1, 2, 1, 0.25}},
         {0},
         0,
         {4.666666666666667},
         {4.666666666666667},
         4.666666666666667,
         4.66666667},
        {"round robin, no loss",
         {{"", 1, 1, 0, 0}, {"", 1, 1, 0, 0}, {"", 1, 1, 0, 0}},
         {0, 1, 2},
         0,
         {2.5, 2.5, 2.5},
         {4, 4, 4},
         2.5,
         2.5},
        {"round robin, loss",
         {{"", 1, 1, 0, 0.3}, {"", 1, 1, 0, 0.3}, {"", 1, 1, 0, 0.3}},
         {0, 1, 2},
         0,
         {3.7857142857142856, 3.7857142857142856, 3.7857142857142856},
         {5.285714285714286, 5.285714285714286, 5.285714285714286},
         3.7857142857142856,
         3.78571429},
        {"pattern of Fig. 2",
         {{"", 5, 1, 0, 0.2}, {"", 3, 2, 0, 0.5}, {"", 2, 3, 0, 0.1}},
         {0, 1, 0, 1, 2},
         0,
         {4.541666666666667, 8.833333333333334, 8.5},
         {6.625, 11, 13},
         6.620833333333334,
         6.39409405},
        {"the same with a poll time",
         {{"", 5, 1, 0, 0.2}, {"", 3, 2, 0, 0.5}, {"", 2, 3, 0, 0.1}},
         {0, 1, 0, 1, 2},
         0.25,
         {5.015497967479675, 9.773373983739837, 9.26388888888889},
         {7.40625, 12.25, 14.38888888888889},
         7.292538956639566,
         0},
        {"sources of Fig. 4",
         {{"", 0.2, 2, 1, 0.8}, {"", 0.8, 3, 1, 0.9}},
         {0, 1, 1, 1, 0, 1, 0, 1},
         0,
         {34.941451990632316, 44.27310339534705},
         {37, 45},
         42.4067731144041,
         41.6025342},
        {"the same slots, bunched",
         {{"", 0.2, 2, 1, 0.8}, {"", 0.8, 3, 1, 0.9}},
         {0, 0, 0, 1, 1, 1, 1, 1},
         0,
         {35.38407494145199, 44.32904481662754},
         {37, 45},
         42.540050841592425,
         41.6025342},
        {"sources of Fig. 5",
         {{"", 0.04, 25, 2, 0.5}, {"", 0.96, 24, 15, 0.81}},
         {0, 1, 1, 1, 1, 1, 1, 1, 1},
         0,
         {512.6428571428571, 315.72385487167384},
         {459, 166.76315789473685},
         323.60061496252115,
         317.433242},
        {"sources of Fig. 7b",
         {{"", 0.2, 10, 0, 0.1}, {"", 0.5, 1, 0, 0.5}, {"", 0.3, 1, 0, 0.95}},
         {0, 1, 2, 2, 1, 2, 2, 2, 1, 2},
         0,
         {21.61111111111111, 11.048872180451127, 62.90313776132793},
         {31.11111111111111, 13.666666666666666, 64.33333333333333},
         28.717599640846167,
         22.0742452},
        {"nearly dead link",
         {{"", 1, 0.001, 0.5, 0.999999}, {"", 1, 0.002, 0, 0}},
         {0, 0, 1, 0, 1},
         0,
         {2333.333273809651, 0.003892857142857143},
         {2333.3343333333332, 0.0055},
         1166.6685833333968,
         501.001999},
        {"service times a million apart",
         {{"", 1, 1e-06, 1, 0.1}, {"", 1, 1, 4, 0.1}},
         {0, 0, 0, 1},
         0,
         {2.500995720242396, 3.6111069444639443},
         {0.3703724814814815, 2.1111144444444445},
         3.05605133235317,
         2.06347323},
    };
}

TEST(Analysis, BothMethodsMatchExactArithmetic)
{
    for (const Reference& reference : References())
    {
        SCOPED_TRACE(reference.name);
        const SourceTable sources(reference.sources, reference.pollTime);
        for (const auto method : {AnalyzeMgf, AnalyzeMarkovChain})
        {
            const Analysis analysis = method(sources, reference.pattern);
            EXPECT_TRUE(IsClose(analysis.weightedAoi, reference.weighted));
            EXPECT_TRUE(reference.bound == 0 ||
                        IsClose(analysis.lowerBound, reference.bound, 1e-8));
            for (uint32_t n = 0; n < sources.GetN(); ++n)
            {
                EXPECT_TRUE(IsClose(analysis.sources[n].aoi, reference.ages[n]));
                EXPECT_TRUE(IsClose(analysis.sources[n].peakAoi, reference.peaks[n]));
            }
        }
    }
}

TEST(Analysis, MethodsAgreeOnRandomCases)
{
    Random random(1);
    for (uint32_t trial = 0; trial < 500; ++trial)
    {
        const SourceTable sources = random.Table(1 + trial % 9);
        const Pattern pattern = random.PatternFor(sources, trial % 60);
        const Analysis mgf = AnalyzeMgf(sources, pattern);
        const Analysis chain = AnalyzeMarkovChain(sources, pattern);
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            ASSERT_TRUE(IsClose(mgf.sources[n].aoi, chain.sources[n].aoi)) << trial;
            ASSERT_TRUE(IsClose(mgf.sources[n].peakAoi, chain.sources[n].peakAoi)) << trial;
        }
    }
}

TEST(Analysis, LongSumsLoseNothing)
{
    const SourceTable sources({{"", 1, 1e-6, 1, 0.1}, {"", 1, 0.7, 4, 0.999}});
    Pattern repeated;
    for (int k = 0; k < 500'000; ++k)
    {
        repeated.insert(repeated.end(), {0, 0, 0, 1});
    }
    EXPECT_TRUE(IsClose(AgeOf(sources, repeated), AgeOf(sources, {0, 0, 0, 1}), 1e-11));
}

TEST(Analysis, RefusesPatternsThatDoNotFitTheTable)
{
    const SourceTable sources = MakePreset("ms1", 3);
    for (const auto method : {AnalyzeMgf, AnalyzeMarkovChain})
    {
        EXPECT_TRUE(Refuses([&] { method(sources, {0, 2}); }, "row 2"));
        EXPECT_TRUE(Refuses([&] { method(sources, {0, 1, 2, 3}); }, "3 sources"));
        EXPECT_TRUE(Refuses([&] { method(sources, {}); }, "pattern"));
    }
}

} // namespace

} // namespace ns3::aoi::test
