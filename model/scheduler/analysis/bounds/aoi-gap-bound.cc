// SPDX-License-Identifier: GPL-2.0-only

// "The tight bound" in doc/mathematics.rst proves a bound for any usual gaps h, stretches e and
// spans G. Only FindReaches(), CostToOthers() and ProvenValue(), with their inputs, carry the
// proof. The rest looks for good values by a damped iteration towards a saddle point, and may stop
// anywhere. So its constants are free choices, which trade time against a higher bound.

#include "aoi-gap-bound.h"

#include <algorithm>

namespace ns3::aoi::detail
{

namespace
{

/// The sum of min(p^i, q^j) over all i, j >= 0, or a little less.
double
SumOfLesserPowers(double p, double q)
{
    if (p > q)
    {
        std::swap(p, q);
    }
    double sum = 1 / (1 - q);
    if (p == 0)
    {
        return sum;
    }
    const double logP = std::log(p);
    const double logQ = std::log(q);
    double power = p;
    for (int i = 1; i < 32 && power > 1e-5; ++i, power *= p)
    {
        const double larger = std::floor(i * logP / logQ) + 1;
        sum += larger * power + std::exp(larger * logQ) / (1 - q);
    }
    // The double integral is also below the sum, and is closer where the series converges slowly.
    return std::max(sum, 2 / (logP * logQ));
}

class GapSearch
{
  public:
    GapSearch(const Links& links, const std::vector<Unevenness>& unevenness)
        : m_links(links),
          m_unevenness(unevenness),
          m_count(links.size()),
          m_rates(BoundRates(links)),
          m_gaps(m_count),
          m_spans(m_count),
          m_weights(m_count),
          m_costs(m_count),
          m_stretches(m_count, Row(m_count)),
          m_meetings(m_stretches),
          m_reaches(m_stretches),
          m_waits(m_stretches),
          m_shielding(m_stretches),
          m_orders(m_count, Row(m_count * (m_count - 1) / 2, 0.5))
    {
        const double time = BusyTime(links, m_rates);
        for (size_t n = 0; n < m_count; ++n)
        {
            m_rates[n] /= time;
            m_gaps[n] = 1 / m_rates[n];
            SetSpan(n, std::sqrt(unevenness[n].lossFactor));
        }
        CountMeetings();
        FindReaches();
    }

    /// Improves every value once, and returns a proven bound.
    double Step()
    {
        Matrix shielding(m_count, Row(m_count));
        for (size_t m = 0; m < m_count; ++m)
        {
            OrderAround(m, shielding);
        }
        m_shielding = std::move(shielding);
        FindReaches();
        MoveGaps();
        for (size_t m = 0; m < m_count; ++m)
        {
            m_costs[m] = m_links[m].variance + 2 * CostToOthers(m);
        }
        return ProvenValue(MoveRates());
    }

    /// Gives each lossy source the span that gains most, if its waits grow in proportion.
    void ChooseSpans()
    {
        for (size_t n = 0; n < m_count; ++n)
        {
            const double loss = m_unevenness[n].lossFactor;
            double most = 0;
            double chosen = m_spans[n];
            for (int level = 0; level <= SPAN_LEVELS && loss > 1; ++level)
            {
                const double span = std::pow(loss, static_cast<double>(level) / SPAN_LEVELS);
                double gain = 0;
                for (size_t m = 0; m < m_count; ++m)
                {
                    const double room = m_gaps[n] - m_links[n].slot - m_waits[m][n] / m_spans[n];
                    const double excess = std::max(0.0, m_links[m].slot - span * room);
                    gain += m == n ? 0 : m_rates[m] * excess * excess / Stiffness(n, span);
                }
                if (gain > most)
                {
                    most = gain;
                    chosen = span;
                }
            }
            SetSpan(n, chosen);
        }
        CountMeetings();
        FindReaches();
    }

  private:
    using Row = std::vector<double>;
    using Matrix = std::vector<Row>;

    static constexpr int SPAN_LEVELS = 12;
    static constexpr double DAMPING = 0.5;

    /// The kappa of the proof.
    double Stiffness(size_t n, double span) const
    {
        const double ratio = span / m_unevenness[n].lossFactor;
        return (ratio + 1 / ratio) / 2;
    }

    /// The rho of the proof.
    double Decay(size_t n) const
    {
        return (m_spans[n] - 1) / (m_spans[n] + 1);
    }

    void SetSpan(size_t n, double span)
    {
        // With a larger span, 1 - rho would be inaccurate.
        m_spans[n] = std::clamp(span, 1.0, 1e4);
        m_weights[n] = m_links[n].weight * m_unevenness[n].share / Stiffness(n, m_spans[n]);
    }

    void CountMeetings()
    {
        for (size_t n = 0; n < m_count; ++n)
        {
            for (size_t k = 0; k < n; ++k)
            {
                const double bothSides = 2 * SumOfLesserPowers(Decay(n), Decay(k));
                m_meetings[n][k] = bothSides * (1 - Decay(n));
                m_meetings[k][n] = bothSides * (1 - Decay(k));
            }
        }
    }

    void FindReaches()
    {
        for (size_t n = 0; n < m_count; ++n)
        {
            for (size_t k = 0; k < m_count; ++k)
            {
                m_reaches[n][k] = m_meetings[n][k] * (m_links[k].slot - m_stretches[k][n] / 2);
            }
        }
    }

    /// How far a slot of m would overrun n's usual gaps if no third source were in the way.
    double Overrun(size_t m, size_t n) const
    {
        return m_links[m].slot + m_spans[n] * (m_links[n].slot - m_gaps[n]);
    }

    /// Calls visit(n, k, order) for each pair of sources other than m.
    template <typename Visit>
    void ForPairsAround(size_t m, Visit visit)
    {
        for (size_t n = 1; n < m_count; ++n)
        {
            double* orders = m_orders[m].data() + n * (n - 1) / 2;
            for (size_t k = 0; k < n && n != m; ++k)
            {
                if (k != m)
                {
                    visit(n, k, orders[k]);
                }
            }
        }
    }

    /// Lets each pair share the wait around a slot of m at least cost, and moves the stretches.
    void OrderAround(size_t m, Matrix& shielding)
    {
        Row& stretches = m_stretches[m];
        Row alone(m_count);
        for (size_t n = 0; n < m_count; ++n)
        {
            alone[n] = Overrun(m, n) - m_shielding[n][m] / m_rates[m];
        }
        Row excess = alone;
        ForPairsAround(m, [&](size_t n, size_t k, double order) {
            excess[n] += order * m_reaches[n][k];
            excess[k] += (1 - order) * m_reaches[k][n];
        });
        ForPairsAround(m, [&](size_t n, size_t k, double& order) {
            const double ofN = m_reaches[n][k];
            const double ofK = m_reaches[k][n];
            const double priceN = m_weights[n] * ofN;
            const double priceK = m_weights[k] * ofK;
            const double wanted =
                (priceK * excess[k] - priceN * excess[n]) / (priceN * ofN + priceK * ofK);
            const double change = std::min(1 - order, std::max(-order, wanted));
            order += change;
            excess[n] += change * ofN;
            excess[k] -= change * ofK;
            shielding[n][k] += m_rates[m] * stretches[n] * order * m_meetings[n][k] / 2;
            shielding[k][n] += m_rates[m] * stretches[k] * (1 - order) * m_meetings[k][n] / 2;
        });
        for (size_t n = 0; n < m_count; ++n)
        {
            m_waits[m][n] = excess[n] - alone[n];
            // The proof allows a stretch of up to twice the slot.
            const double wanted = std::min(1.9 * m_links[m].slot, std::max(0.0, excess[n]));
            stretches[n] += n == m ? 0 : DAMPING * (wanted - stretches[n]);
        }
    }

    /// The usual gaps take the time that the stretches leave.
    void MoveGaps()
    {
        for (size_t n = 0; n < m_count; ++n)
        {
            double stretched = 0;
            for (size_t m = 0; m < m_count; ++m)
            {
                stretched += m_rates[m] * m_stretches[m][n];
            }
            stretched *= m_spans[n] * m_weights[n] / (m_links[n].weight * m_links[n].LossFactor());
            m_gaps[n] = std::max(m_links[n].slot, (1 - stretched) / m_rates[n]);
        }
    }

    /// The X of the proof. If X is negative, stretches of 0 give the better value 0.
    double CostToOthers(size_t m) const
    {
        const Row& stretches = m_stretches[m];
        Row prices(m_count);
        double cost = 0;
        for (size_t n = 0; n < m_count; ++n)
        {
            prices[n] = m_weights[n] * stretches[n];
            cost += prices[n] * (Overrun(m, n) - stretches[n] / 2);
            for (size_t k = 0; k < n && prices[n] > 0; ++k)
            {
                cost += std::min(prices[n] * m_reaches[n][k], prices[k] * m_reaches[k][n]);
            }
        }
        return std::max(0.0, cost);
    }

    /// Moves toward the best rates at these costs. Returns twice the price of the channel's time.
    double MoveRates()
    {
        Row linear(m_count);
        Row inverse(m_count);
        for (size_t n = 0; n < m_count; ++n)
        {
            const Link& link = m_links[n];
            const double usual = m_rates[n] * m_gaps[n];
            linear[n] = m_costs[n] / link.slot;
            inverse[n] = link.weight * link.LossFactor() * link.slot * usual * usual;
        }
        const Row shares = OptimalShares(linear, inverse);
        for (size_t n = 0; n < m_count; ++n)
        {
            m_rates[n] += DAMPING * (shares[n] / m_links[n].slot - m_rates[n]);
        }
        const auto least = std::min_element(linear.begin(), linear.end()) - linear.begin();
        return inverse[least] / (shares[least] * shares[least]) - linear[least];
    }

    /// The dual value. A gap that the price cannot pay for is cut, which only raises the costs.
    double ProvenValue(double price) const
    {
        double value = -price / 2;
        for (size_t n = 0; n < m_count; ++n)
        {
            const Link& link = m_links[n];
            const double scale = link.weight * link.LossFactor();
            const double paid = m_costs[n] + price * link.slot;
            if (!(paid >= 0))
            {
                return 0;
            }
            value +=
                link.weight * link.service + scale * std::min(m_gaps[n], std::sqrt(paid / scale));
        }
        return value;
    }

    const Links& m_links;
    const std::vector<Unevenness>& m_unevenness;
    size_t m_count;
    Row m_rates;        ///< Slots per second
    Row m_gaps;         ///< h: the usual gap
    Row m_spans;        ///< G: over how many gaps a source makes up for a stretch
    Row m_weights;      ///< w / kappa, times Unevenness::share
    Row m_costs;        ///< v + 2 X: what one slot costs all sources
    Matrix m_stretches; ///< [m][n]: e, by which a slot of m stretches a gap of n
    Matrix m_meetings;  ///< [n][k]: how many slots of k count against n, if n always yields
    Matrix m_reaches;   ///< [n][k]: R, the time that those slots count for
    Matrix m_waits;     ///< [m][n]: the part of its reaches that n bears around a slot of m
    Matrix m_shielding; ///< [n][k]: what a stretch of n by k takes from the reaches' worth
    Matrix m_orders;    ///< [m][pair]: how often the pair's second source is nearer to the slot
};

} // namespace

double
GapBound(const Links& links, const std::vector<Unevenness>& unevenness)
{
    // A step costs O(N^3), and with many sources further steps gain little.
    const int steps = links.size() <= 32 ? 96 : 32;
    GapSearch search(links, unevenness);
    double bound = 0;
    for (int step = 1; step <= steps; ++step)
    {
        bound = std::max(bound, search.Step());
        if (step % (steps / 8) == 0 && 2 * step <= steps)
        {
            search.ChooseSpans();
        }
    }
    return bound;
}

} // namespace ns3::aoi::detail
