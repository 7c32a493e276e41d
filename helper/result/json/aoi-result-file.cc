// SPDX-License-Identifier: GPL-2.0-only

#include "../../files/aoi-build.h"

#if AOI_HAS_JSON

#include "../aoi-warnings.h"
#include "aoi-result-file.h"
#include "aoi-result-identity.h"
#include "aoi-result-json.h"

#include "ns3/aoi-error.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

void
CheckIsSimulated(const Json& document)
{
    if (!document.contains("replications"))
    {
        Fail("it is not a result of a simulation");
    }
    CheckFormatVersion(document.at("format_version"));
}

/// Collects result files one at a time, so that only one is in memory as JSON.
class Merger
{
  public:
    void Add(const Json& document, const std::string& path)
    {
        const Json identity = IdentityOf(document);
        if (!m_record)
        {
            Setup setup = DecodeSetup(document.at("configuration"));
            m_record = Record{DecodePlan(document, setup.sources), std::move(setup), {}, {}};
            m_identity = identity;
            m_firstPath = path;
        }
        if (const std::string difference = DescribeDifference(identity, m_identity);
            !difference.empty())
        {
            Fail("its configuration differs from that of ", m_firstPath, " in ", difference);
        }
        // The pooled result gets the stricter test, whatever the order of the files.
        if (Member(document.at("configuration"), "every_source") != false &&
            !m_record->setup.TestsEverySource())
        {
            m_record->setup.everySource = true;
        }
        AddLayout(document);
        m_record->leftOut = document.value("left_out", m_record->leftOut);
        AddWarnings(m_record->warnings, document.value("warnings", std::vector<std::string>()));
        for (const Json& run : document.at("replications"))
        {
            m_record->replications.push_back(DecodeRun(run, m_record->plan.GetWeights()));
            if (m_record->replications.back().energy.size() !=
                (m_record->setup.transceiver.empty() ? m_record->replications.front().energy.size()
                                                     : m_record->plan.GetN()))
            {
                Fail("only some of the runs have billed energy");
            }
            const auto [known, isNew] =
                m_pathOfRun.emplace(m_record->replications.back().rngRun, path);
            if (!isNew)
            {
                Fail("RngRun ", known->first, " is repeated: it is also in ", known->second);
            }
        }
        if (document.at("replications").size() != Required<size_t>(document, "runs") ||
            document.at("replications").empty())
        {
            Fail("some of its runs are missing, so it is truncated");
        }
        for (const Json& run : document.at("missing_runs"))
        {
            m_record->missing[Required<uint64_t>(run, "rng_run")] =
                Required<std::string>(run, "reason");
        }
    }

    Record Finish()
    {
        for (const auto& [run, path] : m_pathOfRun)
        {
            m_record->missing.erase(run);
        }
        return std::move(*m_record);
    }

  private:
    /// Takes a file's positions. They only draw a map, so results whose positions differ are still
    /// pooled, but then no positions are kept.
    void AddLayout(const Json& document)
    {
        Layout layout = DecodeLayout(document, m_record->plan.GetN());
        if (layout.nodes.empty() || m_layoutsDiffer)
        {
            return;
        }
        Layout& kept = m_record->layout;
        m_layoutsDiffer = !kept.nodes.empty() &&
                          (kept.nodes != layout.nodes || kept.baseStations != layout.baseStations);
        kept = m_layoutsDiffer ? Layout() : std::move(layout);
    }

    bool m_layoutsDiffer = false;
    std::optional<Record> m_record;
    Json m_identity;
    std::string m_firstPath;
    std::map<uint64_t, std::string> m_pathOfRun;
};

} // namespace

Layout
DecodeLayout(const Json& document, size_t sources)
{
    const Json& positions = Member(document, "positions");
    if (positions.is_null())
    {
        return {};
    }
    Layout layout{positions.at("nodes"), positions.at("base_stations")};
    if (layout.nodes.size() != sources)
    {
        Fail("its positions and sources differ in number");
    }
    return layout;
}

void
AddRuns(JsonWriter& writer, Json& document, const Record& record)
{
    document["configuration"] = EncodeConfiguration(writer, record);
    document["missing_runs"] = Json::array();
    for (const auto& [run, reason] : record.missing)
    {
        document["missing_runs"].push_back({{"rng_run", run}, {"reason", reason}});
    }
    document["replications"] = writer.ListOf(record.replications, [&](const Replication& run) {
        return EncodeRun(writer, run);
    });
}

Record
MergeResultFiles(const std::vector<std::string>& paths)
{
    if (paths.empty())
    {
        Fail("there are no result files to combine");
    }
    Merger merger;
    for (const std::string& path : paths)
    {
        UseDocument(ReadResultText(path), path, [&](const Json& document) {
            CheckIsSimulated(document);
            merger.Add(document, path);
        });
    }
    return merger.Finish();
}

} // namespace ns3::aoi::detail

#endif
