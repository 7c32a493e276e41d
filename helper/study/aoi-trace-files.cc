// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-trace-files.h"

#include "../aoi-pcap.h"

#include "ns3/aoi-error.h"

#include <iomanip>

namespace ns3::aoi::detail
{

TraceFiles::TraceFiles(const TraceOptions& options, const SourceTable& sources)
    : m_sawtoothPath(options.sawtooth)
{
    for (const auto& [path, file] : {std::pair(options.deliveries, &m_deliveries),
                                     std::pair(options.ascii, &m_ascii),
                                     std::pair(options.pcap, &m_pcap)})
    {
        if (!path.empty())
        {
            file->emplace(path);
        }
    }
    if (m_deliveries)
    {
        m_deliveries->GetStream() << "source,generated,received\n" << std::setfill('0');
    }
    if (m_sawtoothPath.empty())
    {
        return;
    }
    SawtoothPlot::CheckPath(m_sawtoothPath);
    const AtomicFile probe(m_sawtoothPath);
    for (const uint32_t source : options.sawtoothSources)
    {
        if (source >= sources.GetN())
        {
            Fail("--sawtoothRows: there is no row ",
                 source + 1ULL,
                 " among the ",
                 sources.GetN(),
                 " sources");
        }
        m_sawtoothSources[source] = sources[source].name;
    }
    for (uint32_t n = 0; options.sawtoothSources.empty() && n < std::min(3U, sources.GetN()); ++n)
    {
        m_sawtoothSources[n] = sources[n].name;
    }
}

void
TraceFiles::SetRows(const std::vector<uint32_t>& rows)
{
    m_rows = &rows;
}

void
TraceFiles::Connect(PollingHelper& helper, const ApplicationContainer& cell, Ptr<AgeTracer> tracer)
{
    if (m_deliveries)
    {
        tracer->TraceConnectWithoutContext("Delivery",
                                           MakeCallback(&TraceFiles::WriteDelivery, this));
    }
    if (m_ascii)
    {
        m_ascii->GetStream().precision(15);
        helper.EnableAscii(Create<OutputStreamWrapper>(&m_ascii->GetStream()),
                           PollingHelper::GetDevices(cell));
    }
    if (m_pcap)
    {
        // EnablePcap() is not used, because it would hide the file and so any failed write.
        PcapHelper pcap;
        m_pcapWriter =
            pcap.CreateFile(m_pcap->GetWorkingPath(), std::ios::out, PcapHelper::DLT_EN10MB);
        RecordPcap(PollingHelper::GetDevices(cell).Get(0), m_pcapWriter);
    }
    if (!m_sawtoothPath.empty())
    {
        m_sawtooth.emplace(tracer, m_sawtoothSources, Time(), 30);
    }
}

void
TraceFiles::WriteDelivery(uint32_t source, Time generated, Time received)
{
    // Print from integers, since a double loses nanoseconds after about a hundred days.
    constexpr int64_t BILLION = 1'000'000'000;
    std::ostream& out = m_deliveries->GetStream();
    out << m_rows->at(source) + 1;
    for (const int64_t time : {generated.GetNanoSeconds(), received.GetNanoSeconds()})
    {
        out << ',' << time / BILLION << '.' << std::setw(9) << time % BILLION;
    }
    out << '\n';
}

void
TraceFiles::Check() const
{
    for (const auto* file : {&m_deliveries, &m_ascii})
    {
        if (*file)
        {
            (*file)->Check();
        }
    }
    if (m_pcapWriter && m_pcapWriter->Fail())
    {
        Fail("--pcap: cannot write the file");
    }
}

void
TraceFiles::Commit()
{
    if (m_pcapWriter)
    {
        m_pcapWriter->Close();
    }
    Check();
    for (auto* file : {&m_deliveries, &m_ascii, &m_pcap})
    {
        if (*file)
        {
            (*file)->Commit();
        }
    }
    if (m_sawtooth)
    {
        m_sawtooth->Write(m_sawtoothPath);
    }
}

} // namespace ns3::aoi::detail
