// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"

#include "ns3/aoi-text.h"

namespace ns3::aoi::test
{

namespace
{

TEST(Text, LongTimesAreRoundedOnlyOnce)
{
    const std::vector<std::pair<std::string, double>> cases{{"1.5min", 90},
                                                            {"4.1 min", 246},
                                                            {"1.1h", 3960},
                                                            {"0.7d", 60480},
                                                            {"2y", 63115200},
                                                            {"1e-3 h", 3.6}};
    for (const auto& [text, seconds] : cases)
    {
        EXPECT_EQ(detail::ParseNumber(text, detail::Suffix::TIME_UNIT), seconds) << text;
    }
    EXPECT_TRUE(
        Refuses([] { detail::ParseNumber("1e308y", detail::Suffix::TIME_UNIT); }, "too large"));
}

TEST(Text, SuggestsOnlyWhatAWordPlainlyStandsFor)
{
    const std::vector<std::string> names{"scheduler",
                                         "tieSeed",
                                         "timeout",
                                         "txPower",
                                         "maxPatternSize",
                                         "runs",
                                         "weight",
                                         "scov",
                                         "mean_service",
                                         "drop_probability",
                                         "distribution",
                                         "pdr",
                                         "latitude",
                                         "sawtooth",
                                         "sawtoothRows",
                                         "lossModel",
                                         "signalTime",
                                         "signalType"};
    const std::vector<std::pair<std::string, std::string>> plain{{"sheduler", "scheduler"},
                                                                 {"shceduler", "scheduler"},
                                                                 {"cheduler", "scheduler"},
                                                                 {"sched", "scheduler"},
                                                                 {"scheduelrr", "scheduler"},
                                                                 {"tie-seed", "tieSeed"},
                                                                 {"wieght", "weight"},
                                                                 {"weights", "weight"},
                                                                 {"drop_prob", "drop_probability"},
                                                                 {"maxPatSize", "maxPatternSize"},
                                                                 {"sawtoth", "sawtooth"}};
    for (const auto& [word, name] : plain)
    {
        EXPECT_EQ(detail::Suggest(word, names), name) << word;
    }
    for (const char* word : {"",
                             "seed",
                             "time",
                             "rxPower",
                             "minPatternSize",
                             "pattern",
                             "run",
                             "height",
                             "cov",
                             "min_service",
                             "mean_service_ms",
                             "success_probability",
                             "delivery_ratio",
                             "probability",
                             "dist",
                             "per",
                             "altitude",
                             "loss",
                             "signalT"})
    {
        EXPECT_EQ(detail::Suggest(word, names), std::nullopt) << word;
    }
}

} // namespace

} // namespace ns3::aoi::test
