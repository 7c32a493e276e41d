// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_UNUSED_COLUMNS_H
#define AOI_LOG_UNUSED_COLUMNS_H

#include "aoi-log-columns.h"

#include <unordered_map>

namespace ns3::aoi::detail
{

/// Watches the columns of a log that the user did not name, to find any that would change its ages.
class UnusedLogColumns
{
  public:
    explicit UnusedLogColumns(const LogColumns& columns);

    /**
     * Takes the cells of a delivery. Returns a number that stands for its gateway, receiver and
     * run, as far as unused columns give them. If several logs were joined, rows with one number
     * are in order.
     */
    uint32_t Note(const std::vector<std::string>& cells, uint32_t source);

    /// Warns of receivers and runs. Throws if a log with no source has a column of senders.
    void Conclude(const std::string& origin, std::vector<std::string>& warnings) const;

  private:
    enum class Role
    {
        GATEWAY,
        RECEIVER,
        RUN,
        SENDER,
        UNKNOWN ///< A column of unknown meaning, watched only in a log that has no source
    };

    struct Watched
    {
        Role role;
        size_t cell;
        std::string heading;
        std::unordered_map<std::string, uint32_t> values{}; ///< Numbers each value, from 1
        /// The number of each source's first value, or 0 if it has none yet.
        std::vector<uint32_t> firstOfSource{};
        bool variesInSource = false;
    };

    static std::optional<Role> GuessRole(const std::string& heading, const LogColumns& columns);

    std::vector<Watched> m_watched;
    size_t m_rows = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_LOG_UNUSED_COLUMNS_H
