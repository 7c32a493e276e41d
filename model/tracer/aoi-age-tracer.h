// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_TRACER_H
#define AOI_AGE_TRACER_H

#include "ns3/aoi-measurement.h"
#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"

#include <functional>
#include <memory>

namespace ns3::aoi
{

/// @addtogroup aoi-age
/// @{

namespace detail
{

/// What a tracer is installed on, if that is more than flows.
class Subject
{
  public:
    virtual ~Subject() = default;

    /// The measurement is about to end.
    virtual void OnClose()
    {
    }
};

/// Lets the probes that feed a tracer add to each Measurement what only they know.
class Amendable
{
  public:
    /**
     * The function is called at the end of every Measure(), also after Simulator::Destroy(). So it
     * must share what it reads, and hold no Ptr to the tracer, which owns it.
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
    std::shared_ptr<Subject> m_subject;                          ///< Optional
    bool m_closed = false;                                       ///< Set by Close()
};

} // namespace detail

/**
 * Measures the age of information from deliveries alone. It knows neither pattern nor formula,
 * and its memory does not grow with the length of the run.
 *
 * The window opens when the warm-up ends. If the tracer is told of cycles, it covers whole cycles
 * only, which makes a periodic age exact. Results stay valid after Simulator::Destroy().
 *
 * From SetWeights() until then, its Config path is /AgeTracerList/N, counted in that order.
 */
class AgeTracer : public Object, public detail::Amendable
{
  public:
    /// The type, its attributes, and its trace source Delivery.
    static TypeId GetTypeId();

    AgeTracer();
    ~AgeTracer() override;

    /// The signature of the trace source Delivery.
    using DeliveryTracedCallback = void (*)(uint32_t source, Time generated, Time received);

    /// Sets the number of sources and their weights, on any scale. Call it once, first.
    void SetWeights(std::vector<double> weights);

    /// Asks for the age's quantiles at these levels, each from 0 to 1. Call it before the run.
    void SetQuantiles(std::vector<double> levels);

    /// @internal A new tracer for these of the sources, which has cycles of its own. It takes this
    /// one's settings, passes its deliveries on, and stops with it.
    Ptr<AgeTracer> AddPart(std::vector<uint32_t> sources);

    /// @internal A table's deadlines, which win over Threshold where they are above zero.
    void SetDeadlines(std::vector<double> seconds);

    /// The levels given to SetQuantiles().
    const std::vector<double>& GetQuantiles() const;

    /// A sample has arrived now. One that is no newer than the last leaves the age as it is.
    void NotifyDelivery(uint32_t source, Time generated);

    /// A cycle of the schedule begins now, after this many slots.
    void NotifyCycle(uint64_t slotsSoFar);

    /// Notes a reason why the analysis does not cover this run.
    void AddCaveat(const std::string& reason);

    /// Ends the window now, although the simulation may go on.
    void Stop();

    /// Whether the warm-up has ended.
    bool IsWarm() const;

    /// The ages so far. Before the warm-up ends they count from first deliveries, with no interval.
    Measurement Measure() const;

  private:
    struct State;

    State& GetState() const;
    void TakeSettingsOf(AgeTracer& whole);
    void Begin(int64_t origin, int64_t now);
    void PlanWarmUpEnd(int64_t at);
    void EndWarmUp(int64_t at) const;
    void CutByTime(int64_t now) const;
    void EndWarmUpIfDue() const;

    std::unique_ptr<State> m_state;                       ///< Made by SetWeights()
    std::vector<double> m_levels;                         ///< Of the quantiles
    Time m_warmUp;                                        ///< Zero is automatic
    uint64_t m_warmUpCycles = 0;                          ///< Likewise
    Time m_threshold;                                     ///< Zero is none
    TracedCallback<uint32_t, Time, Time> m_deliveryTrace; ///< Every delivery
};

/// @}

} // namespace ns3::aoi

#endif // AOI_AGE_TRACER_H
