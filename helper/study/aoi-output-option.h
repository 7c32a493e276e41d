// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OUTPUT_OPTION_H
#define AOI_OUTPUT_OPTION_H

#include "ns3/aoi-result.h"
#include "ns3/command-line.h"

namespace ns3::aoi
{

/// @addtogroup aoi-study
/// @{

/**
 * Gives a scenario the option --output=FILE, through which a parameter sweep collects its result.
 *
 * CommandLine::AddValue() with a string is not enough: some ns-3 releases cut the path at a space.
 */
class OutputOption
{
  public:
    /// Adds the option. CommandLine::Parse() then throws at once if the file cannot be written.
    explicit OutputOption(CommandLine& commandLine);

    /// Saves the result if the option was given, and is not "none".
    void Save(const Result& result) const;

  private:
    std::shared_ptr<std::string> m_path; ///< The file's path, shared with the command line
};

/// @}

} // namespace ns3::aoi

#endif // AOI_OUTPUT_OPTION_H
