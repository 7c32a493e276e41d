// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ERROR_H
#define AOI_ERROR_H

#include <algorithm>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

/// Whether the headers of results also declare what needs ns-3. They do, unless the module is not
/// installed or a CMake target links only aoi::scheduler.
#if __has_include("ns3/aoi-age-tracer.h") &&                                                       \
                  (defined(AOI_LINKS_MODULE) || !defined(AOI_LINKS_SCHEDULER))
#define AOI_WITH_NS3 1
#else
#define AOI_WITH_NS3 0
#endif

/**
 * @defgroup aoi Age of information
 * Cyclic polling: pattern design, exact analysis, simulation and validation.
 */

namespace ns3::aoi
{

/// @addtogroup aoi-scheduler
/// @{

/// What the module throws on bad input, in every build profile. what() names the cause.
class Error : public std::invalid_argument
{
  public:
    using std::invalid_argument::invalid_argument;
};

/// Not part of the interface: anything here may change.
namespace detail
{

/// The parts streamed one after another, whatever the global locale is.
template <typename... Parts>
std::string
Concat(const Parts&... parts)
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    (text << ... << parts);
    return text.str();
}

/// The items, with commas between them.
inline std::string
Join(const std::vector<std::string>& items)
{
    std::string list;
    for (const std::string& item : items)
    {
        list += (list.empty() ? "" : ", ") + item;
    }
    return list;
}

/// Adds a text to a list, and says whether it is new there.
inline bool
NoteOnce(std::vector<std::string>& list, const std::string& text)
{
    const bool isNew = std::find(list.begin(), list.end(), text) == list.end();
    list.insert(list.end(), isNew ? 1 : 0, text);
    return isNew;
}

/// Throws an Error made of the parts.
template <typename... Parts>
[[noreturn]] void
Fail(const Parts&... parts)
{
    throw Error(Concat(parts...));
}

} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_ERROR_H
