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

/// An HTML page with a verdict, ages and plots drawn by gnuplot. It can be read offline.
class HtmlReport
{
  public:
    /**
     * Throws if gnuplot is missing or the file cannot be written. Create the report before the run,
     * so that such an error comes early.
     *
     * @param path The page's file, which is written whole or not at all.
     * @param command The words of the command line that repeats the run. The page shows them.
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
    std::string m_path;                 ///< The page's file
    std::vector<std::string> m_command; ///< The command that repeats the run; empty if unknown
};

/// @}

} // namespace ns3::aoi

#endif // AOI_HTML_REPORT_H
