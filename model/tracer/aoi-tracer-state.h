// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TRACER_STATE_H
#define AOI_TRACER_STATE_H

#include "../age/aoi-age-integrator.h"
#include "../age/aoi-age-shape.h"
#include "aoi-age-tracer.h"
#include "aoi-presence-plan.h"

#include "ns3/aoi-clock.h"
#include "ns3/simulator.h"

#include <unordered_map>

namespace ns3::aoi
{

namespace detail
{

// The automatic warm-up lasts twice as long as all sources need for this many deliveries. Without
// the doubling, the window would open just when the slowest source is youngest. The count is a
// choice, not derived: more deliveries forget the start better, but leave less to measure.
constexpr uint64_t WARM_UP_DELIVERIES = 8;

constexpr int64_t NOT_YET = INT64_MAX;

} // namespace detail

struct AgeTracer::State
{
    explicit State(std::vector<double> normalised)
        : weights(std::move(normalised)),
          integrator(weights.size()),
          stale(weights.size()),
          cold(weights.size())
    {
    }

    int64_t GetEnd() const
    {
        return stoppedAt == detail::NOT_YET ? Simulator::Now().GetTimeStep() : stoppedAt;
    }

    /// The source's index as the user knows it, which in a part is its index in the whole.
    uint32_t GetRow(uint32_t source) const
    {
        NS_ASSERT(whole == nullptr || source < rowsInWhole.size());
        return whole == nullptr ? source : rowsInWhole[source];
    }

    /// Notes that a source has made WARM_UP_DELIVERIES deliveries.
    void NoteWarmSource(uint32_t source);

    /// Counts a sample that is no newer than the integrator's time for its source. Returns true if
    /// the sample sets the age nonetheless, since it is the first after the source has joined.
    bool TakeOlderSample(uint32_t source, int64_t sampled);

    /// What the tracer knows of a source that has left at some time.
    struct Visitor
    {
        bool isAwaited = true;                         ///< Whether the warm-up waits for the source
        int64_t newest = detail::AgeIntegrator::NEVER; ///< Its newest sample before it joined
        uint64_t deliveredAtJoin = 0;
        uint64_t deliveredWhileAbsent = 0;
    };

    std::vector<double> weights;
    detail::AgeIntegrator integrator;
    std::vector<uint64_t> stale;
    std::vector<double> deadlines;        ///< In seconds; empty if no source has its own
    std::vector<detail::AgeShape> shapes; ///< Empty unless quantiles or exceedance are measured
    std::vector<std::string> caveats;
    double tick = 1 / detail::TicksPerSecond();

    size_t cold;                         ///< The number of sources that the warm-up still waits for
    int64_t origin = detail::NOT_YET;    ///< The tick at which the warm-up began
    int64_t warmUpEnd = detail::NOT_YET; ///< Set at the start, or once `cold` reaches zero
    int64_t stoppedAt = detail::NOT_YET;
    bool warm = false;
    bool hasStartedUp = false; ///< Whether any source has left or has warmed up
    bool awaitsJoiners = true; ///< Whether the warm-up waits for a source that joins early

    detail::PresencePlan plan;
    std::unordered_map<uint32_t, Visitor> visitors;

    std::vector<Ptr<AgeTracer>> parts;
    /// If there are parts: each source's part, and its index there.
    std::vector<std::pair<const AgeTracer*, uint32_t>> places;
    AgeTracer* whole = nullptr;        ///< In a part: the tracer that it belongs to
    std::vector<uint32_t> rowsInWhole; ///< In a part: each source's index in the whole

    bool hasCycles = false;
    uint64_t cycles = 0;
    uint64_t firstSlot = 0;
    uint64_t lastSlot = 0;

    /// In a run without cycles, the tick at which the warm-up or the present batch ends.
    int64_t nextCut = detail::NOT_YET;

    /// Up to this tick, neither a cut nor a change of presence is due. One test covers both.
    int64_t quietUntil = -1;
};

} // namespace ns3::aoi

#endif // AOI_TRACER_STATE_H
