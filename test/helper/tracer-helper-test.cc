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

} // namespace

} // namespace ns3::aoi::test
