// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SAWTOOTH_PLOT_H
#define AOI_SAWTOOTH_PLOT_H

#include "ns3/aoi-age-tracer.h"

#include <map>
#include <string>

namespace ns3::aoi
{

/// @addtogroup aoi-helper
/// @{

/// Records the age of chosen sources over their first deliveries, and writes a gnuplot script.
class SawtoothPlot
{
  public:
    /**
     * Starts recording.
     * @param tracer The tracer that sees the deliveries.
     * @param sources The sources to show, counted from 0, with their names.
     * @param from The simulation time at which the plot begins.
     * @param deliveries The plot ends once a source has had this many, which bounds the memory.
     */
    SawtoothPlot(Ptr<AgeTracer> tracer,
                 const std::map<uint32_t, std::string>& sources,
                 const Time& from = Time(),
                 uint32_t deliveries = 100);
    ~SawtoothPlot();
    SawtoothPlot(const SawtoothPlot&) = delete;
    SawtoothPlot& operator=(const SawtoothPlot&) = delete;

    /// Throws if a script at this path would be overwritten by its own image. Write() checks this
    /// too, but only after the run.
    static void CheckPath(const std::string& path);

    /// Writes a gnuplot script. The script draws an image of the same name, ending in .png.
    void Write(const std::string& path) const;

  private:
    class Recorder;

    Ptr<Recorder> m_recorder; ///< Shared with the tracer's trace source
};

/// @}

} // namespace ns3::aoi

#endif // AOI_SAWTOOTH_PLOT_H
