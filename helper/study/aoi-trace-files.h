// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TRACE_FILES_H
#define AOI_TRACE_FILES_H

#include "../files/aoi-text-file.h"
#include "aoi-study.h"

#include "ns3/aoi-polling-helper.h"
#include "ns3/aoi-sawtooth-plot.h"

namespace ns3::aoi::detail
{

/// The files that one run writes beside its result.
class TraceFiles
{
  public:
    /// Opens the files, so that a bad path is refused before the run.
    TraceFiles(const TraceOptions& options, const SourceTable& sources);

    void Connect(PollingHelper& helper, const ApplicationContainer& cell, Ptr<AgeTracer> tracer);

    /// Sets the rows that the next cell's sources have in the whole table. The vector must outlive
    /// that cell's run.
    void SetRows(const std::vector<uint32_t>& rows);

    /// Throws if a write has failed, so that a full disk does not waste a long run.
    void Check() const;

    void Commit();

  private:
    void WriteDelivery(uint32_t source, Time generated, Time received);

    const std::vector<uint32_t>* m_rows = nullptr;
    std::optional<AtomicFile> m_deliveries;
    std::optional<AtomicFile> m_ascii;
    std::optional<AtomicFile> m_pcap;
    Ptr<PcapFileWrapper> m_pcapWriter;
    std::string m_sawtoothPath;
    std::map<uint32_t, std::string> m_sawtoothSources;
    std::optional<SawtoothPlot> m_sawtooth;
};

} // namespace ns3::aoi::detail

#endif // AOI_TRACE_FILES_H
