// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PAPER_FIGURES_H
#define AOI_PAPER_FIGURES_H

#include "ns3/aoi-source-table.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3::aoi::command
{

/// One experiment of the paper: schedulers against a parameter.
struct Figure
{
    std::string name;
    std::string title;
    std::string parameter;
    std::vector<double> values;
    std::function<SourceTable(double)> sourcesAt;
    std::vector<std::string> schedulers;
    /// For Table 2, what the paper reports for SAMS-3 at each value: slots and seconds.
    std::vector<std::pair<int, int>> published = {};
    /// Whether some of the figure's schedulers have no analysis.
    bool hasRivals = false;
};

/// Figures 4 to 9, the four scenarios of Table 2, and cyclic polling against its rivals.
std::vector<Figure> PaperFigures();

} // namespace ns3::aoi::command

#endif // AOI_PAPER_FIGURES_H
