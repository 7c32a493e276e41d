// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

using SawtoothPath = Simulation;

TEST_F(SawtoothPath, AScriptThatWouldDrawOverItselfIsRefused)
{
    const Folder folder;
    std::ofstream(folder / "kept.png") << "earlier";
    std::filesystem::create_symlink("kept.png", folder / "kept.plt");
    std::filesystem::create_symlink("./linked.plt", folder / "linked.png");
    const SawtoothPlot plot(CreateObject<AgeTracer>(), {{0, "door"}});
    for (const char* name : {"q.png", "q.PNG", "kept.png", "kept.plt", "linked.plt"})
    {
        EXPECT_TRUE(Refuses([&] { SawtoothPlot::CheckPath(folder / name); }, "would overwrite"));
        EXPECT_TRUE(Refuses([&] { plot.Write(folder / name); }, "would overwrite"));
    }
    EXPECT_EQ(folder.Read("kept.png"), "earlier");
    EXPECT_FALSE(std::filesystem::exists(folder / "q.png"));

    plot.Write(folder / "q.png.plt");
    EXPECT_NE(folder.Read("q.png.plt").find("\"./q.png.png\""), std::string::npos);
}

} // namespace

} // namespace ns3::aoi::test
