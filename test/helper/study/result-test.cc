// SPDX-License-Identifier: GPL-2.0-only

// Results that a user's own scenario saves.

#include "../../simulation.h"

namespace ns3::aoi::test
{
namespace
{

using Results = Simulation;

std::string
Written(const Result& result, Format format = Format::JSON)
{
    std::ostringstream text;
    result.Write(text, format);
    return text.str();
}

/// A downlink cell with batteries, after its simulation has been destroyed.
Ptr<AgeTracer>
RunCell(uint64_t run, PollingHelper polling = {Alike(2, 0.2), Pattern{0, 0, 1}})
{
    RngSeedManager::SetRun(run);
    polling.SetBaseStationAttribute("IdealFeedback", BooleanValue(true));
    const auto cell = Install(polling, 2, Scenario::DOWNLINK);
    RadioEnergyHelper("cc2420").Install(cell);
    AgeTracerHelper tracing;
    tracing.SetAttribute("Threshold", TimeValue(MilliSeconds(4)));
    const auto tracer = tracing.Install(cell);
    tracer->SetQuantiles({0.9});
    PollingHelper::AssignStreams(cell, 0);
    RunFor(15);
    Simulator::Destroy();
    return tracer;
}

TEST_F(Results, DeadlinesAreNotMetOutsideTheModel)
{
    Source source;
    source.meanService = 0.001;
    source.dropProbability = 0.1;
    source.deadline = 0.01;
    source.tolerance = 0.01;
    PollingHelper polling(SourceTable({source, source}), Pattern{0, 1});
    EXPECT_EQ(Result(*RunCell(1, polling)).GetDeadlines().value().answer, DeadlineAnswer::MET);

    polling.SetBurstLength(MilliSeconds(50));
    const Result result(*RunCell(1, polling));
    ASSERT_EQ(result.GetValidation().verdict, Verdict::OUTSIDE_MODEL);
    const DeadlineAssessment deadlines = result.GetDeadlines().value();
    EXPECT_EQ(deadlines.answer, DeadlineAnswer::NOT_FOUND);
    EXPECT_EQ(deadlines.late.size(), 2U);
    EXPECT_NE(deadlines.explanation.find("missed 2 of"), std::string::npos);
}

/// Two flows with a sample each second, which takes this long to arrive.
Ptr<AgeTracer>
RunFlows(uint64_t run, double delay)
{
    RngSeedManager::SetRun(run);
    const auto tracer = CreateObjectWithAttributes<AgeTracer>("WarmUp", TimeValue(Seconds(10)));
    tracer->SetWeights({1, 2});
    for (uint32_t k = 0; k < 400; ++k)
    {
        const Time sampled = Seconds(k >> 1);
        Simulator::Schedule(sampled + Seconds(delay),
                            &AgeTracer::NotifyDelivery,
                            tracer,
                            k % 2,
                            sampled);
    }
    RunFor(200);
    Simulator::Destroy();
    return tracer;
}

TEST_F(Results, ACellsRunsAreSavedAndPooled)
{
    const Folder folder;
    std::vector<Measurement> runs;
    for (const uint64_t run : {1, 2})
    {
        const auto tracer = RunCell(run);
        const Result result(*tracer);
        EXPECT_EQ(Written(Result(Alike(2, 0.2), Pattern{0, 0, 1}, *tracer)), Written(result));
        result.Save(folder / std::to_string(run));
        EXPECT_EQ(Written(Result::Load({folder / std::to_string(run)})), Written(result));
        runs.push_back(tracer->Measure());
    }
    const Result pooled = Result::Load({folder / "1", folder / "2"});
    EXPECT_EQ(pooled.GetMeasurement().weightedAoi.value().mean,
              Combine(runs).weightedAoi.value().mean);
    EXPECT_TRUE(HasVerdict(pooled.GetValidation(), Verdict::AGREE));
    EXPECT_TRUE(IsClose(pooled.GetEnergy().at(1).GetTotal(), 15 * 3 * 18.8e-3));
    for (const char* part : {"\"downlink\"", "\"quantile_0.9\":0.00", "\"exceedance\":0."})
    {
        EXPECT_NE(Written(pooled).find(part), std::string::npos) << part;
    }
    pooled.Save(folder / "all.CSV");
    EXPECT_EQ(folder.Read("all.CSV").rfind("name,weight,", 0), 0U);
}

TEST_F(Results, TheStatedTableIsWhatIsAnalysed)
{
    const Folder folder;
    Result(Alike(2, 0.4), Pattern{0, 0, 1}, *RunCell(1)).Save(folder / "a");
    EXPECT_TRUE(HasVerdict(Result::Load({folder / "a"}).GetValidation(), Verdict::DISAGREE));
}

TEST_F(Results, APolicyWithoutAScheduleHasNoPrediction)
{
    const Result result(*RunCell(1, {Alike(2, 0.2), CreateObject<WhittlePolicy>()}));
    EXPECT_FALSE(result.GetAnalysis());
    EXPECT_NE(Written(result, Format::TEXT).find("scheduler      whittle"), std::string::npos);
    EXPECT_TRUE(
        Result(*RunCell(1, {Alike(2, 0.2), CreateObject<ProbabilisticPolicy>()})).GetAnalysis());
}

TEST_F(Results, FlowsAreSavedAndPooled)
{
    const Folder folder;
    Result({"near", "far"}, *RunFlows(1, 0.25)).Save(folder / "1");
    Result({"near", "far"}, *RunFlows(2, 0.75)).Save(folder / "2");
    const Result pooled = Result::Load({folder / "1", folder / "2"});
    EXPECT_TRUE(IsClose(pooled.GetMeasurement().weightedAoi.value().mean, 0.5 + 0.5));
    EXPECT_TRUE(IsClose(pooled.GetMeasurement().sources[1].meanDelay.value(), 0.5));
    EXPECT_NE(Written(pooled, Format::CSV).find("\nfar,0.666"), std::string::npos);
    EXPECT_NE(Written(pooled).find("\"lower_bound\": null"), std::string::npos);
    EXPECT_TRUE(Refuses([] { Result({"one"}, *RunFlows(1, 0.5)); }, "1 names for 2 flows"));
}

TEST_F(Results, UnlikeScenariosAreNotPooled)
{
    const Folder folder;
    Result(*RunFlows(1, 0.25)).Save(folder / "plain");
    Result(*RunFlows(2, 0.25)).WithParameters({{"distance", 5}}).Save(folder / "parameter");
    Result(*RunCell(2)).Save(folder / "cell");
    Config::SetDefault("ns3::SimpleChannel::Delay", StringValue("1ms"));
    Result(*RunFlows(2, 0.25)).Save(folder / "default");
    Config::SetDefault("ns3::SimpleChannel::Delay", StringValue("0s"));
    for (const char* other : {"parameter", "cell", "default"})
    {
        EXPECT_TRUE(Refuses(
            [&] {
                Result::Load({folder / "plain", folder / other});
            },
            "configuration differs"));
        EXPECT_TRUE(Refuses(
            [&] {
                Result::Load({folder / other, folder / "plain"});
            },
            "configuration differs"));
    }
}

TEST_F(Results, ScenariosWithUnlikeRadiosAreNotPooled)
{
    const Folder folder;
    for (const uint64_t run : {1, 2})
    {
        Budget budget;
        budget.power = NodePower{100, 1e-3 * static_cast<double>(run), 0, 0};
        Result(*RunCell(run, {Alike(2, 0.2).WithBudget(budget), Pattern{0, 0, 1}}))
            .Save(folder / std::to_string(run));
    }
    EXPECT_TRUE(Refuses([&] { Result::Load({folder / "1", folder / "2"}); }, "in radio"));
}

} // namespace
} // namespace ns3::aoi::test
