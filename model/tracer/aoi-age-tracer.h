// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_TRACER_H
#define AOI_AGE_TRACER_H

#include "ns3/aoi-measurement.h"
#include "ns3/application.h"
#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"

#include <functional>
#include <memory>
#include <optional>
#include <utility>

namespace ns3::aoi
{

/// @addtogroup aoi-age
/// @{

namespace detail
{

/// The cell or cells that a tracer is installed on. A tracer of flows has none.
class Subject
{
  public:
    virtual ~Subject() = default;

    /// Called just before the measurement ends.
    virtual void OnClose()
    {
    }
};

/// Lets the probes that feed a tracer add to each Measurement what only they know.
class Amendable
{
  public:
    /**
     * Adds a function that is called at the end of every Measure(), also after
     * Simulator::Destroy(). The function must therefore share ownership of what it reads. It must
     * hold no Ptr to the tracer, which owns it.
     */
    void AddAmendment(std::function<void(Measurement&)> amend)
    {
        m_amendments.push_back(std::move(amend));
    }

    void SetSubject(std::shared_ptr<Subject> subject)
    {
        m_subject = std::move(subject);
    }

    const Subject* GetSubject() const
    {
        return m_subject.get();
    }

    /// Whether the measurement has ended, so that a probe should count no more.
    bool IsClosed() const
    {
        return m_closed;
    }

  protected:
    /// Ends the measurement.
    void Close()
    {
        if (m_subject)
        {
            m_subject->OnClose();
        }
        m_closed = true;
    }

    /// Applies the amendments, in the order in which they were added.
    void Amend(Measurement& measurement) const
    {
        for (const auto& amend : m_amendments)
        {
            amend(measurement);
        }
    }

  private:
    std::vector<std::function<void(Measurement&)>> m_amendments; ///< One for each probe
    std::shared_ptr<Subject> m_subject;                          ///< Null for flows
    bool m_closed = false;                                       ///< Set by Close()
};

} // namespace detail

/**
 * Measures the age of information: for each source, the time since its newest delivered sample was
 * taken. The tracer sees only deliveries, and knows neither pattern nor formula. Its memory does
 * not grow with the length of the run.
 *
 * The measured period, or window, begins when the warm-up ends. If NotifyCycle() is called, the
 * window covers whole cycles only, so that a periodic age is measured exactly. Results stay valid
 * after Simulator::Destroy().
 *
 * A source's age counts only while the source is present: see SetPresent().
 *
 * From SetWeights() until Simulator::Destroy(), the tracer has the Config path /AgeTracerList/N,
 * where N counts the tracers in the order of their SetWeights().
 */
class AgeTracer : public Object, public detail::Amendable
{
  public:
    /// Returns the TypeId, with its attributes and its trace source Delivery.
    static TypeId GetTypeId();

    AgeTracer();
    ~AgeTracer() override;

    /// The signature of the trace source Delivery.
    using DeliveryTracedCallback = void (*)(uint32_t source, Time generated, Time received);

    /// Sets the number of sources and their weights, on any scale. Call it once, first.
    void SetWeights(std::vector<double> weights);

    /// Asks for the age's quantiles at these levels, each from 0 to 1. Call it before the run.
    void SetQuantiles(std::vector<double> levels);

    /// @internal Makes a tracer for some of the sources, with cycles of its own. This part takes
    /// the settings of the whole tracer, fires the whole's Delivery, and stops with the whole.
    Ptr<AgeTracer> AddPart(std::vector<uint32_t> sources);

    /// @internal Sets each source's deadline. A deadline above zero overrides Threshold.
    void SetDeadlines(std::vector<double> seconds);

    /// The levels given to SetQuantiles().
    const std::vector<double>& GetQuantiles() const;

    /// Reports that a sample arrives now. A stale one, no newer than the last, leaves the age as it
    /// is.
    void NotifyDelivery(uint32_t source, Time generated);

    /// The source's age now, in O(1). It has none while it is not present, or if it has yet to
    /// deliver and did not join late. A sink of Delivery gets the age just before that delivery.
    std::optional<Time> GetAge(uint32_t source) const;

    /**
     * Reports that a source joins or leaves now. While it is absent, neither its age nor its
     * deliveries count. If it joins late or returns, its age is the time since then, until it
     * delivers.
     *
     * AgeTracerHelper makes a source present from its application's start time to its stop time.
     * After this call, the source no longer follows its application.
     */
    void SetPresent(uint32_t source, bool present);

    /// Whether the source is present now. The times of applications are known once the run begins.
    /// No source is present after Stop(), or after its base station has ended the window.
    bool IsPresent(uint32_t source) const;

    /// @internal When the warm-up began, or else zero, and when the tracer stopped, or else now.
    std::pair<Time, Time> GetActiveTimes() const;

    /// @internal Makes a source present while this application runs. After several calls in a row
    /// for one source, it is present from the first start to the last stop. Call it before the
    /// tracer's first delivery.
    void Follow(uint32_t source, Ptr<Application> application);

    /// @internal Makes every source absent, and treats each as late when it joins. The warm-up then
    /// waits only for the first source that makes its deliveries or leaves.
    void AwaitNoSource();

    /// Reports that a cycle of the schedule begins now, after this many slots.
    void NotifyCycle(uint64_t slotsSoFar);

    /// Notes a reason why the analysis does not cover this run.
    void AddCaveat(const std::string& reason);

    /// Ends the window now, although the simulation may go on.
    void Stop();

    /// Whether the warm-up has ended.
    bool IsWarm() const;

    /// The ages so far. During the warm-up, each source is measured from its first delivery, and
    /// has no confidence interval.
    Measurement Measure() const;

  private:
    struct State;

    State& GetState() const;
    void TakeSettingsOf(AgeTracer& whole);
    void Begin(int64_t origin, int64_t now);
    void PlanWarmUpEnd(int64_t at) const;
    void PlanWarmUpEndIfReady(int64_t now) const;
    void EndWarmUp(int64_t at) const;
    void CutByTime(int64_t now) const;
    void EndWarmUpIfDue() const;
    void CatchUp(int64_t now) const;
    void FollowApplications() const;
    void ChangePresence(uint32_t source, bool present, int64_t now) const;
    std::pair<const AgeTracer*, uint32_t> Locate(uint32_t source) const;

    std::unique_ptr<State> m_state;                       ///< Made by SetWeights()
    std::vector<double> m_levels;                         ///< The levels given to SetQuantiles()
    Time m_warmUp;                                        ///< The attribute WarmUp
    uint64_t m_warmUpCycles = 0;                          ///< The attribute WarmUpCycles
    Time m_threshold;                                     ///< The attribute Threshold
    TracedCallback<uint32_t, Time, Time> m_deliveryTrace; ///< The trace source Delivery
};

/// @}

} // namespace ns3::aoi

#endif // AOI_AGE_TRACER_H
