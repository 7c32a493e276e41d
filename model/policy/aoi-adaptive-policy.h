// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ADAPTIVE_POLICY_H
#define AOI_ADAPTIVE_POLICY_H

#include "aoi-polling-policy.h"
#include "aoi-rank-tournament.h"

#include <random>
#include <set>

namespace ns3::aoi
{

/// @addtogroup aoi-cell
/// @{

/**
 * Gives each slot to the source that gains most from it, less what a long or variable slot costs
 * all the others, per second of channel time. It costs about O(log N) a slot.
 *
 * It allows for the table's misses, timeouts and sampling, and lets a bursty link rest after a
 * loss. A dead node takes every slot in the end, unless the attribute GiveUpAfter is set.
 */
class AdaptivePolicy : public PollingPolicy
{
  public:
    /// The type and its attributes.
    static TypeId GetTypeId();

    /// Makes the policy believe this table, in place of the cell's own. Throws after Start().
    void Assume(const SourceTable& sources);

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    bool NeedsFeedback() const override;
    void NotifyDelivery(uint32_t source, const Time& generated) override;

  private:
    /// What the policy knows of a source.
    struct Known
    {
        detail::RankCurve curve; ///< Its rank
        int64_t sampled = 0;     ///< The tick of its newest sample, or of the poll that fetched it
        int64_t origin = 0;      ///< That less a head start: its age counts from here
        int64_t restsUntil = 0;  ///< A tick; 0 if it does not rest
        double outage = 0;       ///< Ticks that an outage is worth waiting out; 0 if none
        double rest = 0;         ///< Ticks of rest after each loss in the present run of losses
        uint32_t losses = 0;     ///< Its slots since its last delivery
        bool samplesAlone = false; ///< Whether it samples on its own
    };

    /// The source's slot has ended with no delivery.
    void NoteLoss(uint32_t source, int64_t now);

    /// Lets the source compete for slots, at its present age.
    void Admit(uint32_t source);

    bool m_calibrate = true;    ///< The attribute Calibrate
    uint32_t m_giveUpAfter = 0; ///< The attribute GiveUpAfter
    Time m_retryInterval;       ///< The attribute RetryInterval

    std::optional<SourceTable> m_assumed;             ///< From Assume()
    std::vector<Known> m_known;                       ///< By source; empty before Start()
    detail::RankTournament m_tournament;              ///< Of the sources that do not rest
    std::set<std::pair<int64_t, uint32_t>> m_resting; ///< The others, by the end of their rest
    std::optional<uint32_t> m_awaited; ///< Has the present slot, and has not delivered
    int64_t m_opened = 0;              ///< The tick at which that slot began
    double m_dither = 0;               ///< The longest head start, as a share of the gap
    std::minstd_rand m_engine;         ///< Draws the head starts
    double m_pollTicks = 0;            ///< The table's poll time
    double m_roundTicks = 0;           ///< One slot of each source
    double m_secondsPerTick = 0;       ///< Of the clock
};

/// @}

} // namespace ns3::aoi

#endif // AOI_ADAPTIVE_POLICY_H
