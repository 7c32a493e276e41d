// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TABLE_INPUT_H
#define AOI_TABLE_INPUT_H

#include "geometry-input.h"
#include "request.h"

namespace ns3::aoi::command
{

/// A request with its files read.
struct Inputs
{
    SourceTable sources; ///< In the cells that it will have
    StudyOptions study;
    MapPlaces layout; ///< Empty unless the table comes from geometry
    std::vector<std::string> leftOut;
};

/// Also exports the table, if that is asked for.
Inputs LoadInputs(const Request& request);

} // namespace ns3::aoi::command

#endif // AOI_TABLE_INPUT_H
