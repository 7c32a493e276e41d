// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using Tracer = Simulation;

Ptr<AgeTracer>
MakeTracer(size_t sources, double warmUp)
{
    auto tracer = CreateObjectWithAttributes<AgeTracer>("WarmUp", TimeValue(Seconds(warmUp)));
    tracer->SetWeights(std::vector<double>(sources, 1));
    return tracer;
}

void
Deliver(const Ptr<AgeTracer>& tracer, uint32_t source, double generated, double received)
{
    Simulator::Schedule(Seconds(received),
                        &AgeTracer::NotifyDelivery,
                        tracer,
                        source,
                        Seconds(generated));
}

TEST_F(Tracer, IntegratesASawtoothAsByHand)
{
    // From 2 s to 10 s the age runs 2 to 4, 1 to 5, and 2 to 4.
    const auto tracer = MakeTracer(1, 2);
    Deliver(tracer, 0, 0, 1);
    Deliver(tracer, 0, 3, 4);
    Deliver(tracer, 0, 2, 5);
    Deliver(tracer, 0, 3, 6);
    Deliver(tracer, 0, 6, 8);
    RunFor(10);
    const MeasuredSource source = tracer->Measure().sources[0];
    EXPECT_TRUE(IsClose(source.aoi.value().mean, (6.0 + 12 + 6) / 8));
    EXPECT_TRUE(IsClose(source.peakAoi.value(), 4.5));
    EXPECT_TRUE(IsClose(source.meanDelay.value(), (1.0 + 2) / 2));
    EXPECT_EQ(source.delivered, 2U);
    EXPECT_EQ(source.stale, 2U);
}

TEST_F(Tracer, TheWarmUpEndsEvenIfNothingArrivesAfterIt)
{
    // From 4 s to 10 s the age runs 2 to 8.
    const auto tracer = MakeTracer(1, 4);
    tracer->SetQuantiles({0});
    Deliver(tracer, 0, 0, 1);
    Deliver(tracer, 0, 2, 3);
    Deliver(tracer, 0, 11, 12);
    RunFor(10);
    EXPECT_TRUE(tracer->IsWarm());
    const Measurement measured = tracer->Measure();
    EXPECT_TRUE(IsClose(measured.start, 4));
    EXPECT_TRUE(IsClose(measured.weightedAoi.value().mean, 5));
    EXPECT_TRUE(IsClose(measured.sources[0].quantiles.at(0), 2));
    EXPECT_EQ(measured.sources[0].delivered, 0U);

    // It goes on to 10, and then runs 1 to 3.
    RunFor(4);
    EXPECT_TRUE(IsClose(tracer->Measure().weightedAoi.value().mean, (48.0 + 4) / 10));
}

TEST_F(Tracer, ASourceThatNeverDeliveredHasNoAge)
{
    const auto tracer = MakeTracer(2, 2);
    Deliver(tracer, 0, 0, 1);
    Deliver(tracer, 0, 2, 3);
    RunFor(5);
    const Measurement measured = tracer->Measure();
    EXPECT_TRUE(measured.sources[0].aoi);
    EXPECT_FALSE(measured.sources[1].aoi);
    EXPECT_FALSE(measured.weightedAoi);
    EXPECT_TRUE(
        HasVerdict(Validate(measured, AnalyzeMgf(SourceTable({{"", 1, 1}, {"", 1, 1}}), {0, 1})),
                   Verdict::INCONCLUSIVE,
                   "1 of 2 sources never delivered"));
}

TEST_F(Tracer, RefusesSamplesFromTheFutureAndUnknownSources)
{
    const auto tracer = MakeTracer(1, 0);
    EXPECT_TRUE(Refuses([&] { tracer->NotifyDelivery(0, Seconds(1)); }, "from the past"));
    EXPECT_TRUE(Refuses([&] { tracer->NotifyDelivery(1, Seconds(0)); }, "source 1"));
    EXPECT_TRUE(Refuses([&] { tracer->SetQuantiles({1.5}); }, "from 0 to 1"));
}

TEST_F(Tracer, QuantilesAndExceedanceMatchAClosedForm)
{
    // One source with exponential service: the age is the sum of two exponentials.
    const auto cell = Install(Alike(1, 0, 1), {0});
    PollingHelper::AssignStreams(cell, 0);
    AgeTracerHelper tracing;
    tracing.SetAttribute("Threshold", TimeValue(MilliSeconds(3)));
    const auto tracer = tracing.Install(cell);
    const std::vector<double> levels{0.1, 0.5, 0.9, 0.99};
    tracer->SetQuantiles(levels);
    RunFor(1000);
    const MeasuredSource source = tracer->Measure().sources[0];
    const auto tail = [](double seconds) {
        return (1 + 1000 * seconds) * std::exp(-1000 * seconds);
    };
    EXPECT_TRUE(IsClose(source.exceedance.value(), tail(0.003), 0.01));
    for (size_t k = 0; k < levels.size(); ++k)
    {
        EXPECT_TRUE(IsClose(tail(source.quantiles.at(k)), 1 - levels[k], 0.05 * levels[k]));
    }
}

TEST_F(Tracer, QuantilesOfAPeriodicAgeAreThoseOfAUniform)
{
    const auto tracer = AgeTracerHelper().Install(Install(Alike(4, 0), {0, 1, 2, 3}));
    tracer->SetQuantiles({0, 0.25, 1});
    RunFor(20);
    const std::vector<double> quantiles = tracer->Measure().sources[2].quantiles;
    EXPECT_TRUE(IsClose(quantiles.at(0), 0.001));
    EXPECT_TRUE(IsClose(quantiles.at(1), 0.002, 1e-3));
    EXPECT_TRUE(IsClose(quantiles.at(2), 0.005));
}

TEST_F(Tracer, TheSawtoothPlotHasEachTooth)
{
    const auto tracer = MakeTracer(2, 0);
    const SawtoothPlot plot(tracer, {{1, "door"}});
    Deliver(tracer, 1, 0.5, 1);
    Deliver(tracer, 0, 1, 2);
    Deliver(tracer, 1, 3, 4);
    RunFor(5);
    const Folder folder;
    plot.Write(folder / "teeth.plt");
    EXPECT_NE(folder.Read("teeth.plt").find("\n1 0.5\n4 3.5\n4 1\n"), std::string::npos)
        << folder.Read("teeth.plt");
}

} // namespace

} // namespace ns3::aoi::test
