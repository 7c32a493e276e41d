// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LOG_UNUSED_COLUMNS_H
#define AOI_LOG_UNUSED_COLUMNS_H

#include "aoi-log-columns.h"

#include <unordered_map>

namespace ns3::aoi::detail
{

/// Watches the columns of a log that the user did not name, for those that would change its ages.
class UnusedLogColumns
{
  public:
    explicit UnusedLogColumns(const LogColumns& columns);

    /**
     * Takes the cells of a delivery. Returns a number for its gateway, receiver and run, as far as
     * unused columns give those. A log that was joined from several is in order within each number.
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
        UNKNOWN ///< It is watched only in a log that has no source
    };

    struct Watched
    {
        Role role;
        size_t cell;
        std::string heading;
        std::unordered_map<std::string, uint32_t> values{}; ///< Each with a number from 1
        std::vector<uint32_t> firstOfSource{};              ///< The number of a value, or 0
        bool variesInSource = false;
    };

    static std::optional<Role> GuessRole(const std::string& heading, const LogColumns& columns);

    std::vector<Watched> m_watched;
    size_t m_rows = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_LOG_UNUSED_COLUMNS_H
