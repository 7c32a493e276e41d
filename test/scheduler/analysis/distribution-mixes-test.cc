// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"
#include "repeated.h"

#include "ns3/aoi-tail-query.h"

namespace ns3::aoi::test
{

namespace
{

using detail::TailModel;
using detail::TailQuery;

/// Up to four sources with a random choice of all that the distribution covers.
SourceTable
DrawTailTable(Random& random, bool fixedSlots)
{
    const std::vector<std::pair<Distribution, double>> shapes{{Distribution::DETERMINISTIC, 0},
                                                              {Distribution::EXPONENTIAL, 1},
                                                              {Distribution::GAMMA, 2.5},
                                                              {Distribution::LOGNORMAL, 0.7},
                                                              {Distribution::UNIFORM, 0.2},
                                                              {Distribution::HYPEREXPONENTIAL, 3}};
    std::vector<Source> sources(1 + random.Below(4));
    for (Source& source : sources)
    {
        const auto maybe = [&](double most) {
            return random.Below(2) == 0 ? 0 : random.Between(most / 20, most);
        };
        source.meanService = random.Between(0.3, 3);
        std::tie(source.distribution, source.scov) = shapes[fixedSlots ? 0 : random.Below(6)];
        source.dropProbability = maybe(0.7);
        source.missProbability = maybe(0.4);
        source.timeout = fixedSlots ? 0 : maybe(8);
        source.sampleInterval = maybe(15);
        source.sampling = random.Below(2) == 0 ? Sampling::POISSON : Sampling::PERIODIC;
        if (source.sampling == Sampling::PERIODIC)
        {
            source.pollTime = source.dropProbability;
        }
    }
    const double pollTime = random.Below(2) * 0.3;
    return SourceTable(sources, pollTime)
        .WithScenario(random.Below(4) == 0 ? Scenario::DOWNLINK : Scenario::UPLINK);
}

/// Plays a cell slot by slot, and times how long each age is above its threshold.
class PlayedCell
{
  public:
    PlayedCell(const SourceTable& sources, std::vector<double> thresholds, uint32_t seed)
        : m_sources(sources),
          m_thresholds(std::move(thresholds)),
          m_random(seed),
          m_nodes(sources.GetN())
    {
    }

    /// The shares of this stretch of slots. The source of each is next().
    std::vector<double> Play(int slots, const std::function<uint32_t()>& next)
    {
        const double start = m_now;
        for (int slot = 0; slot < slots; ++slot)
        {
            Serve(next());
        }
        std::vector<double> shares;
        for (uint32_t n = 0; n < m_nodes.size(); ++n)
        {
            Settle(n);
            shares.push_back(std::exchange(m_nodes[n].above, 0) / (m_now - start));
        }
        return shares;
    }

  private:
    struct Node
    {
        double held = 0;
        double nextSample = 0;
        double delivered = 0; ///< When the newest delivered sample was taken
        double settled = 0;
        double above = 0;
    };

    double Uniform()
    {
        return m_random.Between(0x1p-33, 1);
    }

    double Exponential()
    {
        return -std::log(Uniform());
    }

    double UnitService(const Source& source)
    {
        const double scov = source.scov;
        switch (source.distribution)
        {
        case Distribution::EXPONENTIAL:
            return Exponential();
        case Distribution::GAMMA:
            // Johnk's method, for a shape below 1.
            for (;;)
            {
                const double x = std::pow(Uniform(), scov);
                const double sum = x + std::pow(Uniform(), scov / (scov - 1));
                if (sum <= 1)
                {
                    return scov * Exponential() * x / sum;
                }
            }
        case Distribution::LOGNORMAL: {
            const double radius = std::sqrt(2 * Exponential() * std::log1p(scov));
            return std::exp(radius * std::cos(2 * M_PI * Uniform())) / std::sqrt(1 + scov);
        }
        case Distribution::UNIFORM:
            return 1 + std::sqrt(3 * scov) * (2 * Uniform() - 1);
        case Distribution::HYPEREXPONENTIAL: {
            const double first = (1 + std::sqrt((scov - 1) / (scov + 1))) / 2;
            const double phase = Uniform() < first ? first : 1 - first;
            return Exponential() / (2 * phase);
        }
        default:
            return 1;
        }
    }

    void Settle(uint32_t n)
    {
        Node& node = m_nodes[n];
        node.above +=
            std::max(0.0, m_now - std::max(node.settled, node.delivered + m_thresholds[n]));
        node.settled = m_now;
    }

    void Serve(uint32_t n)
    {
        const Source& source = m_sources[n];
        Node& node = m_nodes[n];
        m_now += m_sources.GetPollTimeOf(n);
        while (source.sampleInterval > 0 && node.nextSample <= m_now)
        {
            node.held = node.nextSample;
            node.nextSample +=
                source.sampleInterval * (source.sampling == Sampling::POISSON ? Exponential() : 1);
        }
        const double sampled = source.sampleInterval > 0 ? node.held : m_now;
        const bool missed = Uniform() < source.missProbability;
        const bool waits =
            missed && source.timeout > 0 && m_sources.GetScenario() == Scenario::UPLINK;
        m_now += waits ? source.timeout : source.meanService * UnitService(source);
        if (!missed && Uniform() >= source.dropProbability)
        {
            Settle(n);
            node.delivered = sampled;
        }
    }

    const SourceTable& m_sources;
    std::vector<double> m_thresholds;
    Random m_random;
    std::vector<Node> m_nodes;
    double m_now = 0;
};

/// Plays the cell with thresholds at a quantile, so that the truth is 1 - level.
void
ExpectPlayedShares(const SourceTable& sources,
                   const AgeDistribution& ages,
                   uint32_t seed,
                   const std::function<uint32_t()>& next)
{
    constexpr int BATCHES = 30;
    constexpr int SLOTS = 3000;
    const double level = std::array{0.2, 0.6, 0.95}[seed % 3];
    std::vector<double> thresholds;
    for (const SourceTail& tail : ages.GetAll({}, {level}))
    {
        thresholds.push_back(tail.quantiles[0].value());
    }
    PlayedCell cell(sources, thresholds, seed);
    cell.Play(SLOTS, next);
    std::vector<double> sums(sources.GetN());
    std::vector<double> squares(sources.GetN());
    for (int batch = 0; batch < BATCHES; ++batch)
    {
        const std::vector<double> shares = cell.Play(SLOTS, next);
        for (uint32_t n = 0; n < sources.GetN(); ++n)
        {
            sums[n] += shares[n] / BATCHES;
            squares[n] += shares[n] * shares[n] / BATCHES;
        }
    }
    const std::vector<SourceTail> tails = ages.GetAll(thresholds, {});
    for (uint32_t n = 0; n < sources.GetN(); ++n)
    {
        const double deviation =
            std::sqrt(std::abs(squares[n] - sums[n] * sums[n]) / (BATCHES - 1));
        EXPECT_NEAR(sums[n], 1 - level, 4.5 * deviation + 1e-4) << "seed " << seed;
        EXPECT_NEAR(tails[n].exceedance.value().probability, 1 - level, 1e-4) << "seed " << seed;
    }
}

TEST(AgeDistribution, MatchesPlayedCycles)
{
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        Random random(seed);
        const SourceTable sources = DrawTailTable(random, seed % 4 == 0);
        const Pattern pattern = random.PatternFor(sources, random.Below(8));
        size_t slot = 0;
        ExpectPlayedShares(sources, {sources, pattern}, seed, [&] {
            return pattern[slot++ % pattern.size()];
        });
    }
}

TEST(AgeDistribution, MatchesPlayedPgaw)
{
    for (uint32_t seed = 100; seed < 116; ++seed)
    {
        Random random(seed);
        const SourceTable sources =
            seed == 100 ? Alike(3, 0.2) : DrawTailTable(random, seed % 4 == 0);
        const Pattern urn = random.PatternFor(sources, random.Below(8));
        std::vector<double> chances(sources.GetN());
        for (const uint32_t source : urn)
        {
            chances[source] += 1.0 / urn.size();
        }
        ExpectPlayedShares(sources, AgeDistribution::ForPgaw(sources, chances), seed, [&] {
            return urn[random.Below(urn.size())];
        });
    }
}

TEST(AgeDistribution, SeriesKeepsItsBoundAtTheKinksOfFixedSlots)
{
    for (uint32_t seed = 0; seed < 20; ++seed)
    {
        Random random(seed);
        const SourceTable sources = DrawTailTable(random, true);
        const Pattern pattern = random.PatternFor(sources, random.Below(8));
        std::vector<double> pauses;
        std::vector<TailQuery> sums;
        // Kinks lie where a later slot of the source ends.
        double age = sources[pattern[0]].meanService;
        for (size_t k = 0; k < pattern.size(); ++k)
        {
            pauses.push_back(seed % 2 * random.Below(3));
            sums.push_back(TailQuery::Above(pattern[0], age));
            const uint32_t next = pattern[(k + 1) % pattern.size()];
            age += pauses[k] + sources.GetPollTimeOf(next) + sources[next].meanService;
        }
        sums.push_back(TailQuery::Above(pattern[0], age));
        sums.push_back(TailQuery::AtLevel(pattern[0], 0.9));
        std::vector<TailQuery> series = sums;
        // A long pattern makes the series try its rough filter.
        const Schedule whole = Repeated({pattern, {}, pauses}, seed < 4 ? 150 : 1);
        const TailModel model(sources, whole.pattern, whole.pauses);
        SumTails(model, sums);
        InvertTails(model, series);
        EXPECT_TRUE(IsClose(series.back().quantile.value(), sums.back().quantile.value(), 1e-3));
        for (size_t k = 0; k + 1 < sums.size(); ++k)
        {
            const AgeExceedance& found = series[k].exceedance;
            EXPECT_LE(found.error, 1e-4);
            EXPECT_NEAR(found.probability, sums[k].exceedance.probability, found.error + 1e-12)
                << "seed " << seed;
        }
    }
}

/// The integral of the exceedance, by the midpoint rule over the age's square root.
double
IntegrateTail(const TailModel& model, uint32_t source)
{
    constexpr int STEPS = 500;
    const double end = 40 * model.GetTypicalAge(source);
    std::vector<TailQuery> queries;
    queries.reserve(STEPS);
    for (int k = 0; k < STEPS; ++k)
    {
        queries.push_back(TailQuery::Above(source, end * std::pow((k + 0.5) / STEPS, 2)));
    }
    (model.HasFixedGaps() ? detail::SumTails : detail::InvertTails)(model, queries);
    double integral = 0;
    for (const TailQuery& query : queries)
    {
        integral += query.exceedance.probability * 2 * std::sqrt(query.threshold * end) / STEPS;
    }
    return integral;
}

TEST(AgeDistribution, IntegratesToTheMeanAge)
{
    for (uint32_t seed = 0; seed < 6; ++seed)
    {
        Random random(seed);
        std::vector<Source> rows(3);
        for (Source& row : rows)
        {
            row = {"", 1, random.Between(0.3, 3), seed % 3 * 0.6, random.Between(0, 0.8)};
        }
        const SourceTable sources(rows, 0.2);
        const Pattern pattern = random.PatternFor(sources, 6);
        EXPECT_TRUE(IsClose(IntegrateTail({sources, pattern, {}}, 0),
                            AnalyzeMgf(sources, pattern).sources[0].aoi,
                            1e-4));
        const std::vector<double> chances{0.2, 0.3, 0.5};
        EXPECT_TRUE(IsClose(IntegrateTail({sources, chances}, 0),
                            AnalyzePgaw(sources, chances).sources[0].aoi,
                            1e-4));
    }
}

TEST(AgeDistribution, IntegratesToTheMeanAgeUnderBursts)
{
    for (uint32_t seed = 0; seed < 16; ++seed)
    {
        Random random(seed);
        const SourceTable sources = Changed(DrawTailTable(random, true), [&](Source& row) {
            row.dropProbability = random.Between(0.05, 0.6);
            row.burstLength = random.Between(1, 5) * row.meanService;
        });
        Schedule schedule{random.PatternFor(sources, random.Below(8)), {}};
        for (size_t k = 0; k < schedule.pattern.size(); ++k)
        {
            schedule.pauses.push_back(random.Below(3));
        }
        EXPECT_TRUE(IsClose(IntegrateTail({sources, schedule.pattern, schedule.pauses}, 0),
                            Analyze(sources, schedule).sources[0].aoi,
                            1e-4))
            << seed;
    }
}

TEST(AgeDistribution, IntegratesToTheReferenceAgesOfRealLinks)
{
    const std::vector<Source> plain{{"", 3, 2, 1, 0.3}, {"", 1, 1, 0, 0.5}, {"", 2, 4, 0.25, 0.1}};
    const auto expect = [](const SourceTable& sources,
                           const std::vector<double>& pauses,
                           const std::vector<double>& ages) {
        const TailModel model(sources, FromLetters("ABACB"), pauses);
        for (uint32_t n = 0; n < 3; ++n)
        {
            EXPECT_TRUE(IsClose(IntegrateTail(model, n), ages[n], 1e-4));
        }
    };
    expect(SourceTable(plain), {0, 3, 0, 0, 1.5}, {9.20395983, 12.46264368, 13.27490421});

    std::vector<Source> rows = plain;
    rows[0].missProbability = rows[1].missProbability = rows[2].missProbability = 0.2;
    expect(SourceTable(rows, 0.5), {}, {10.67321429, 14.08125, 15.59111111});
    rows[0].timeout = rows[1].timeout = rows[2].timeout = 6;
    expect(SourceTable(rows, 0.5), {}, {14.25649471, 19.29882576, 19.77454545});

    rows = plain;
    rows[0].sampleInterval = rows[1].sampleInterval = 7;
    rows[1].sampling = Sampling::PERIODIC;
    expect(SourceTable(rows), {}, {14.45824176, 12.73333333, 10.71111111});
}

} // namespace

} // namespace ns3::aoi::test
