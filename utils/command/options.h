// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OPTIONS_H
#define AOI_OPTIONS_H

#include "../../helper/files/aoi-text.h"

#include "ns3/aoi-error.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi::command
{

/**
 * The options of one command. ns-3's CommandLine only answers the --Print options. It does not
 * parse, because it reads "10x" as 10, and exits with 1 or aborts where this command promises
 * status 2 and one message.
 */
class Options
{
  public:
    /// Throws on an unknown option. If help is asked for, prints it and exits.
    Options(const std::string& command, const std::vector<std::string>& arguments);

    bool Has(const std::string& name) const
    {
        return m_values.count(name) > 0;
    }

    /// Parses an option's value, if it was given. An Error from `parse` gets the option's name.
    template <typename Parse>
    auto Get(const std::string& name, Parse parse) const -> std::optional<decltype(parse(name))>
    {
        if (!Has(name))
        {
            return std::nullopt;
        }
        try
        {
            return parse(m_values.at(name));
        }
        catch (const Error& error)
        {
            detail::Fail("--", name, ": ", error.what());
        }
    }

    std::string GetText(const std::string& name, const std::string& fallback = "") const;
    bool GetFlag(const std::string& name) const;
    std::optional<double> GetNumber(const std::string& name) const;
    std::optional<uint64_t> GetWhole(const std::string& name, uint64_t least, uint64_t most) const;
    std::vector<std::string> GetList(const std::string& name) const;

    /// Throws if one of the dependants is given although its condition is not met.
    void Require(bool met, const std::vector<std::string>& dependants, const char* what) const;

    /// The values given for ns-3's attributes and global values.
    const std::map<std::string, std::string>& GetAttributes() const
    {
        return m_attributes;
    }

    /// The arguments that are not options: the files to merge or report.
    const std::vector<std::string>& GetFiles() const
    {
        return m_files;
    }

  private:
    void Take(const std::string& command, const std::string& argument);

    std::map<std::string, std::string> m_values;
    std::map<std::string, std::string> m_attributes;
    std::vector<std::string> m_files;
};

} // namespace ns3::aoi::command

#endif // AOI_OPTIONS_H
