// SPDX-License-Identifier: GPL-2.0-only

// What is left of the reports for programs in a build without nlohmann-json.

#include "aoi-build.h"

#if !AOI_HAS_JSON

#include "aoi-html-report.h"
#include "aoi-report.h"
#include "aoi-result-file.h"

#include "ns3/aoi-error.h"

namespace ns3::aoi::detail
{
namespace
{

[[noreturn]] void
FailWithoutJson()
{
    Fail("aoi was built without nlohmann-json, so it has no result files; install it (Debian: "
         "nlohmann-json3-dev), and configure again");
}

} // namespace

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

namespace ns3::aoi
{

HtmlReport::HtmlReport(std::string path, std::vector<std::string> command)
    : m_path(std::move(path)),
      m_command(std::move(command))
{
    detail::FailWithoutJson();
}

void
HtmlReport::Save(const Result& /* result */) const
{
    detail::FailWithoutJson();
}

void
HtmlReport::Save(const Comparison& /* comparison */) const
{
    detail::FailWithoutJson();
}

void
HtmlReport::SaveFromFiles(const std::vector<std::string>& /* paths */) const
{
    detail::FailWithoutJson();
}

void
HtmlReport::Save(const LogResult& /* log */) const
{
    detail::FailWithoutJson();
}

} // namespace ns3::aoi

#endif
