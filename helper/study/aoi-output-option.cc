// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-output-option.h"

#include "../files/aoi-text-file.h"

namespace ns3::aoi
{
namespace
{

/// The value for no output. It cannot be empty, because SEM passes each default back as an option.
constexpr const char* NO_OUTPUT = "none";

template <typename Text>
bool
TakeOutputPath(std::shared_ptr<std::string> path, Text given)
{
    *path = given == NO_OUTPUT ? "" : given;
    if (!path->empty())
    {
        const detail::AtomicFile probe(*path);
    }
    return true;
}

/// Whether this release of CommandLine passes an option's text to a callback by value.
template <typename Line, typename = void>
constexpr bool PASSES_BY_VALUE = false;

template <typename Line>
constexpr bool PASSES_BY_VALUE<
    Line,
    decltype(std::declval<Line>().AddValue("", "", Callback<bool, std::string>(), ""))> = true;

} // namespace

OutputOption::OutputOption(CommandLine& commandLine)
    : m_path(std::make_shared<std::string>())
{
    using Text = std::conditional_t<PASSES_BY_VALUE<CommandLine>, std::string, const std::string&>;
    commandLine.AddValue("output",
                         "Save the result to this file, as JSON or as CSV",
                         MakeBoundCallback(&TakeOutputPath<Text>, m_path),
                         NO_OUTPUT);
}

void
OutputOption::Save(const Result& result) const
{
    if (!m_path->empty())
    {
        result.Save(*m_path);
    }
}

} // namespace ns3::aoi
