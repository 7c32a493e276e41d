// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_HOUR_LOG_H
#define AOI_HOUR_LOG_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::aoi::detail
{

/**
 * The most that one transmitter has sent in any hour. Times are ticks. Transmissions within one
 * second are kept as one, which bounds the memory and can only raise the figure.
 */
class HourLog
{
  public:
    static constexpr int64_t SECONDS = 3600;

    /// Takes the transmissions in their order.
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
    size_t m_first = 0;    ///< The oldest that ended within the last hour
    int64_t m_airtime = 0; ///< Of that and all later ones
    int64_t m_busiest = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_HOUR_LOG_H
