// SPDX-License-Identifier: GPL-2.0-only

#include "options.h"

#include "../../helper/files/aoi-option-text.h"
#include "../../helper/study/aoi-settings.h"

#include "ns3/command-line.h"
#include "ns3/global-value.h"
#include "ns3/string.h"

#include <algorithm>
#include <iostream>
#include <utility>

namespace ns3::aoi::command
{

using namespace detail;

namespace
{

void
PrintOption(const Setting& option)
{
    constexpr size_t INDENT = 21;
    constexpr size_t WIDTH = 100;
    std::string line = Concat("  --", option.name, option.binding.isFlag ? "" : "=");
    for (const std::string& word : SplitList(option.help, ' '))
    {
        if (line.size() + 1 + word.size() > WIDTH)
        {
            std::cout << std::exchange(line, "") << "\n";
        }
        line.resize(std::max(line.size() + 1, INDENT), ' ');
        line += word;
    }
    std::cout << line << "\n";
}

void
PrintHelp(const std::string& command)
{
    const bool takesFiles = command == "merge" || command == "report";
    std::cout << "Usage: aoi " << command << (takesFiles ? " FILE..." : "")
              << " [--option=value ...]\n";
    for (const auto& [title, options] : TopicsOf(command))
    {
        std::cout << (options.empty() ? "" : Concat("\n", title, "\n"));
        std::for_each(options.begin(), options.end(), PrintOption);
    }
    std::cout << "\nTimes may have a unit, as in 20ms or 5y. --RngRun=N and "
                 "--ns3::Type::Attribute=VALUE work as in\n"
                 "any ns-3 program, and --PrintAttributes=TYPE lists a type's attributes.\n";
}

void
PrintHelpAndExit(const std::string& command, const std::string& request)
{
    if (request == "--help")
    {
        PrintHelp(command);
        std::exit(std::cout.flush() ? 0 : 2);
    }
    CommandLine line("aoi " + command);
    std::string unused;
    for (const Setting& option : SettingsOf(command))
    {
        line.AddValue(option.name, option.help, unused);
    }
    line.Parse({"aoi", request});
}

/// Returns advice on an unknown option: the commands that take it, or the name that was meant.
std::string
Advise(const std::string& command, const std::string& name, const std::vector<std::string>& known)
{
    if (ToKey(name) == "seed" || ToKey(name) == "randomseed")
    {
        return "--RngRun chooses the random numbers";
    }
    for (const Setting& option : SettingsOf(""))
    {
        if (name == option.name)
        {
            return "it goes with " + Join(SplitList(option.commands, ' '));
        }
    }
    const std::optional<std::string> meant = Suggest(name, known);
    return meant ? "the nearest is --" + *meant : "aoi " + command + " --help lists the options";
}

} // namespace

Options::Options(const std::string& command, const std::vector<std::string>& arguments)
{
    for (const std::string& argument : arguments)
    {
        if (argument == "--help" || argument == "-h" || argument.rfind("--Print", 0) == 0)
        {
            PrintHelpAndExit(command, argument == "-h" ? "--help" : argument);
        }
    }
    for (const std::string& argument : arguments)
    {
        Take(command, argument);
    }
}

void
Options::Take(const std::string& command, const std::string& argument)
{
    if (argument.rfind("--", 0) != 0)
    {
        if (command != "merge" && command != "report")
        {
            Fail("unexpected argument ", Quote(argument), "; options are written --name=value");
        }
        m_files.push_back(argument);
        return;
    }
    const size_t equals = argument.find('=');
    const std::string name = argument.substr(2, equals - 2);
    const std::string value = equals == std::string::npos ? "" : argument.substr(equals + 1);

    std::vector<Setting> known = SettingsOf(command);
    known.push_back({"RngRun", "", ""});
    known.push_back({"RngSeed", "", ""});
    std::vector<std::string> names;
    for (const Setting& option : known)
    {
        if (name == option.name)
        {
            if (value.empty() && !option.binding.isFlag)
            {
                Fail("--", name, " needs a value, as in --", name, "=VALUE");
            }
            m_values[name] = value;
            return;
        }
        names.emplace_back(option.name);
    }
    StringValue global;
    if (name.rfind("ns3::", 0) != 0 && !GlobalValue::GetValueByNameFailSafe(name, global))
    {
        Fail("aoi ",
             command,
             " has no option ",
             Quote("--" + name),
             "; ",
             Advise(command, name, names));
    }
    m_attributes[name] = value;
}

std::string
Options::GetText(const std::string& name, const std::string& fallback) const
{
    return Has(name) ? m_values.at(name) : fallback;
}

bool
Options::GetFlag(const std::string& name) const
{
    return Get(name, ParseFlag).value_or(false);
}

std::optional<double>
Options::GetNumber(const std::string& name) const
{
    return Get(name, [](const std::string& text) { return ParseNumber(text); });
}

std::optional<uint64_t>
Options::GetWhole(const std::string& name, uint64_t least, uint64_t most) const
{
    return Get(name, [&](const std::string& text) { return ParseWhole(text, least, most); });
}

std::vector<std::string>
Options::GetList(const std::string& name) const
{
    return SplitList(GetText(name));
}

void
Options::Require(bool met, const std::vector<std::string>& dependants, const char* what) const
{
    for (const std::string& name : dependants)
    {
        if (!met && Has(name))
        {
            Fail("--", name, " goes only with ", what);
        }
    }
}

} // namespace ns3::aoi::command
