// SPDX-License-Identifier: GPL-2.0-only

// Short visits, and cells that run for only a part of the window.

#include "../simulation.h"

namespace ns3::aoi::test
{
namespace
{

class Visits : public Simulation
{
  protected:
    void Make(uint32_t count)
    {
        tracer = CreateObject<AgeTracer>();
        tracer->SetWeights(std::vector<double>(count, 1));
    }

    /// A source joins and leaves, and delivers every 100 ms in a part of its visit. Times are ms.
    void Visit(uint32_t source, int joins, int length, int first, int last)
    {
        tracer->SetPresent(source, false);
        Simulator::Schedule(MilliSeconds(joins), &AgeTracer::SetPresent, tracer, source, true);
        for (int time = first; time <= last; time += 100)
        {
            const Time now = MilliSeconds(joins + time);
            Simulator::Schedule(now, &AgeTracer::NotifyDelivery, tracer, source, now);
        }
        Simulator::Schedule(MilliSeconds(joins + length),
                            &AgeTracer::SetPresent,
                            tracer,
                            source,
                            false);
    }

    /// Two cells of two sources each, whose ages are 20 ms and 200 ms.
    std::vector<ApplicationContainer> MakeCells()
    {
        std::vector<Source> rows(4, {"", 1, 0.01});
        rows[2].meanService = rows[3].meanService = 0.1;
        rows[0].cell = rows[1].cell = "fast";
        rows[2].cell = rows[3].cell = "slow";
        const SourceTable sources(rows);
        auto cells = PollingHelper(sources, Pattern{0, 1, 2, 3})
                         .InstallCells(NodeContainer(2), NodeContainer(4));
        tracer = AgeTracerHelper().InstallOnCells(sources, cells);
        return cells;
    }

    Ptr<AgeTracer> tracer;
};

TEST_F(Visits, TheWaitForAFirstDeliveryCountsAlthoughAllVisitsAreShort)
{
    // Every fourth visitor, and also the first, never delivers.
    Make(43);
    for (uint32_t n = 0; n < 43; ++n)
    {
        Visit(n, 1000 * static_cast<int>(n), 550, 500, n % 4 == 0 ? 0 : 500);
    }
    RunFor(43);
    const Result result(*tracer);
    const Measurement& measured = result.GetMeasurement();
    EXPECT_TRUE(tracer->IsWarm());
    EXPECT_LT(measured.start, 2);

    // The age rises once in 10 of the window's 41 visits. A delivery splits it in two in 31 visits.
    const double area = 10 * 0.55 * 0.55 / 2 + 31 * (0.5 * 0.5 + 0.05 * 0.05) / 2;
    EXPECT_TRUE(IsClose(result.GetAge().mean, (area + 0.05 * 0.05 / 2) / (41 * 0.55 + 0.05)));
    EXPECT_TRUE(IsClose(measured.weightedPeakAoi.value(), 0.5));
    EXPECT_TRUE(result.GetWarnings().empty());
}

TEST_F(Visits, AResultFromTheWarmUpSaysSo)
{
    Make(2);
    Visit(0, 0, 5000, 100, 300);
    Visit(1, 500, 5000, 100, 300);
    RunFor(1);
    EXPECT_TRUE(HasVerdict(Result(*tracer).GetValidation(),
                           Verdict::OUTSIDE_MODEL,
                           "the warm-up had not ended"));
}

TEST_F(Visits, OnlyALongSilenceGetsAWarning)
{
    Make(6);
    Visit(0, 0, 30000, 0, 29900);
    Visit(1, 5000, 20000, 5000, 15000);
    Visit(2, 5000, 3000, 1, 0);
    Visit(3, 5000, 250, 1, 0);
    Visit(4, 5000, 99, 10, 10);
    Visit(5, 5000, 2000, 0, 1700);
    RunFor(29);
    const std::vector<std::string> warnings = Result(*tracer).GetWarnings();
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_EQ(warnings[0],
              "These sources fall silent, and their ages rise until they leave or the window ends: "
              "'2' for the last 5 s, '3' for the last 3 s.");
}

TEST_F(Visits, ACellCountsOnlyWhileItRuns)
{
    using Change = std::function<void(ApplicationContainer&)>;
    const Change nodesStartLate = [](auto& cell) {
        cell.Get(1)->SetStartTime(Seconds(90));
        cell.Get(2)->SetStartTime(Seconds(90));
    };
    for (const Change& change : {nodesStartLate,
                                 Change([](auto& cell) { cell.Start(Seconds(90)); }),
                                 Change([](auto& cell) { cell.Stop(Seconds(10)); })})
    {
        change(MakeCells()[1]);
        RunFor(100);
        Simulator::Destroy();
        const Result result(*tracer);
        EXPECT_NEAR(result.GetMeasurement().sources[2].presence, 0.1, 0.004);
        EXPECT_NEAR(result.GetMeasurement().duration, 100, 0.5);
        EXPECT_TRUE(IsClose(result.GetAge().mean, (0.02 + 0.1 * 0.2) / 1.1, 0.02));
        EXPECT_TRUE(
            HasVerdict(result.GetValidation(), Verdict::OUTSIDE_MODEL, "a cell began late"));
    }
}

TEST_F(Visits, ALongerWarmUpOrAPartOfACycleIsNoAbsence)
{
    ApplicationContainer slow = MakeCells()[1];
    slow.Start(Seconds(0.1));
    slow.Stop(Seconds(99.9));
    RunFor(100);
    const Result result(*tracer);
    EXPECT_TRUE(IsClose(result.GetAge().mean, 0.11));
    EXPECT_TRUE(HasVerdict(result.GetValidation(), Verdict::AGREE));
}

TEST_F(Visits, CellsWithStaggeredStartsKeepTheirVerdict)
{
    MakeCells()[1].Start(Seconds(1));
    RunFor(100);
    const Result result(*tracer);
    EXPECT_TRUE(IsClose(result.GetAge().mean, 0.11));
    EXPECT_TRUE(HasVerdict(result.GetValidation(), Verdict::AGREE));
}

} // namespace
} // namespace ns3::aoi::test
