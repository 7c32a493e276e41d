// SPDX-License-Identifier: GPL-2.0-only

// Stubs that throw, in place of the JSON and CSV functions, for a build without nlohmann-json.

#include "../files/aoi-build.h"

#if !AOI_HAS_JSON

#include "aoi-report.h"
#include "aoi-result-file.h"

#include "ns3/aoi-error.h"

namespace ns3::aoi::detail
{

void
WriteData(std::ostream& /* out */, Format /* format */, const Report& /* report */)
{
    FailWithoutJson();
}

void
WriteData(std::ostream& /* out */, Format /* format */, const Comparison& /* comparison */)
{
    FailWithoutJson();
}

Record
MergeResultFiles(const std::vector<std::string>& /* paths */)
{
    FailWithoutJson();
}

std::string
EncodeReplication(const Replication& /* replication */)
{
    FailWithoutJson();
}

Replication
DecodeReplication(const std::string& /* text */, const std::vector<double>& /* weights */)
{
    FailWithoutJson();
}

} // namespace ns3::aoi::detail

#endif
