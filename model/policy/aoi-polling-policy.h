// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_POLLING_POLICY_H
#define AOI_POLLING_POLICY_H

#include "ns3/aoi-pattern.h"
#include "ns3/aoi-source-table.h"
#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

#include <optional>

namespace ns3::aoi
{

/// @addtogroup aoi-cell
/// @{

/// Tells a base station whose slot is next. An instance serves one base station.
class PollingPolicy : public Object
{
  public:
    /// The type and its trace source Change.
    static TypeId GetTypeId();

    /// The signature of the trace source Change.
    using ChangeTracedCallback = void (*)();

    /// Called once, before the first slot.
    virtual void Start(const SourceTable& sources);

    /// The source, counted from 0, that gets the slot which begins now.
    virtual uint32_t Next() = 0;

    /// How long the base station rests after the slot that Next() gave last. By default, not at
    /// all.
    virtual Time GetPause() const;

    /// The slots after which the policy repeats itself; 0 if it never does.
    virtual uint32_t GetCycleLength() const;

    /// Whether NotifyDelivery() matters. In the downlink that takes IdealFeedback.
    virtual bool NeedsFeedback() const;

    /// A sample taken at this time has arrived. Called only if NeedsFeedback().
    virtual void NotifyDelivery(uint32_t source, const Time& generated);

    /// Fixes the random streams, and returns the number of streams taken.
    virtual int64_t AssignStreams(int64_t stream);

  protected:
    /// Tells the base station that another schedule begins with the next slot.
    void NotifyChange() const;

  private:
    TracedCallback<> m_changeTrace; ///< Another schedule begins
};

/// Steps through a pattern in O(1), and learns nothing from a loss.
class CyclicPolicy : public PollingPolicy
{
  public:
    /// The type.
    static TypeId GetTypeId();

    /// Sets the pattern. Without one, the policy is round robin. During a run it begins with the
    /// next slot, and the call throws if it does not fit the cell.
    void SetPattern(Pattern pattern);

    /// The same with pauses. Throws if the schedule has probabilities in place of a pattern.
    void SetSchedule(Schedule schedule);

    /// The seconds after each slot, or none.
    const std::vector<double>& GetPauses() const;

    /// The pattern. Round robin's is there once the base station has started.
    const Pattern& GetPattern() const;

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    Time GetPause() const override;
    uint32_t GetCycleLength() const override;

  private:
    Pattern m_pattern;                 ///< One cycle
    std::vector<double> m_pauses;      ///< Seconds, as given
    std::vector<int64_t> m_pauseTicks; ///< The same, for the clock
    size_t m_position = 0;             ///< Of the next slot
    uint32_t m_sources = 0;            ///< In the cell; 0 before Start()
};

/// P-GAW: draws each slot's source afresh, in O(1).
class ProbabilisticPolicy : public PollingPolicy
{
  public:
    /// The type.
    static TypeId GetTypeId();

    /// Sets each source's chance. Without them, the policy takes those of DesignPgaw().
    /// During a run they hold from the next slot, and the call throws if they do not fit the cell.
    void SetProbabilities(std::vector<double> probabilities);

    /// The chances. Those of DesignPgaw() are there once the base station has started.
    const std::vector<double>& GetProbabilities() const;

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    int64_t AssignStreams(int64_t stream) override;

  private:
    std::vector<double> m_probabilities; ///< As given
    uint32_t m_sources = 0;              ///< In the cell; 0 before Start()
    Ptr<RandomVariableStream> m_draw;    ///< Yields sources
    int64_t m_stream = -1;               ///< For m_draw
};

/// @}

} // namespace ns3::aoi

#endif // AOI_POLLING_POLICY_H
