// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_HOUR_LOG_H
#define AOI_HOUR_LOG_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::aoi::detail
{

/**
 * Finds the most airtime that one transmitter has used in any hour. Times are ticks. Transmissions
 * within one second are merged, which bounds the memory and can only raise the result.
 */
class HourLog
{
  public:
    static constexpr int64_t SECONDS = 3600;

    /// Adds a transmission. Calls must come in order of time.
    void Add(int64_t start, int64_t end, int64_t ticksPerSecond);

    int64_t GetBusiest() const
    {
        return m_busiest;
    }

  private:
    struct Stretch
    {
        int64_t start;
        int64_t end;
        int64_t airtime;
    };

    std::vector<Stretch> m_stretches;
    size_t m_first = 0;    ///< The oldest stretch that ended within the last hour
    int64_t m_airtime = 0; ///< The airtime of the stretches from m_first on
    int64_t m_busiest = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_HOUR_LOG_H
