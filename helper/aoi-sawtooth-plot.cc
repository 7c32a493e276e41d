// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-sawtooth-plot.h"

#include "files/aoi-text-file.h"
#include "files/aoi-text.h"

#include "ns3/aoi-error.h"
#include "ns3/gnuplot.h"

#include <filesystem>

namespace ns3::aoi
{

using namespace detail;

namespace
{

std::filesystem::path
ImageOf(const std::string& script)
{
    return std::filesystem::path(script).replace_extension(".png");
}

/// Where a path leads, even through links to a file that is yet to be written.
std::filesystem::path
Destination(std::filesystem::path path)
{
    constexpr int MAX_LINKS = 40;
    std::error_code ignored;
    for (int links = 0; links < MAX_LINKS && std::filesystem::is_symlink(path, ignored); ++links)
    {
        path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
    }
    const std::filesystem::path resolved =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
    return resolved.empty() ? path : resolved;
}

} // namespace

class SawtoothPlot::Recorder : public SimpleRefCount<Recorder>
{
  public:
    Recorder(const std::map<uint32_t, std::string>& sources, const Time& from, uint32_t deliveries)
        : m_from(from),
          m_end(from),
          m_deliveries(deliveries)
    {
        for (const auto& [source, name] : sources)
        {
            m_curves[source].name = name;
        }
    }

    void NotifyDelivery(uint32_t source, Time generated, Time received)
    {
        const auto found = m_curves.find(source);
        if (m_full || found == m_curves.end())
        {
            return;
        }
        auto& teeth = found->second.teeth;
        if (!teeth.empty() && generated <= teeth.back().generated)
        {
            return;
        }
        if (received <= m_from)
        {
            teeth.clear();
        }
        m_end = Max(received, m_from);
        teeth.push_back({generated, m_end});
        m_full = teeth.size() > m_deliveries;
    }

    void AddCurves(Gnuplot& plot) const
    {
        for (const auto& [source, curve] : m_curves)
        {
            Gnuplot2dDataset line(ToGnuplotText(curve.name));
            for (size_t k = 0; k < curve.teeth.size(); ++k)
            {
                const Tooth& tooth = curve.teeth[k];
                for (const Time& time :
                     {tooth.start, k + 1 < curve.teeth.size() ? curve.teeth[k + 1].start : m_end})
                {
                    line.Add(time.GetSeconds(), (time - tooth.generated).GetSeconds());
                }
            }
            if (!curve.teeth.empty())
            {
                plot.AddDataset(line);
            }
        }
    }

  private:
    struct Tooth
    {
        Time generated;
        Time start;
    };

    struct Curve
    {
        std::string name;
        std::vector<Tooth> teeth;
    };

    std::map<uint32_t, Curve> m_curves;
    Time m_from;
    Time m_end;
    uint32_t m_deliveries;
    bool m_full = false;
};

SawtoothPlot::SawtoothPlot(Ptr<AgeTracer> tracer,
                           const std::map<uint32_t, std::string>& sources,
                           const Time& from,
                           uint32_t deliveries)
    : m_recorder(Create<Recorder>(sources, from, deliveries))
{
    tracer->TraceConnectWithoutContext("Delivery",
                                       MakeCallback(&Recorder::NotifyDelivery, m_recorder));
}

SawtoothPlot::~SawtoothPlot() = default;

void
SawtoothPlot::CheckPath(const std::string& path)
{
    // Some file systems treat q.PNG and q.png as the same file.
    if (Lower(Destination(path).string()) == Lower(Destination(ImageOf(path)).string()))
    {
        Fail(path,
             ": this is to be a gnuplot script, and the image that it draws, ",
             ImageOf(path).filename().string(),
             ", would overwrite it; give the script another name, such as sawtooth.plt");
    }
}

void
SawtoothPlot::Write(const std::string& path) const
{
    CheckPath(path);
    Gnuplot plot(ToGnuplotText("./" + ImageOf(path).filename().string()));
    plot.SetTerminal("pngcairo noenhanced size 900,450");
    plot.SetLegend("time (s)", "age (s)");
    plot.AppendExtra("set key above\nset yrange [0:*]");
    m_recorder->AddCurves(plot);
    AtomicFile file(path);
    file.GetStream().precision(15);
    plot.GenerateOutput(file.GetStream());
    file.Commit();
}

} // namespace ns3::aoi
