// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OPTION_TABLE_H
#define AOI_OPTION_TABLE_H

#include <string>
#include <vector>

namespace ns3::aoi::command
{

/// One option of the command.
struct OptionSpec
{
    const char* name;
    const char* commands; ///< Those that take it
    std::string help;
    bool isFlag = false;
};

/// Options that --help lists together.
struct OptionTopic
{
    const char* title;
    std::vector<OptionSpec> options; ///< Empty if the command takes none of them
};

std::vector<OptionTopic> TopicsOf(const std::string& command);

/// The options that a command takes. The empty name gives those of all commands.
std::vector<OptionSpec> OptionsOf(const std::string& command);

} // namespace ns3::aoi::command

#endif // AOI_OPTION_TABLE_H
