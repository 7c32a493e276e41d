// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TABLE_INPUT_H
#define AOI_TABLE_INPUT_H

#include "geometry-input.h"
#include "request.h"

namespace ns3::aoi::command
{

/// What a request's files contain, ready for a study.
struct Inputs
{
    SourceTable sources; ///< The table to simulate, with its cells
    StudyOptions study;
    MapPlaces layout; ///< Empty unless the table comes from geometry
    std::vector<std::string> leftOut;
};

/// Reads the request's files. Also exports the table, if that is asked for.
Inputs LoadInputs(const Request& request);

} // namespace ns3::aoi::command

#endif // AOI_TABLE_INPUT_H
