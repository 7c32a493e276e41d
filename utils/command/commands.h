// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_COMMANDS_H
#define AOI_COMMANDS_H

#include "request.h"

namespace ns3::aoi::command
{

// Each command returns the exit status, and throws on bad input.
int RunDesign(const Request& request);
int RunSimulate(const Request& request);
int RunCompare(const Request& request);
int RunMerge(const Request& request);
int RunMeasure(const Request& request);
int RunReport(const Request& request);
int RunReproduce(const Request& request);

/// Throws if the file cannot be written, so that the command fails before its work and not after.
void CheckCanWrite(const std::string& path);

} // namespace ns3::aoi::command

#endif // AOI_COMMANDS_H
