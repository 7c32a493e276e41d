// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_AWARE_POLICY_H
#define AOI_AGE_AWARE_POLICY_H

#include "aoi-polling-policy.h"
#include "aoi-rank-tournament.h"

namespace ns3::aoi
{

/// @addtogroup aoi-cell
/// @{

/**
 * A policy that gives each slot to the source of highest rank, the lowest index on a tie.
 * It knows the source table and which updates arrived. The three classes below cost about O(log N)
 * a slot. Any other, also one derived from them, ranks every source for each slot.
 */
class AgeAwarePolicy : public PollingPolicy
{
  public:
    /// What a base station knows of a source before it starts.
    struct Link
    {
        double weight;  ///< Normalised
        double success; ///< 1 - drop probability
        double service; ///< Mean service time in seconds
        double slot;    ///< Mean service time plus poll time
    };

    /// The type.
    static TypeId GetTypeId();

    /// Makes the policy believe this table, in place of the cell's own.
    void Assume(const SourceTable& sources);

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    bool NeedsFeedback() const override;
    void NotifyDelivery(uint32_t source, const Time& generated) override;

  protected:
    /// How urgent a source is at this age in seconds. Until it delivers, age counts from Start().
    virtual double Rank(const Link& link, double age) const = 0;

  private:
    /// The ranks whose course is known in advance.
    enum class Formula
    {
        UNKNOWN,
        MAX_AGE,
        MAX_WEIGHT,
        WHITTLE
    };

    /// Sets up the tournament, if the rank's formula is known.
    void OpenTournament();

    /// Gives the tournament the source's present rank.
    void EnterTournament(uint32_t source);

    /// Whether two links have the same rank at every age, to the last bit.
    bool RankAlike(const Link& first, const Link& second) const;

    Formula m_formula = Formula::UNKNOWN; ///< UNKNOWN takes a scan
    detail::RankTournament m_tournament;  ///< In place of the scan
    std::vector<Link> m_links;            ///< By source
    std::vector<int64_t> m_generated;     ///< Tick of each source's newest delivered sample
    double m_secondsPerTick = 0;          ///< Of the clock
};

/// Maximum age first.
class MaxAgeFirstPolicy : public AgeAwarePolicy
{
  public:
    /// The type.
    static TypeId GetTypeId();

  private:
    double Rank(const Link& link, double age) const override;
};

/// The largest expected fall in weight times squared age, per second of channel time.
class MaxWeightPolicy : public AgeAwarePolicy
{
  public:
    /// The type.
    static TypeId GetTypeId();

  private:
    double Rank(const Link& link, double age) const override;
};

/// The largest Whittle index (Kadota et al., 2018), per second of channel time.
class WhittlePolicy : public AgeAwarePolicy
{
  public:
    /// The type.
    static TypeId GetTypeId();

  private:
    double Rank(const Link& link, double age) const override;
};

/// @}

} // namespace ns3::aoi

#endif // AOI_AGE_AWARE_POLICY_H
