// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PRESENCE_PLAN_H
#define AOI_PRESENCE_PLAN_H

#include "ns3/application.h"

#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace ns3::aoi::detail
{

/// The ticks at which an initialised application starts and stops. The stop is INT64_MAX if there
/// is none.
std::pair<int64_t, int64_t> GetRunningTimes(const Application& application);

/// Tells when sources join and leave, from the start and stop times of their applications. The
/// tracer asks for the changes that are due, so the plan adds no event to the run. Times are ticks.
class PresencePlan
{
  public:
    /// A source joins or leaves.
    struct Change
    {
        int64_t time;
        uint32_t source;
        bool present;
    };

    /// Follows an application from now on; see AgeTracer::Follow().
    void Follow(uint32_t source, Ptr<Application> application, int64_t now);

    /// Drops the changes of a source that are yet to come.
    void Release(uint32_t source);

    /// The last tick at which no change is due.
    int64_t GetQuietUntil() const;

    /// Removes the earliest change and returns it, if it is due.
    std::optional<Change> TakeDue(int64_t now);

  private:
    void ReadApplications(int64_t now);

    std::vector<std::pair<uint32_t, Ptr<Application>>> m_unread; ///< Their times may still be set
    int64_t m_since = 0;                                         ///< When Follow() was last called
    std::vector<Change> m_changes; ///< The earliest change is the last
    std::set<uint32_t> m_released;
};

} // namespace ns3::aoi::detail

#endif // AOI_PRESENCE_PLAN_H
