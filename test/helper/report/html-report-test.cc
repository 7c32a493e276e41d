// SPDX-License-Identifier: GPL-2.0-only

// A scenario's report. The test of the command looks at such pages in a browser.

#include "../../simulation.h"

#include <fstream>

namespace ns3::aoi::test
{
namespace
{

using HtmlReports = Simulation;

bool
PageHas(const std::string& path, const std::string& text)
{
    std::ostringstream page;
    page << std::ifstream(path).rdbuf();
    return page.str().find(text) != std::string::npos;
}

TEST_F(HtmlReports, AScenarioSavesItsPageWithAMap)
{
    const Folder folder;
    const std::string path = folder / "run.html";
    const auto tracer =
        AgeTracerHelper().Install(Install(SourceTable({{"a", 1, 1}, {"b", 1, 1}}), {0, 1}));

    const HtmlReport report(path); // Throws now if gnuplot is missing
    Simulator::Stop(Hours(1));
    Simulator::Run();
    const std::vector<Vector> nodes{{0, 50, 0}, {80, 0, 0}};
    report.Save(Result(*tracer).WithPositions(nodes, {Vector(0, 0, 0)}));

    // Each age rises from 1 s to 3 s.
    EXPECT_TRUE(PageHas(path, "<dt>Simulated age</dt><dd>2 s<"));
    EXPECT_TRUE(PageHas(path, "<figure id=\"map\""));
    EXPECT_TRUE(Refuses([&] { Result(*tracer).WithPositions({}, {}); }, "0 positions for 2"));
    EXPECT_TRUE(
        Refuses([&] { Result(*tracer).WithPositions(nodes, {Vector(NAN, 0, 0)}); }, "finite"));
}

TEST_F(HtmlReports, StoredFlowsAreDrawnAgainstTheirParameter)
{
    const Folder folder;
    std::vector<std::string> paths;
    for (const double delay : {0.25, 0.75})
    {
        const auto tracer = CreateObjectWithAttributes<AgeTracer>("WarmUp", TimeValue(Seconds(10)));
        tracer->SetWeights({1});
        for (uint32_t k = 0; k < 200; ++k)
        {
            Simulator::Schedule(Seconds(k + delay),
                                &AgeTracer::NotifyDelivery,
                                tracer,
                                0,
                                Seconds(k));
        }
        RunFor(200);
        Simulator::Destroy();
        paths.push_back(folder / std::to_string(delay));
        Result({"flow"}, *tracer).WithParameters({{"the <delay>", delay}}).Save(paths.back());
    }
    const std::string path = folder / "sweep.html";
    HtmlReport(path).SaveFromFiles(paths);
    for (const char* text : {"the &#60;delay&#62;", "<td>750 ms", "<td>1.25 s", "A scenario made"})
    {
        EXPECT_TRUE(PageHas(path, text)) << text;
    }
}

} // namespace
} // namespace ns3::aoi::test
