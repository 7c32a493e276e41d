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
 * A policy that gives each slot to the source of highest rank, or on a tie to the lowest index. It
 * knows the source table and which updates arrived. MaxAgeFirstPolicy, MaxWeightPolicy and
 * WhittlePolicy cost about O(log N) a slot. Any other class, even one derived from those three,
 * ranks every source for each slot.
 */
class AgeAwarePolicy : public PollingPolicy
{
  public:
    /// What a base station knows of a source before it starts.
    struct Link
    {
        double weight;  ///< The source's weight; the weights sum to 1
        double success; ///< 1 - drop probability
        double service; ///< Mean service time in seconds
        double slot;    ///< Mean service time plus poll time
    };

    /// Returns the TypeId.
    static TypeId GetTypeId();

    /// Makes the policy use this table in place of the cell's own.
    void Assume(const SourceTable& sources);

    void Start(const SourceTable& sources) override;
    uint32_t Next() override;
    bool NeedsFeedback() const override;
    void NotifyDelivery(uint32_t source, const Time& generated) override;

  protected:
    /// How urgent a source is at this age in seconds. Before a delivery, age counts from Start().
    virtual double Rank(const Link& link, double age) const = 0;

  private:
    /// The built-in ranks, whose growth with age is known in advance.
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

    Formula m_formula = Formula::UNKNOWN; ///< With UNKNOWN, each slot scans all sources
    detail::RankTournament m_tournament;  ///< Replaces the scan for a known formula
    std::vector<Link> m_links;            ///< What is known of each source
    std::vector<int64_t> m_generated;     ///< Tick of each source's newest delivered sample
    double m_secondsPerTick = 0;          ///< The clock's resolution
};

/// Maximum age first: serves the source with the highest age, whatever its weight or link.
class MaxAgeFirstPolicy : public AgeAwarePolicy
{
  public:
    /// Returns the TypeId.
    static TypeId GetTypeId();

  private:
    double Rank(const Link& link, double age) const override;
};

/// Serves the source with the largest expected fall in weight times squared age, per second of
/// channel time.
class MaxWeightPolicy : public AgeAwarePolicy
{
  public:
    /// Returns the TypeId.
    static TypeId GetTypeId();

  private:
    double Rank(const Link& link, double age) const override;
};

/// Serves the source with the largest Whittle index (Kadota et al., 2018) per second of channel
/// time.
class WhittlePolicy : public AgeAwarePolicy
{
  public:
    /// Returns the TypeId.
    static TypeId GetTypeId();

  private:
    double Rank(const Link& link, double age) const override;
};

/// @}

} // namespace ns3::aoi

#endif // AOI_AGE_AWARE_POLICY_H
