// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

#include <set>

namespace ns3::aoi::test
{

namespace
{

using MonitoredCell = Simulation;

TEST_F(MonitoredCell, EachUpdateIsDelayedOrLostAndTheCellRunsAsBefore)
{
    using Arrival = std::tuple<uint32_t, Time, Time>;
    const auto play = [](const SourceTable& sources) {
        PollingHelper polling(sources, Schedule{{}, {0.5, 0.5}});
        const ApplicationContainer cell = Install(polling, 2);
        const Recorder<uint32_t, Time, Time> traced(AgeTracerHelper().Install(cell), "Delivery");
        PollingHelper::AssignStreams(cell, 0);
        RunFor(10);
        Simulator::Destroy();
        std::set<Arrival> arrivals;
        for (const auto& call : traced.calls)
        {
            arrivals.insert(call.arguments);
        }
        return arrivals;
    };
    std::vector<Source> rows = Alike(2, 0.2, 1).GetSources();
    const std::set<Arrival> atBase = play(SourceTable(rows));
    rows[0].monitorDelay = 0.05;
    rows[1].monitorLoss = 0.25;
    const std::set<Arrival> atMonitor = play(SourceTable(rows));

    std::array<double, 2> sent{};
    std::array<double, 2> arrived{};
    for (const auto& [source, generated, received] : atBase)
    {
        const Time due = received + MilliSeconds(source == 0 ? 50 : 0);
        sent.at(source) += due < Seconds(10) ? 1 : 0;
        arrived.at(source) += static_cast<double>(atMonitor.count({source, generated, due}));
    }
    EXPECT_EQ(arrived[0] + arrived[1], atMonitor.size());
    EXPECT_EQ(arrived[0], sent[0]);
    EXPECT_NEAR(arrived[1] / sent[1], 0.75, 0.025);
}

TEST_F(MonitoredCell, StudiesAgreeWithTheAnalysisInMixesSlow)
{
    Random random(75);
    for (uint32_t trial = 0; trial < 12; ++trial)
    {
        SCOPED_TRACE(trial);
        StudyOptions options;
        options.scheduler = std::array{"rr", "pgaw", "best", "aloha"}.at(trial % 4);
        options.design.maxPatternSize = 12;
        options.design.effort = DesignEffort::QUICK;
        options.transmissions = 80'000;
        options.warn = [](const std::string&) {};
        options.monitorDelay = 20;
        options.channels = trial % 3 == 2 ? 2 : 1;
        options.dutyCycle = trial == 4 ? std::optional(0.1) : std::nullopt;
        options.threshold = 40;
        const bool fixedSlots = options.scheduler == "aloha" || trial == 8;
        options.access = trial == 8 ? Access::TIMED : Access::POLLED;
        const SourceTable table =
            fixedSlots ? Changed(Alike(3, 0.3), [](Source& row) { row.meanService = 2; })
                       : random.RealTable(3, 1).WithScenario(Scenario::UPLINK);
        const SourceTable sources = Changed(table, [&](Source& row) {
            row.weight = 1;
            row.dropProbability *= 0.4;
            row.burstLength = trial % 2 == 0 ? row.burstLength : 0;
            row.sampling = Sampling::POISSON;
            row.monitorLoss = random.Between(0.2, 0.6);
        });
        const Validation result = RunStudy(sources, options).GetValidation();
        EXPECT_TRUE(HasVerdict(result, Verdict::AGREE));
    }
}

TEST_F(MonitoredCell, TheWarmUpOutlastsALongDelay)
{
    StudyOptions options;
    options.scheduler = "rr";
    options.transmissions = 100;
    options.monitorDelay = 5;
    std::vector<Source> rows = Alike(2, 0).GetSources();
    rows[1].monitorDelay = 0;
    EXPECT_TRUE(IsClose(RunStudy(SourceTable(rows), options).GetAge().mean, 0.002 + 5.0 / 2));
}

TEST_F(MonitoredCell, TheAdaptivePolicyAllowsForLossesThatItCannotSee)
{
    std::vector<Source> rows = Alike(3, 0.3).GetSources();
    rows[0].monitorLoss = 0.8;
    const auto ageUnder = [&](const char* name) {
        PollingHelper polling(SourceTable(rows), CreatePolicy(name, SourceTable(rows)));
        return Measure(Install(polling, 3), 50).weightedAoi.value().mean;
    };
    EXPECT_LT(ageUnder("adaptive"), 0.85 * ageUnder("whittle"));
}

TEST_F(MonitoredCell, ALinkMeterMeasuresTheLinkAloneAndKeepsTheMonitor)
{
    const SourceTable sources = Changed(Alike(1, 0.2), [](Source& row) {
        row.monitorDelay = 0.1;
        row.monitorLoss = 0.5;
    });
    const ApplicationContainer cell = Install(sources, {0});
    PollingHelper::AssignStreams(cell, 0);
    const LinkMeter meter(cell);
    RunFor(5);
    const Source row = meter.GetSurvey().sources[0];
    EXPECT_NEAR(row.dropProbability, 0.2, 0.02);
    EXPECT_TRUE(IsClose(row.meanService, 0.001));
    EXPECT_EQ(std::pair(row.monitorDelay, row.monitorLoss),
              std::pair(sources[0].monitorDelay, sources[0].monitorLoss));
}

TEST_F(MonitoredCell, TheDownlinkIsRefused)
{
    const SourceTable sources = Changed(Alike(1, 0), [](Source& row) { row.monitorLoss = 0.1; });
    EXPECT_TRUE(Refuses([&] { Install(sources, {0}, Scenario::DOWNLINK); }, "for the uplink"));
}

} // namespace

} // namespace ns3::aoi::test
