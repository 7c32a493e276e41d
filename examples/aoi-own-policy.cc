// SPDX-License-Identifier: GPL-2.0-only

// Compares a user's own age-aware policy with the built-in ones, and with the best cyclic pattern,
// which needs no feedback.

#include "ns3/aoi-module.h"
#include "ns3/core-module.h"
#include "ns3/network-module.h"

#include <cmath>
#include <iostream>

using namespace ns3;

/// Serves the source with the largest product of age and sqrt(weight * success rate / slot time).
class SquareRootPolicy : public aoi::AgeAwarePolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("SquareRootPolicy")
                                .SetParent<aoi::AgeAwarePolicy>()
                                .AddConstructor<SquareRootPolicy>();
        return tid;
    }

  private:
    double Rank(const Link& link, double age) const override
    {
        return age * std::sqrt(link.weight * link.success / link.slot);
    }
};

int
main(int argc, char* argv[])
try
{
    double duration = 100000;
    CommandLine cmd(__FILE__);
    cmd.AddValue("duration", "Simulated seconds for each policy", duration);
    const aoi::OutputOption output(cmd);
    cmd.Parse(argc, argv);
    if (duration <= 0 || duration > 1e9)
    {
        throw aoi::Error("the duration must be above 0 and at most 1e9 seconds");
    }

    const aoi::SourceTable sources = aoi::MakePreset("ms2-even", 10);
    std::cout << "best cyclic pattern: "
              << aoi::AnalyzeMgf(sources, aoi::DesignBest(sources)).weightedAoi << " s\n";
    for (const TypeId& type : {SquareRootPolicy::GetTypeId(),
                               aoi::MaxAgeFirstPolicy::GetTypeId(),
                               aoi::MaxWeightPolicy::GetTypeId(),
                               aoi::WhittlePolicy::GetTypeId()})
    {
        NodeContainer nodes;
        nodes.Create(sources.GetN());
        aoi::PollingHelper polling(sources,
                                   ObjectFactory(type.GetName()).Create<aoi::PollingPolicy>());
        const auto tracer =
            aoi::AgeTracerHelper().Install(polling.InstallUplink(CreateObject<Node>(), nodes));
        Simulator::Stop(Seconds(duration));
        Simulator::Run();
        Simulator::Destroy();
        const aoi::Result result(*tracer);
        std::cout << type.GetName() << ": " << result.GetAge() << "\n";
        if (type == SquareRootPolicy::GetTypeId())
        {
            output.Save(result);
        }
    }
    return 0;
}

catch (const aoi::Error& error)
{
    std::cerr << error.what() << "\n";
    return 2;
}
