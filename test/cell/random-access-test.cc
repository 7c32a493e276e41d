// SPDX-License-Identifier: GPL-2.0-only

// The three kinds of ALOHA, against closed forms.

#include "../simulation.h"

#include "ns3/aoi-attempt-calendar.h"
#include "ns3/aoi-random-access.h"

#include <set>

namespace ns3::aoi::test
{

namespace
{

using RandomAccess = Simulation;
using RandomAccessSlow = Simulation;

Result
StudyAccess(const std::string& name, const SourceTable& sources, uint64_t transmissions)
{
    StudyOptions options;
    options.scheduler = name;
    options.transmissions = transmissions;
    options.warn = [](const std::string&) {};
    return RunStudy(sources, options);
}

/// The weighted age in slots, with each source's chance of a delivery spelt out.
double
AlohaAge(const SourceTable& sources, const std::vector<double>& chances)
{
    double age = 0;
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        double success = chances[n] * (1 - sources[n].dropProbability);
        for (uint32_t m = 0; m < sources.GetN(); ++m)
        {
            success *= m == n ? 1 : 1 - chances[m];
        }
        age += sources.GetWeights()[n] * (0.5 + 1 / success);
    }
    return age;
}

TEST_F(RandomAccess, TenAlikeSourcesHaveTheTextbookAge)
{
    const Result result = StudyAccess("aloha", Alike(10, 0), 200'000);
    EXPECT_TRUE(IsClose(result.GetValidation().analytic, 0.0263117, 1e-5));
    EXPECT_TRUE(Matches(result.GetAge(), 0.0263117));
    EXPECT_TRUE(HasVerdict(result.GetValidation(), Verdict::AGREE));
    EXPECT_TRUE(IsClose(StudyAccess("aloha", Alike(1, 0), 1000).GetAge().mean, 0.0015));
}

TEST_F(RandomAccess, NoOtherChancesGiveALowerAge)
{
    std::mt19937 random(3);
    for (int trial = 0; trial < 50; ++trial)
    {
        std::vector<Source> rows(2 + random() % 6);
        for (Source& row : rows)
        {
            row = {"",
                   1.0 + static_cast<double>(random() % 50),
                   1,
                   0,
                   static_cast<double>(random() % 90) / 100};
        }
        const double cap = trial % 2 == 0 ? 1 : 0.2;
        const SourceTable sources = SourceTable(rows).WithBudget({cap});
        const detail::AccessPlan plan = detail::DesignAloha(sources);
        const double age = AlohaAge(sources, plan.chances);
        EXPECT_TRUE(IsClose(detail::AnalyzeAccess(sources, plan).weightedAoi, age));
        for (size_t k = 0; k < 2 * rows.size(); ++k)
        {
            std::vector<double> chances = plan.chances;
            EXPECT_LE(chances[k / 2], cap);
            chances[k / 2] = std::min(cap, chances[k / 2] * (k % 2 == 0 ? 0.99 : 1.01));
            EXPECT_GT(AlohaAge(sources, chances), age * (1 - 1e-8));
        }
    }
}

TEST_F(RandomAccess, AlohaAgreesWithRadiosSamplingDeadlinesAndCells)
{
    std::vector<Source> rows(6, {"", 1, 0.002, 0, 0.2});
    rows[0].weight = 5;
    rows[1].sampleInterval = 0.01;
    rows[2].missProbability = 0.5;
    StudyOptions options;
    options.scheduler = "aloha";
    options.wakeUpRadio = "802.11ba";
    options.energy = "cc2420";
    options.dutyCycle = 0.3;
    options.threshold = 0.03;
    options.channels = 2;
    options.precision = 0.04;
    options.warn = [](const std::string&) {};
    const Result result = RunStudy(SourceTable(rows), options);
    EXPECT_TRUE(HasVerdict(result.GetValidation(), Verdict::AGREE));
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        const SourceAge& predicted = result.GetAnalysis().value().sources[n];
        const MeasuredSource& measured = result.GetMeasurement().sources[n];
        EXPECT_LE(predicted.dutyCycle, 0.3);
        EXPECT_TRUE(IsClose(measured.dutyCycle.value(), predicted.dutyCycle, 0.04));
        EXPECT_TRUE(IsClose(result.GetEnergy()[n].GetBatteryLife().value(),
                            predicted.batteryLife.value(),
                            0.04));
        EXPECT_NEAR(measured.exceedance.value(),
                    result.GetTails()[n].exceedance.value().probability,
                    0.02);
    }
}

TEST_F(RandomAccessSlow, AThresholdReachesItsLimitAndNeverLosesToAloha)
{
    EXPECT_TRUE(
        IsClose(StudyAccess("threshold-aloha", Alike(1000, 0), 400'000).GetAge().mean, 1.42, 0.02));
    for (const SourceTable& sources :
         {Alike(2, 0), Alike(10, 0), Alike(100, 0), Alike(30, 0.5), MakePreset("ms2-even", 20)})
    {
        const double aloha =
            detail::AnalyzeAccess(sources, detail::DesignAloha(sources)).weightedAoi;
        EXPECT_LT(StudyAccess("threshold-aloha", sources, 100'000).GetAge().mean, 0.85 * aloha)
            << sources.GetN();
    }
}

TEST_F(RandomAccess, PureAlohaDeliversAsTheClosedFormSays)
{
    const SourceTable sources(
        {{"", 1, 0.001}, {"", 4, 0.003, 0, 0.2}, {"", 2, 0.0005}, {"", 1, 0.002}});
    const std::vector<double> rates = detail::DesignPureAloha(sources).rates;
    const Measurement measured = StudyAccess("pure-aloha", sources, 200'000).GetMeasurement();
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        // Each other node must be silent, and stay so for the packet's length.
        double ratio = 1 - sources[n].dropProbability;
        for (uint32_t m = 0; m < sources.GetN(); ++m)
        {
            const double silence = 1 / rates[m] - sources[m].meanService;
            ratio *= m == n ? 1 : silence * rates[m] * std::exp(-sources[n].meanService / silence);
        }
        const auto attempts = static_cast<double>(measured.sources[n].attempts.value());
        EXPECT_TRUE(IsClose(attempts / measured.duration, rates[n], 0.02));
        EXPECT_TRUE(
            IsClose(static_cast<double>(measured.sources[n].delivered) / attempts, ratio, 0.025));
    }
    EXPECT_TRUE(IsClose(detail::DesignPureAloha(Alike(500, 0)).rates[0] * 500 * 0.001, 0.5, 1e-6));
}

TEST_F(RandomAccess, PureAlohaKeepsADutyCycleInEveryHour)
{
    const SourceTable sources =
        SourceTable({{"", 1, 0.1}, {"", 1, 1.5}, {"", 1, 0.4, 0.5}}).WithBudget({0.01});
    const Measurement measured = StudyAccess("pure-aloha", sources, 30'000).GetMeasurement();
    EXPECT_TRUE(IsClose(measured.sources[1].dutyCycle.value(), 0.009, 0.02));
    for (const MeasuredSource& source : measured.sources)
    {
        EXPECT_LE(source.dutyCycle.value(), 0.01);
        // The last packet's wait falls in the next hour.
        EXPECT_LE(source.busiestHour.value(), 0.01 + 3.0 / 3600);
    }
}

TEST_F(RandomAccess, SaysWhereItDoesNotApply)
{
    const SourceTable unequal({{"", 1, 1}, {"", 1, 2}});
    EXPECT_TRUE(Refuses([&] { CreatePolicy("aloha", unequal); }, "needs equal slots"));
    EXPECT_TRUE(Refuses([&] { CreatePolicy("threshold-aloha", Alike(2, 0, 1)); }, "is random"));
    EXPECT_TRUE(
        Refuses([&] { CreatePolicy("pure-aloha", unequal.WithScenario(Scenario::DOWNLINK)); },
                "uplink"));
    const SourceTable bursty = Changed(Alike(2, 0.2), [](Source& row) { row.burstLength = 1; });
    EXPECT_TRUE(HasVerdict(StudyAccess("aloha", bursty, 1000).GetValidation(),
                           Verdict::OUTSIDE_MODEL,
                           "bursty"));
}

TEST_F(RandomAccess, RunsInAScenarioAndStopsWithItsBaseStation)
{
    const SourceTable sources = Alike(3, 0.1);
    PollingHelper polling(sources, CreatePolicy("aloha", sources));
    const auto cell = Install(polling, 3);
    cell.Get(0)->SetStopTime(Seconds(100));
    const auto tracer = AgeTracerHelper().Install(cell);
    Simulator::Run();
    EXPECT_LT(Simulator::Now().GetSeconds(), 101);
    EXPECT_TRUE(HasVerdict(Result(*tracer).GetValidation(), Verdict::AGREE));
}

TEST(Calendar, GivesAttemptsInTheirOrder)
{
    std::mt19937 random(8);
    detail::AttemptCalendar calendar(20, 10);
    std::set<detail::AttemptCalendar::Attempt> sorted;
    int64_t now = 0;
    for (uint32_t k = 0; k < 20'000; ++k)
    {
        const int64_t reach = random() % 50 == 0 ? 1'000'000 : 300;
        calendar.Add(*sorted.emplace(now + random() % reach, k).first);
        while (sorted.size() > random() % 30)
        {
            ASSERT_EQ(*calendar.FindFirst(), *sorted.begin());
            now = sorted.begin()->first;
            calendar.RemoveFirst();
            sorted.erase(sorted.begin());
        }
    }
}

} // namespace

} // namespace ns3::aoi::test
