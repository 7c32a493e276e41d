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
    /// Returns the TypeId, with its trace source Change.
    static TypeId GetTypeId();

    /// The signature of the trace source Change.
    using ChangeTracedCallback = void (*)();

    /// Called once, before the first slot.
    virtual void Start(const SourceTable& sources);

    /// The source, counted from 0, that gets the slot which begins now.
    virtual uint32_t Next() = 0;

    /// The base station's pause after the slot that Next() gave last. The default is no pause.
    virtual Time GetPause() const;

    /// The number of slots after which the policy repeats itself; 0 if it never does.
    virtual uint32_t GetCycleLength() const;

    /// Whether the policy needs NotifyDelivery(). In the downlink, the base station's attribute
    /// IdealFeedback must then be on.
    virtual bool NeedsFeedback() const;

    /// Called when a sample taken at `generated` arrives, but only if NeedsFeedback() is true.
    virtual void NotifyDelivery(uint32_t source, const Time& generated);

    /// Fixes the random streams, and returns the number of streams taken.
    virtual int64_t AssignStreams(int64_t stream);

  protected:
    /// Tells the base station that another schedule begins with the next slot.
    void NotifyChange() const;

  private:
    TracedCallback<> m_changeTrace; ///< Another schedule begins
};

/// Repeats a pattern, which is a fixed list of sources, at O(1) a slot. It ignores losses.
class CyclicPolicy : public PollingPolicy
{
  public:
    /// Returns the TypeId.
    static TypeId GetTypeId();

    /**
     * Sets the pattern. Without one, the policy is round robin.
     *
     * During a run the new pattern begins with the next slot. It may leave sources out, and the
     * call throws if it names a source that the cell lacks. If patterns are replaced so often that
     * a source starves, each new one goes on from the place that the last one had reached.
     */
    void SetPattern(Pattern pattern);

    /// Like SetPattern(), but with pauses. Throws if the schedule has probabilities.
    void SetSchedule(Schedule schedule);

    /// The pause after each slot of the pattern, in seconds. Empty if there are no pauses.
    const std::vector<double>& GetPauses() const;

    /// The pattern. If none was set, it is empty until the base station starts.
    const Pattern& GetPattern() const;

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    Time GetPause() const override;
    uint32_t GetCycleLength() const override;

  private:
    /// Adds to the slots that the sources are owed, when the present pattern is replaced.
    void NoteOwedSlots();

    /// The index of the slot with which a pattern begins when it replaces the present one.
    size_t ChooseFirstSlot(const Pattern& next);

    Pattern m_pattern;                 ///< The sources of one cycle
    std::vector<double> m_pauses;      ///< The pause after each slot, in seconds
    std::vector<int64_t> m_pauseTicks; ///< The pause after each slot, in ticks
    size_t m_position = 0;             ///< The next slot's index in the pattern
    uint32_t m_sources = 0;            ///< The number of sources; 0 before Start()
    uint64_t m_slotsGiven = 0;         ///< The slots given since the pattern was set
    std::vector<double> m_owed;        ///< By source: the slots that replacements have cost it
    bool m_keepsPlace = false;         ///< Whether a new pattern goes on from the last one's place
};

/// Probabilistic generate-at-will (P-GAW): draws each slot's source at random, in O(1).
class ProbabilisticPolicy : public PollingPolicy
{
  public:
    /// Returns the TypeId.
    static TypeId GetTypeId();

    /// Sets each source's probability. The default is the result of DesignPgaw(). During a run the
    /// new values hold from the next slot, and the call throws if they do not fit the cell.
    void SetProbabilities(std::vector<double> probabilities);

    /// The probabilities. If none were set, they are empty until the base station starts.
    const std::vector<double>& GetProbabilities() const;

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    int64_t AssignStreams(int64_t stream) override;

  private:
    std::vector<double> m_probabilities; ///< Each source's probability, as given
    uint32_t m_sources = 0;              ///< The number of sources; 0 before Start()
    Ptr<RandomVariableStream> m_draw;    ///< Draws the sources
    int64_t m_stream = -1;               ///< The stream number of m_draw; -1 is automatic
};

/// @}

} // namespace ns3::aoi

#endif // AOI_POLLING_POLICY_H
