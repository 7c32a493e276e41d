// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using TracerHelper = Simulation;

TEST_F(TracerHelper, ABadAttributeIsRefused)
{
    AgeTracerHelper tracing;
    EXPECT_TRUE(Refuses([&] { tracing.SetAttribute("WarmUp", TimeValue(Seconds(-1))); },
                        "AgeTracer::WarmUp takes"));
    EXPECT_TRUE(Refuses([&] { tracing.SetAttribute("Warmup", TimeValue(Seconds(1))); },
                        "no attribute 'Warmup'"));
    EXPECT_NO_THROW(tracing.SetAttribute("WarmUp", StringValue("2s")));
}

TEST_F(TracerHelper, CellsThatListTheirNodesInAnotherOrderAreRefused)
{
    NodeContainer nodes;
    nodes.Create(3);
    PollingHelper polling(SourceTable({{"", 9, 1}, {"", 1, 1}}), Pattern{0, 1});
    const auto on = [&](uint32_t first, uint32_t second) {
        return polling.InstallUplink(CreateObject<Node>(),
                                     NodeContainer(nodes.Get(first), nodes.Get(second)));
    };
    const AgeTracerHelper tracing;
    EXPECT_TRUE(Refuses(
        [&] {
            tracing.InstallAcross({on(0, 1), on(1, 0)});
        },
        "node 1 has row 2 in one and row 1 in another"));
    // A spare node may stand in for a source, and one node may hold two sources.
    EXPECT_NO_THROW(tracing.InstallAcross({on(0, 1), on(0, 2)}));
    EXPECT_NO_THROW(tracing.InstallAcross({on(0, 0), on(0, 0)}));
}

} // namespace

} // namespace ns3::aoi::test
