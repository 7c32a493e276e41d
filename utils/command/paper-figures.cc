// SPDX-License-Identifier: GPL-2.0-only

// The fixed parameters are the paper's. Its text gives no ranges, so those are chosen here.

#include "paper-figures.h"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <numeric>

namespace ns3::aoi::command
{

namespace
{

Source
Entry(double weight, double meanService, double scov, double drop)
{
    return {"", weight, meanService, scov, drop};
}

/// 100 sources with uniform random weights from 0.01 to 1 and drop probabilities from 0 to 0.9.
SourceTable
RandomHundred(double experiment)
{
    boost::random::mt19937 engine(static_cast<uint32_t>(experiment));
    std::vector<Source> sources(100, Entry(1, 1, 0, 0));
    for (Source& source : sources)
    {
        source.weight = boost::random::uniform_real_distribution<>(0.01, 1)(engine);
        source.dropProbability = boost::random::uniform_real_distribution<>(0, 0.9)(engine);
    }
    return SourceTable(std::move(sources));
}

Figure
Massive(const std::string& preset, std::vector<std::pair<int, int>> published)
{
    return {"table2-" + preset,
            "Table 2: " + preset,
            "sources N",
            {128, 256, 512, 1024},
            [preset](double nodes) { return MakePreset(preset, static_cast<uint32_t>(nodes)); },
            {"sams3", "sams3g", "best"},
            std::move(published)};
}

} // namespace

std::vector<Figure>
PaperFigures()
{
    const std::vector<double> drops{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};
    const std::vector<double> shares(drops.begin() + 1, drops.end());
    std::vector<double> experiments(20);
    std::iota(experiments.begin(), experiments.end(), 1);
    const std::vector<std::string> two{"rr", "pgaw", "sams3", "is", "nots", "best"};
    const std::vector<std::string> slotted{"rr", "pgaw", "eywa", "sams3", "is", "nots", "best"};
    const std::vector<std::string> three{"rr", "pgaw", "sams1", "sams2", "sams3", "is", "best"};

    return {
        {"fig4a",
         "Figure 4a: two sources, exponential service",
         "drop probability p1",
         drops,
         [](double p) {
             return SourceTable({Entry(0.2, 2, 1, p), Entry(0.8, 3, 1, 0.9)});
         },
         two},
        {"fig4b",
         "Figure 4b: two sources, exponential service",
         "mean service time s1",
         {1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
         [](double s) {
             return SourceTable({Entry(0.2, s, 1, 0.8), Entry(0.8, 3, 1, 0.9)});
         },
         two},
        {"fig5",
         "Figure 5: two sources, highly variable service",
         "drop probability p1",
         drops,
         [](double p) {
             return SourceTable({Entry(0.04, 25, 2, p), Entry(0.96, 24, 15, 0.81)});
         },
         two},
        {"fig6a",
         "Figure 6a: two sources, equal slots",
         "drop probability p1",
         drops,
         [](double p) {
             return SourceTable({Entry(0.5, 1, 0, p), Entry(0.5, 1, 0, 0.9)});
         },
         slotted},
        {"fig6b",
         "Figure 6b: two sources, equal slots",
         "weight w1",
         shares,
         [](double w) {
             return SourceTable({Entry(w, 1, 0, 0.9), Entry(1 - w, 1, 0, 0.9)});
         },
         slotted},
        {"fig7a",
         "Figure 7a: three sources, no loss",
         "mean service time s3",
         {1, 2.5, 5, 7.5, 10, 15, 20, 25, 30},
         [](double s) {
             return SourceTable({Entry(25, 5, 0, 0), Entry(5, 2.5, 0, 0), Entry(1, s, 0, 0)});
         },
         three},
        {"fig7b",
         "Figure 7b: three sources with loss",
         "weight w3",
         shares,
         [](double w) {
             return SourceTable({Entry((1 - w) / 3.5, 10, 0, 0.1),
                                 Entry(2.5 * (1 - w) / 3.5, 1, 0, 0.5),
                                 Entry(w, 1, 0, 0.95)});
         },
         {three.begin() + 1, three.end()}},
        {"fig8",
         "Figure 8: five sources, grouped spreading",
         "weight w1",
         shares,
         [](double w) {
             const Source light = Entry((1 - w) / 6, 1, 1, 0);
             const Source heavy = Entry((1 - w) / 3, 1, 1, 0);
             return SourceTable({Entry(w, 1, 1, 0), heavy, heavy, light, light});
         },
         {"sams3", "sams3g", "best"}},
        {"fig9",
         "Figure 9: 100 random sources, equal slots",
         "experiment",
         experiments,
         RandomHundred,
         {"eywa", "sams1", "sams2", "sams3", "best"}},
        Massive("ms1", {{874, 32}, {1748, 121}, {3283, 517}, {6984, 2879}}),
        Massive("ms2", {{1198, 71}, {2384, 282}, {4768, 1244}, {9534, 7459}}),
        Massive("ms3", {{1041, 83}, {2304, 271}, {4766, 1282}, {8297, 8833}}),
        Massive("ms4", {{885, 49}, {1523, 124}, {3496, 589}, {7047, 3475}}),
        {"rivals",
         "Cyclic polling and its rivals: unlike weights and losses, equal slots",
         "sources N",
         {10, 20, 50, 100, 200, 500, 1000},
         [](double count) { return MakePreset("ms2-even", static_cast<uint32_t>(count)); },
         {"aloha", "threshold-aloha", "rr", "best", "adaptive"},
         {},
         true},
    };
}

} // namespace ns3::aoi::command
