// SPDX-License-Identifier: GPL-2.0-only

// What ns-3's test.py runs: each part of the module once, end to end, with ns-3's assertions on.
// It needs no GoogleTest. The tests in the other files go deeper.

#include "ns3/aoi-age-aware-policy.h"
#include "ns3/aoi-age-tracer-helper.h"
#include "ns3/aoi-error.h"
#include "ns3/aoi-files.h"
#include "ns3/aoi-polling-helper.h"
#include "ns3/aoi-radio-helper.h"
#include "ns3/aoi-verdict.h"
#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/test.h"

#include <array>
#include <iostream>
#include <sstream>

namespace ns3::aoi
{

namespace
{

SourceTable
ThreeSources()
{
    return ParseSourceTable("weight,mean_service,scov,drop_probability\n"
                            "5,2ms,0,0.1\n1,4ms,1,0.35\n2,3ms,0.5,0.2\n");
}

ApplicationContainer
Install(PollingHelper polling, uint32_t count, Scenario scenario)
{
    NodeContainer nodes;
    nodes.Create(count);
    const auto base = CreateObject<Node>();
    return scenario == Scenario::UPLINK ? polling.InstallUplink(base, nodes)
                                        : polling.InstallDownlink(base, nodes);
}

/// ns-3's test macros evaluate their arguments more than once, so call this outside them.
Measurement
MeasureFor(double seconds, const ApplicationContainer& cell)
{
    PollingHelper::AssignStreams(cell, 0);
    const Ptr<AgeTracer> tracer = AgeTracerHelper().Install(cell);
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    Simulator::Destroy();
    return tracer->Measure();
}

class DesignTest : public TestCase
{
  public:
    DesignTest()
        : TestCase("Designs lie between the bound and round robin, by both analyses")
    {
    }

  private:
    void DoRun() override
    {
        const SourceTable sources = MakePreset("ms2-even", 6);
        const double roundRobin = AnalyzeMgf(sources, DesignRoundRobin(sources)).weightedAoi;
        for (const char* name : {"best", "sams3", "sams3g", "is"})
        {
            const Pattern pattern = Design(name, sources).pattern;
            const double age = AnalyzeMgf(sources, pattern).weightedAoi;
            NS_TEST_EXPECT_MSG_EQ_TOL(AnalyzeMarkovChain(sources, pattern).weightedAoi,
                                      age,
                                      1e-9,
                                      name);
            NS_TEST_EXPECT_MSG_LT(age, roundRobin, name);
            NS_TEST_EXPECT_MSG_GT(age, LowerBound(sources), name);
        }
    }
};

class BadInputTest : public TestCase
{
  public:
    BadInputTest()
        : TestCase("A misspelt column is refused with the nearest name")
    {
    }

  private:
    void DoRun() override
    {
        std::string message;
        try
        {
            ParseSourceTable("mean_service,wieght\n1,2\n");
        }
        catch (const Error& error)
        {
            message = error.what();
        }
        NS_TEST_EXPECT_MSG_NE(message.find("the nearest name is weight"),
                              std::string::npos,
                              message);
    }
};

class CellTest : public TestCase
{
  public:
    CellTest(const std::string& name, Scenario scenario)
        : TestCase(name),
          m_scenario(scenario)
    {
    }

  private:
    void DoRun() override
    {
        CheckAgreement("best");
        CheckAgreement("pgaw");
        CheckWakeUpAndEnergy();
        CheckMaxAgeFirst();
    }

    void CheckAgreement(const std::string& scheduler)
    {
        const SourceTable sources = ThreeSources();
        const Schedule schedule = Design(scheduler, sources);
        const Analysis analysis = Analyze(sources, schedule);
        const Validation result = Validate(
            MeasureFor(DurationForVerdict(analysis), Install({sources, schedule}, 3, m_scenario)),
            analysis);
        NS_TEST_EXPECT_MSG_EQ(ToString(result.verdict), "agree", result.message);
    }

    void CheckWakeUpAndEnergy()
    {
        // A cycle is two slots of 2 + 1 + 7 ms, so the age is 7 + 20 / 2 ms.
        RadioHelper radios;
        radios.SetAttribute("SignalTime", StringValue("2ms"));
        radios.SetAttribute("StartUpTime", StringValue("1ms"));
        const SourceTable sources({{"", 1, 0.007}, {"", 1, 0.007}}, radios.GetPollTime());
        const ApplicationContainer cell = Install({sources, Pattern{0, 1}}, 2, m_scenario);
        radios.Install(cell);
        const auto models = RadioEnergyHelper("cc2420").Install(cell);
        const Measurement measured = MeasureFor(2, cell);
        NS_TEST_EXPECT_MSG_EQ_TOL(measured.weightedAoi.value().mean, 0.017, 1e-9, "age");

        const bool uplink = m_scenario == Scenario::UPLINK;
        const auto state = static_cast<size_t>(uplink ? RadioState::TX : RadioState::RX);
        NS_TEST_EXPECT_MSG_EQ_TOL(models[0]->GetUse().joules.at(state),
                                  0.7 * 3 * (uplink ? 0.0174 : 0.0188),
                                  1e-5,
                                  "joules");
    }

    void CheckMaxAgeFirst()
    {
        // Three equal links with success 1/2: s + s (N + 1) / 2u - s / 2.
        const SourceTable sources(std::vector<Source>(3, {"", 1, 0.001, 0, 0.5}));
        PollingHelper polling(sources, CreateObject<MaxAgeFirstPolicy>());
        polling.SetBaseStationAttribute("IdealFeedback", BooleanValue(true));
        const Measurement measured = MeasureFor(20, Install(polling, 3, m_scenario));
        NS_TEST_EXPECT_MSG_EQ_TOL(measured.weightedAoi.value().mean, 0.0045, 1.5e-4, "age");
    }

    Scenario m_scenario;
};

class StockDeviceTest : public TestCase
{
  public:
    StockDeviceTest()
        : TestCase("The applications poll over stock devices")
    {
    }

  private:
    void DoRun() override
    {
        // Poll and answer take 1 ms each, so two nodes have the age 1 + 4 / 2 ms.
        NodeContainer nodes;
        nodes.Create(3);
        SimpleNetDeviceHelper link;
        link.SetChannelAttribute("Delay", StringValue("1ms"));
        const NetDeviceContainer all = link.Install(nodes);
        PollingHelper polling(SourceTable({{"", 1, 1}, {"", 1, 1}}), Pattern{0, 1});
        const auto cell =
            polling.InstallUplink(all.Get(0), NetDeviceContainer(all.Get(1), all.Get(2)));
        const Measurement measured = MeasureFor(1, cell);
        NS_TEST_EXPECT_MSG_EQ_TOL(measured.weightedAoi.value().mean, 0.003, 1e-9, "age");
    }
};

#ifdef NS3_LOG_ENABLE
/// Collects all that the module logs while this object lives.
class LogCapture
{
  public:
    LogCapture()
        : m_original(std::clog.rdbuf(m_text.rdbuf()))
    {
        for (const char* component : COMPONENTS)
        {
            LogComponentEnable(component, LOG_LEVEL_ALL);
        }
    }

    ~LogCapture()
    {
        for (const char* component : COMPONENTS)
        {
            LogComponentDisable(component, LOG_LEVEL_ALL);
        }
        std::clog.rdbuf(m_original);
    }

    LogCapture(const LogCapture&) = delete;
    LogCapture& operator=(const LogCapture&) = delete;

    bool Contains(const std::string& message) const
    {
        return m_text.str().find(message) != std::string::npos;
    }

  private:
    static constexpr std::array COMPONENTS{"AoiAgeTracer",
                                           "AoiBaseStationApplication",
                                           "AoiNodeApplication",
                                           "AoiPollingChannel",
                                           "AoiRadio",
                                           "AoiRandomAccess"};

    std::ostringstream m_text;
    std::streambuf* m_original;
};

class LogTest : public TestCase
{
  public:
    LogTest()
        : TestCase("The log shows a slot, a poll, a loss, a wake-up and a delivery")
    {
    }

  private:
    void DoRun() override
    {
        const RadioHelper radios("802.11ba");
        const SourceTable sources = ThreeSources().WithPollTime(radios.GetPollTime());
        const ApplicationContainer cell = Install({sources, Pattern{0, 1, 2}}, 3, Scenario::UPLINK);
        radios.Install(cell);
        const LogCapture log;
        MeasureFor(1, cell);

        for (const char* message : {"slot 2 goes to source 1",
                                    "polling source 1",
                                    "packet lost on the link of",
                                    "wake-up: the radio starts",
                                    "update delivered from source 1"})
        {
            NS_TEST_EXPECT_MSG_EQ(log.Contains(message), true, "the log lacks: " << message);
        }
    }
};
#endif

class AoiTestSuite : public TestSuite
{
  public:
    AoiTestSuite()
        : TestSuite("aoi")
    {
        AddTestCase(new DesignTest);
        AddTestCase(new BadInputTest);
        AddTestCase(
            new CellTest("The uplink matches analysis and hand calculations", Scenario::UPLINK));
        AddTestCase(new CellTest("The downlink matches analysis and hand calculations",
                                 Scenario::DOWNLINK));
        AddTestCase(new StockDeviceTest);
#ifdef NS3_LOG_ENABLE
        AddTestCase(new LogTest);
#endif
    }
};

AoiTestSuite g_aoiTestSuite;

} // namespace

} // namespace ns3::aoi
