// SPDX-License-Identifier: GPL-2.0-only

// What changes during a run, and what a tracer that comes late is told.

#include "../simulation.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/mobility-helper.h"

namespace ns3::aoi::test
{
namespace
{

using Changes = BothScenarios;
AOI_IN_BOTH_SCENARIOS(Changes);
using Change = std::function<void(const ApplicationContainer&)>;

const Pattern THREE{0, 1, 2};

Ptr<PollingNetDevice>
LastDevice(const ApplicationContainer& cell)
{
    return DynamicCast<PollingNetDevice>(PollingHelper::GetDevices(cell).Get(3));
}

template <typename Part>
Ptr<Part>
PartOf(const ApplicationContainer& cell, const char* attribute)
{
    PointerValue part;
    LastDevice(cell)->GetAttribute(attribute, part);
    return part.Get<Part>();
}

template <typename Policy>
Ptr<Policy>
PolicyIn(const ApplicationContainer& cell)
{
    return DynamicCast<Policy>(DynamicCast<BaseStationApplication>(cell.Get(0))->GetPolicy());
}

Validation
Judge(const Measurement& measured,
      const SourceTable& sources = Alike(3, 0.3),
      const Pattern& pattern = THREE)
{
    return Validate(measured, AnalyzeMgf(sources, pattern));
}

TEST_P(Changes, AnyChangeOfALinkIsACaveatEvenInTheLastSlot)
{
    const std::vector<Change> changes{
        [](const auto& cell) { LastDevice(cell)->SetErrorModel(nullptr); },
        [](const auto& cell) {
            LastDevice(cell)->SetServiceTime(CreateServiceTime(Alike(1, 0, 1)[0]));
        },
        [](const auto& cell) { LastDevice(cell)->SetAttribute("Timeout", TimeValue(Seconds(1))); },
        [](const auto& cell) { PartOf<RateErrorModel>(cell, "ErrorModel")->SetRate(0.4); },
        [](const auto& cell) { PartOf<ErrorModel>(cell, "ErrorModel")->Disable(); },
        [](const auto& cell) {
            PartOf<Object>(cell, "ServiceTime")->SetAttribute("Mean", DoubleValue(0.002));
        },
        [](const auto& cell) {
            DynamicCast<PollingChannel>(LastDevice(cell)->GetChannel())
                ->SetPollTime(MilliSeconds(1));
        }};
    for (const Change& change : changes)
    {
        const auto cell = Install(Alike(3, 0.3), THREE, GetParam());
        Simulator::Schedule(Seconds(0.9995), [&] { change(cell); });
        EXPECT_TRUE(
            HasVerdict(Judge(Measure(cell, 1)), Verdict::OUTSIDE_MODEL, "link was changed"));
    }
}

TEST_P(Changes, AChangeThatIsTakenBackIsStillSeen)
{
    const auto cell = Install(Alike(3, 0.3), THREE, GetParam());
    const auto model = PartOf<RateErrorModel>(cell, "ErrorModel");
    Simulator::Schedule(Seconds(1), &RateErrorModel::SetRate, model, 1);
    Simulator::Schedule(Seconds(2), &RateErrorModel::SetRate, model, 0.3);
    EXPECT_TRUE(HasVerdict(Judge(Measure(cell, 3)), Verdict::OUTSIDE_MODEL, "link was changed"));
}

TEST_P(Changes, AChangeBeforeOrAfterTheWindowIsHarmless)
{
    const auto cell = Install(SourceTable({Alike(1, 0.3)[0], Alike(1, 0.3)[0], Alike(1, 0.9)[0]}),
                              THREE,
                              GetParam());
    const auto model = PartOf<RateErrorModel>(cell, "ErrorModel");
    const auto tracer = AgeTracerHelper().Install(cell);
    Simulator::Schedule(MilliSeconds(2), &RateErrorModel::SetRate, model, 0.3);
    Simulator::Schedule(Seconds(20), &AgeTracer::Stop, tracer);
    Simulator::Schedule(Seconds(21), &RateErrorModel::SetRate, model, 1);
    EXPECT_TRUE(HasVerdict(Judge(Measure(cell, 22)), Verdict::OUTSIDE_MODEL));
    EXPECT_TRUE(HasVerdict(Judge(tracer->Measure()), Verdict::AGREE));
}

TEST_P(Changes, ALateTracerHearsOfWhatStillHolds)
{
    const std::vector<std::pair<std::string, Change>> causes{
        {"fixed list",
         [](const auto& cell) {
             LastDevice(cell)->SetErrorModel(CreateObject<BinaryErrorModel>());
         }},
        {"not running", [](const auto& cell) { cell.Get(1)->SetStopTime(Seconds(0.5)); }},
        {"battery", [](const auto& cell) {
             RadioEnergyHelper energy("cc2420");
             energy.SetBatteryAttribute("InitialEnergy", DoubleValue(0.01));
             energy.Install(cell);
         }}};
    for (const auto& [text, cause] : causes)
    {
        const auto cell = Install(Alike(3, 0.3), THREE, GetParam());
        cause(cell);
        RunFor(1);
        EXPECT_TRUE(HasVerdict(Judge(Measure(cell, 1)), Verdict::OUTSIDE_MODEL, text));
    }

    PollingHelper polling(Alike(3, 0.3), CreateObject<WhittlePolicy>());
    polling.SetBaseStationAttribute("IdealFeedback", BooleanValue(true));
    const auto cell = Install(polling, 3, GetParam());
    RunFor(1);
    EXPECT_TRUE(HasVerdict(Judge(Measure(cell, 1)), Verdict::OUTSIDE_MODEL, "feedback"));
}

TEST_P(Changes, ANewPatternBeginsWithTheNextSlot)
{
    const Pattern next{2, 0, 2, 1, 2};
    const auto cell = Install(Alike(3, 0), THREE, GetParam());
    const auto throughout = AgeTracerHelper().Install(cell);
    RunFor(1.0005);
    EXPECT_TRUE(Refuses([&] { PolicyIn<CyclicPolicy>(cell)->SetPattern({0, 3}); }, "row 4"));
    PolicyIn<CyclicPolicy>(cell)->SetPattern(next);
    Recorder<uint32_t> slots(cell.Get(0), "Slot");
    const Measurement after = Measure(cell, 2);

    EXPECT_EQ(slots.calls.at(0).arguments, std::tuple(2U));
    EXPECT_TRUE(HasVerdict(Judge(after, Alike(3, 0), next), Verdict::AGREE));
    EXPECT_TRUE(IsClose(after.weightedAoi.value().mean, AgeOf(Alike(3, 0), next)));
    EXPECT_TRUE(
        HasVerdict(Judge(throughout->Measure()), Verdict::OUTSIDE_MODEL, "schedule was changed"));
}

TEST_P(Changes, NewProbabilitiesTakeEffect)
{
    const std::vector<double> next{0.6, 0.3, 0.1};
    PollingHelper polling(Alike(3, 0), CreateObject<ProbabilisticPolicy>());
    const auto cell = Install(polling, 3, GetParam());
    RunFor(1);
    PolicyIn<ProbabilisticPolicy>(cell)->SetProbabilities(next);
    EXPECT_TRUE(
        HasVerdict(Validate(Measure(cell, 200), AnalyzePgaw(Alike(3, 0), next)), Verdict::AGREE));
}

TEST_P(Changes, NodesThatMoveAreOutsideTheModel)
{
    const auto run = [](uint32_t mover,
                        const std::function<void(ConstantVelocityMobilityModel&)>& move) {
        const auto cell = Install(Alike(3, 0.3), THREE, GetParam());
        const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
        cell.Get(mover)->GetNode()->AggregateObject(mobility);
        move(*mobility);
        return Judge(Measure(cell, 20));
    };
    for (const uint32_t mover : {0, 2})
    {
        EXPECT_TRUE(HasVerdict(run(mover,
                                   [](auto& mobility) {
                                       mobility.SetPosition({1, 2, 3});
                                   }),
                               Verdict::AGREE));
        EXPECT_TRUE(HasVerdict(run(mover,
                                   [](auto& mobility) {
                                       mobility.SetVelocity({1, 0, 0});
                                   }),
                               Verdict::OUTSIDE_MODEL,
                               "do not follow"));
        const auto jumpAtTheEnd = [](auto& mobility) {
            Simulator::Schedule(Seconds(19.999),
                                &MobilityModel::SetPosition,
                                &mobility,
                                Vector(5, 0, 0));
        };
        EXPECT_TRUE(HasVerdict(run(mover, jumpAtTheEnd), Verdict::OUTSIDE_MODEL, "do not follow"));
    }
}

TEST_P(Changes, TracersAreFoundByTheirPaths)
{
    const auto cell = Install(Alike(3, 0), THREE, GetParam());
    const auto first = AgeTracerHelper().Install(cell);
    const auto second = AgeTracerHelper().Install(cell);
    EXPECT_EQ(Config::LookupMatches("/NodeList/0/$ns3::aoi::AgeTracer").Get(0), first);
    EXPECT_EQ(Config::LookupMatches("/AgeTracerList/1").Get(0), second);

    Config::Set("/AgeTracerList/*/Threshold", TimeValue(MilliSeconds(3)));
    RunFor(3);
    EXPECT_TRUE(IsClose(second->Measure().sources[0].exceedance.value(), 1.0 / 3, 1e-2));
    Simulator::Destroy();
    EXPECT_EQ(Config::LookupMatches("/AgeTracerList/*").GetN(), 0U);
}

TEST(CellsDeathTest, AProgramMayEndWithoutDestroyingTheSimulator)
{
    const auto runAndExit = [] {
        AgeTracerHelper().Install(Install(Alike(2, 0.1), {0, 1}));
        RunFor(1);
        std::exit(0);
    };
    EXPECT_EXIT(runAndExit(), testing::ExitedWithCode(0), "");
}

TEST(Cells, OneThatNeverBeganIsInconclusive)
{
    const auto cell = Install(Alike(2, 0), {0, 1});
    cell.Get(0)->SetStartTime(Seconds(20));
    EXPECT_TRUE(HasVerdict(Validate(Measure(cell, 10), AnalyzeMgf(Alike(2, 0), {0, 1})),
                           Verdict::INCONCLUSIVE));
}

TEST(Cells, ABadAttributeIsRefused)
{
    PollingHelper polling(Alike(2, 0), Pattern{0, 1});
    EXPECT_TRUE(
        Refuses([&] { polling.SetBaseStationAttribute("Timeout", TimeValue()); }, "Timeout"));
}

} // namespace
} // namespace ns3::aoi::test
