// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aoi-files.h"
#include "ns3/aoi-schedulers.h"

#include <iostream>

int
main()
{
    using namespace ns3::aoi;
    const SourceTable sources = ParseSourceTable("weight,mean_service\n4,1\n1,1\n1,1\n");
    const Pattern pattern = DesignBest(sources);
    std::cout << pattern.size() << " slots, age " << AnalyzeMgf(sources, pattern).weightedAoi
              << " s\n";
}
