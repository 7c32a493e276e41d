// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-trace-files.h"

#include "ns3/aoi-pcap.h"

#include <iomanip>

namespace ns3::aoi::command
{

using namespace detail;

TraceFiles::TraceFiles(const Options& options, const SourceTable& sources)
    : m_sawtoothPath(options.GetText("sawtooth"))
{
    for (const auto& [name, file] : {std::pair("trace", &m_deliveries),
                                     std::pair("ascii", &m_ascii),
                                     std::pair("pcap", &m_pcap)})
    {
        if (options.Has(name))
        {
            file->emplace(options.GetText(name));
        }
    }
    options.Require(options.Has("sawtooth"), {"sawtoothRows"}, "--sawtooth=FILE");
    if (!options.Has("sawtooth"))
    {
        return;
    }
    const AtomicFile probe(m_sawtoothPath);
    for (const double row : options.GetNumbers("sawtoothRows"))
    {
        if (row < 1 || row > sources.GetN() || row != std::floor(row))
        {
            Fail("--sawtoothRows: there is no row ",
                 row,
                 " among the ",
                 sources.GetN(),
                 " sources");
        }
        const auto source = static_cast<uint32_t>(row - 1);
        m_sawtoothSources[source] = sources[source].name;
    }
    for (uint32_t n = 0; !options.Has("sawtoothRows") && n < std::min(3U, sources.GetN()); ++n)
    {
        m_sawtoothSources[n] = sources[n].name;
    }
}

void
TraceFiles::Connect(PollingHelper& helper, const ApplicationContainer& cell, Ptr<AgeTracer> tracer)
{
    if (m_deliveries)
    {
        m_deliveries->GetStream() << "source,generated,received\n" << std::setfill('0');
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
        // Not through EnablePcap(), which would hide the file and so any failed write.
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
    // In integers, since a double loses the last nanoseconds after a hundred days.
    constexpr int64_t BILLION = 1'000'000'000;
    std::ostream& out = m_deliveries->GetStream();
    out << source + 1;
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

} // namespace ns3::aoi::command
