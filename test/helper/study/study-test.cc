// SPDX-License-Identifier: GPL-2.0-only

#include "../../simulation.h"

namespace ns3::aoi::test
{
namespace
{

using Studies = Simulation;

std::string
JsonOf(const Result& result)
{
    std::ostringstream text;
    result.Write(text, Format::JSON);
    return text.str();
}

StudyOptions
Brief()
{
    StudyOptions options;
    options.transmissions = 20000;
    return options;
}

TEST_F(Studies, AStudyGivesTheClosedFormOfRoundRobin)
{
    StudyOptions options = Brief();
    options.runs = 3;
    options.jobs = 2;
    const Result result = RunStudy(Alike(2, 0.2), options);
    EXPECT_TRUE(Matches(result.GetMeasurement().weightedAoi, 0.001 + 0.001 * 1.2 / 0.8));
    EXPECT_TRUE(HasVerdict(result.GetValidation(), Verdict::AGREE));
    EXPECT_EQ(result.GetMeasurement().transmissions, 60000U);
    EXPECT_FALSE(result.IsPartial());
}

TEST_F(Studies, EveryNameWorksInAStudyAndInAScenario)
{
    const SourceTable sources({{"", 4, 0.001, 0, 0.2}, {"", 1, 0.001, 0, 0.5}});
    ASSERT_EQ(GetPolicyNames().size(), GetSchedulerNames().size() + 7);
    for (const std::string& name : GetPolicyNames())
    {
        StudyOptions options = Brief();
        options.scheduler = name;
        const double studied = RunStudy(sources, options).GetMeasurement().weightedAoi.value().mean;
        PollingHelper polling(sources, CreatePolicy(name, sources));
        EXPECT_TRUE(IsClose(Measure(Install(polling, 2), 20).weightedAoi.value().mean,
                            studied,
                            name.find("aloha") == std::string::npos ? 0.005 : 0.03))
            << name;
    }
    EXPECT_TRUE(Refuses([&] { CreatePolicy("fifo", sources); }, "max-weight"));
}

TEST_F(Studies, LeavesTheDefaultsAndTheRunAsItFoundThem)
{
    const std::string plain = JsonOf(RunStudy(Alike(2, 0.2), Brief()));
    StudyOptions options = Brief();
    options.threshold = 0.003;
    options.signalTime = 0.001;
    options.attributes = {{"ns3::aoi::PollingApplication::PacketSize", "40"},
                          {"SchedulerType", "ns3::HeapScheduler"}};
    EXPECT_NE(JsonOf(RunStudy(Alike(2, 0.2), options)), plain);
    options.attributes["SimulatorImplementationType"] = "ns3::Node";
    EXPECT_TRUE(
        Refuses([&] { RunStudy(Alike(2, 0.2), options); }, "not a kind of ns3::SimulatorImpl"));
    EXPECT_EQ(JsonOf(RunStudy(Alike(2, 0.2), Brief())), plain);
}

TEST_F(Studies, RefusesToRunAmongAScenariosNodes)
{
    const auto node = CreateObject<Node>();
    EXPECT_TRUE(Refuses([] { RunStudy(Alike(2, 0)); }, "to itself"));
    EXPECT_EQ(NodeList::GetNode(0), node);
    EXPECT_TRUE(Refuses([] { PlanStudy(Alike(2, 0)).GetMeasurement(); }, "design alone"));
}

TEST_F(Studies, AnInterruptedStudyIsPartial)
{
    for (const uint64_t runs : {1, 3})
    {
        StudyOptions options;
        options.transmissions = 100'000'000;
        options.runs = runs;
        bool begun = false;
        options.progress = [&](const std::string& stage, double done) {
            begun = begun || (stage == "simulating best" && done > 0);
        };
        options.interrupted = [&] { return begun; };
        const Result result = RunStudy(Alike(2, 0.2), options);
        EXPECT_TRUE(result.IsPartial());
        EXPECT_EQ(result.GetMissingRuns().size(), runs - 1);
        EXPECT_TRUE(Matches(result.GetMeasurement().weightedAoi, 0.0025));
    }
}

} // namespace
} // namespace ns3::aoi::test
