// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SETTINGS_H
#define AOI_SETTINGS_H

#include "aoi-request.h"

namespace ns3::aoi::detail
{

/// Joins the text of an option to its member of a request.
struct SettingBinding
{
    std::function<void(const std::string&, Request&)> parse; ///< Throws on bad text
    /// Writes the member as text that parse() reads back. There is no such function for a setting
    /// that a comparison does not store, or stores as part of its table.
    std::function<std::string(const Request&)> spell{};
    bool isFlag = false;
};

/// One option of the aoi command. A message names it as "--name", and a test checks each such
/// name against the table.
struct Setting
{
    const char* name;
    const char* commands; ///< The commands that take it
    std::string help;
    SettingBinding binding;
};

/// Settings that the help lists together.
struct SettingTopic
{
    const char* title;
    std::vector<Setting> settings;
};

/// The commands that read a source table.
inline constexpr const char* TABLE_COMMANDS = "design analyze simulate compare";

/// The topics that describe the network, for all commands.
std::vector<SettingTopic> NetworkTopics();

/// The settings of one command by topic. The empty name gives those of all commands.
std::vector<SettingTopic> TopicsOf(const std::string& command);

/// The settings of one command. The empty name gives those of all commands.
std::vector<Setting> SettingsOf(const std::string& command);

/// The setting of this name, if the command has one. The empty command stands for all.
std::optional<Setting> FindSetting(const std::string& command, const std::string& name);

/// The settings that a comparison stores beside its table, as text for the command line. A setting
/// that has its default value is left out.
std::map<std::string, std::string> SpellSettings(const StudyOptions& options);

} // namespace ns3::aoi::detail

#endif // AOI_SETTINGS_H
