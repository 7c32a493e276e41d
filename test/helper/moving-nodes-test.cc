// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

#include "ns3/constant-velocity-mobility-model.h"

namespace ns3::aoi::test
{

namespace
{

using MovingNodes = BothScenarios;
AOI_IN_BOTH_SCENARIOS(MovingNodes);

/// At d metres, the fast rate delivers with chance exp(-(d / 100)^2).
GeometryHelper
SquareLaw()
{
    const auto loss = CreateObject<LogDistancePropagationLossModel>();
    loss->SetReference(1, 40);
    loss->SetPathLossExponent(2);
    return {loss, {{"fast", 0.001, -80}, {"slow", 0.1, -120}}, 0};
}

Ptr<Node>
Mover(const Vector& position, const Vector& velocity = {})
{
    const auto node = CreateObject<Node>();
    const auto place = CreateObject<ConstantVelocityMobilityModel>();
    place->SetPosition(position);
    place->SetVelocity(velocity);
    node->AggregateObject(place);
    return node;
}

ApplicationContainer
InstallOn(PollingHelper polling, Ptr<Node> base, const NodeContainer& nodes, Scenario scenario)
{
    return scenario == Scenario::UPLINK ? polling.InstallUplink(base, nodes)
                                        : polling.InstallDownlink(base, nodes);
}

bool
Follows(const ApplicationContainer& cell, uint32_t source)
{
    PointerValue model;
    PollingHelper::GetDevices(cell).Get(source + 1)->GetAttribute("ErrorModel", model);
    return detail::FollowsPositions(model.Get<ErrorModel>());
}

TEST_P(MovingNodes, DeliveriesAlongAPathMatchTheOutageIntegral)
{
    // Both ends move. One node is passed at 10 m/s; the other is out of range from the start.
    const auto base = Mover({0, 0, 0}, {4, 0, 0});
    const NodeContainer nodes(Mover({100, 0, 0}, {-6, 0, 0}), Mover({1e6, 0, 0}));
    const auto cell = InstallOn({Alike(2, 0), Pattern{0, 1}}, base, nodes, GetParam());
    SquareLaw().Follow(cell);
    PollingHelper::AssignStreams(cell, 0);
    const Ptr<AgeTracer> tracer = AgeTracerHelper().Install(cell);
    double before = 0;
    for (int part = 0; part < 7; ++part)
    {
        RunFor(10);
        // 500 packets a second, over the integral of exp(-(t / 10 - 1)^2).
        const double expected =
            2500 * std::sqrt(std::acos(-1)) * (std::erf(part) - std::erf(part - 1));
        const auto delivered = static_cast<double>(tracer->Measure().sources[0].deliveredInAll);
        EXPECT_NEAR(delivered - before, expected, 4 * std::sqrt(expected * (1 - expected / 5000)));
        before = delivered;
    }
    EXPECT_EQ(tracer->Measure().sources[1].deliveredInAll, 0U);
}

TEST_P(MovingNodes, NodesAtRestGetTheTablesDeliveriesInEitherOrderOfCalls)
{
    const auto ageOf = [](const std::string& calls) {
        const auto base = Mover({0, 0, 0});
        const NodeContainer nodes(Mover({50, 0, 0}), Mover({0, 90, 0}), Mover({0, 0, 7000}));
        const SourceTable sources = SquareLaw().MakeSourceTable(base, nodes);
        const auto cell = InstallOn({sources, Pattern{0, 1, 0, 2}}, base, nodes, GetParam());
        for (const char call : calls)
        {
            if (call == 'F')
            {
                SquareLaw().Follow(cell);
            }
            else
            {
                EXPECT_EQ(PollingHelper::AssignStreams(cell, 7), 15);
            }
        }
        EXPECT_EQ(Follows(cell, 2), calls != "A");
        const Ptr<AgeTracer> tracer = AgeTracerHelper().Install(cell);
        RunFor(100);
        Simulator::Destroy();
        return tracer->Measure().weightedAoi.value().mean;
    };
    const double age = ageOf("A");
    for (const char* calls : {"AF", "FA", "FAF"})
    {
        EXPECT_EQ(ageOf(calls), age) << calls;
    }
}

TEST_P(MovingNodes, WhatCannotFollowIsRefusedAndLeftAsItWas)
{
    const auto base = Mover({0, 0, 0});
    const NodeContainer nodes(Mover({1, 0, 0}), Mover({2, 0, 0}));
    const auto refuses = [&](const PollingHelper& polling, const char* text) {
        const auto cell = InstallOn(polling, base, nodes, GetParam());
        const auto result = Refuses([&] { SquareLaw().Follow(cell); }, text);
        EXPECT_FALSE(Follows(cell, 0));
        return result;
    };
    EXPECT_TRUE(refuses({SourceTable({{"", 1, 0.001}, {"", 1, 0.002}}), Pattern{0, 1}},
                        "row 2: no rate has"));
    PollingHelper bursty(Alike(2, 0.1), Pattern{0, 1});
    bursty.SetBurstLength(Seconds(1));
    EXPECT_TRUE(refuses(bursty, "SetBurstLength"));
    EXPECT_TRUE(Refuses([] { SquareLaw().Follow(Install(Alike(1, 0), {0})); }, "MobilityModel"));
}

TEST_P(MovingNodes, APathThatTheLossModelCannotHandleEndsTheRunWithAnError)
{
    [[maybe_unused]] const AbandonsAnEvent abandons;
    const GeometryHelper hata(CreateLoraLossModel("ns3::OkumuraHataPropagationLossModel"),
                              LoraRates(32),
                              13);
    const auto base = Mover({0, 0, 30});
    const NodeContainer nodes(Mover({500, 0, 2}, {0, 0, -1}));
    hata.Follow(
        InstallOn({hata.MakeSourceTable(base, nodes), Pattern{0}}, base, nodes, GetParam()));
    EXPECT_TRUE(Refuses([] { RunFor(3); }, "above the ground"));
}

} // namespace

} // namespace ns3::aoi::test
