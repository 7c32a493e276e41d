// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_HTML_REPORT_H
#define AOI_HTML_REPORT_H

#include "ns3/aoi-contender.h"
#include "ns3/aoi-log-result.h"

#if AOI_WITH_NS3
#include "ns3/aoi-comparison.h"
#endif

namespace ns3::aoi
{

/// @addtogroup aoi-study
/// @{

/// One HTML page with a verdict, ages and plots. It needs no network, and gnuplot draws it.
class HtmlReport
{
  public:
    /**
     * Throws at once if gnuplot is missing or the file cannot be written, so make it before the
     * run.
     *
     * @param path Where the page goes, whole or not at all.
     * @param command The words of the command line that repeats the run, for the page's end.
     */
    explicit HtmlReport(std::string path, std::vector<std::string> command = {});

    /// Saves the page of a result.
    void Save(const Result& result) const;

    /// Saves the page of a comparison.
    void Save(const Comparison& comparison) const;

    /// Saves the page of a measured log.
    void Save(const LogResult& log) const;

    /// Saves the page of stored JSON results, with a plot across them if there are several.
    void SaveFromFiles(const std::vector<std::string>& paths) const;

  private:
    std::string m_path;                 ///< Of the page
    std::vector<std::string> m_command; ///< Empty if none is known
};

/// @}

} // namespace ns3::aoi

#endif // AOI_HTML_REPORT_H
