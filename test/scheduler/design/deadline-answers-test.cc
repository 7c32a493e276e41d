// SPDX-License-Identifier: GPL-2.0-only

#include "../../support.h"
#include "deadline-tables.h"

#include "ns3/aoi-age-distribution.h"
#include "ns3/aoi-links.h"

#include <set>

namespace ns3::aoi::test
{

namespace
{

DeadlineAssessment
AssessRoundRobin(const SourceTable& sources)
{
    return AssessDeadlines(sources, Design("rr", sources));
}

testing::AssertionResult
IsImpossibleAs(const SourceTable& sources, const std::string& reason)
{
    const DeadlineAssessment assessment = AssessRoundRobin(sources);
    return testing::AssertionResult(assessment.answer == DeadlineAnswer::IMPOSSIBLE &&
                                    assessment.explanation.find(reason) != std::string::npos)
           << assessment.explanation;
}

/// Whether a pinwheel instance has a schedule: removes states without a successor until none goes.
bool
HasEndlessPath(const std::vector<uint32_t>& periods)
{
    std::set<std::vector<uint32_t>> alive;
    const uint32_t all = std::accumulate(periods.begin(), periods.end(), 1U, std::multiplies<>());
    for (uint32_t code = 0; code < all; ++code)
    {
        std::vector<uint32_t> state;
        for (uint32_t rest = code; state.size() < periods.size(); rest /= periods[state.size() - 1])
        {
            state.push_back(rest % periods[state.size()]);
        }
        alive.insert(state);
    }
    for (size_t before = 0; before != alive.size();)
    {
        before = alive.size();
        for (auto state = alive.begin(); state != alive.end();)
        {
            bool goesOn = false;
            for (size_t served = 0; served < periods.size(); ++served)
            {
                std::vector<uint32_t> next = *state;
                std::for_each(next.begin(), next.end(), [](uint32_t& elapsed) { ++elapsed; });
                next[served] = 0;
                goesOn = goesOn || alive.count(next) > 0;
            }
            state = goesOn ? std::next(state) : alive.erase(state);
        }
    }
    return !alive.empty();
}

} // namespace

TEST(DeadlineAnswers, LeastRateHasItsClosedForm)
{
    // Two packets are lost with 4% and three with 0.8%, so 1% needs 2.9375 of them in 10 s.
    Source row{"", 1, 1, 0, 0.2};
    row.deadline = 11;
    row.tolerance = 0.01;
    EXPECT_TRUE(IsClose(AssessRoundRobin(SourceTable({row}, 0.5)).load, 0.29375 * 1.5));
    std::swap(row.dropProbability, row.missProbability);
    EXPECT_TRUE(IsClose(AssessRoundRobin(SourceTable({row})).load, 0.29375));
}

TEST(DeadlineAnswers, NoScheduleIsBelowTheLeastRate)
{
    // Each source gets the tolerance that a random schedule just meets.
    Random random(1);
    double highest = 0;
    for (int trial = 0; trial < 40; ++trial)
    {
        SourceTable table = Changed(random.RealTable(2 + trial % 3, 1), [&](Source& row) {
            row.deadline = row.sampleInterval + row.meanService + random.Between(2, 25);
            row.scov = trial % 4 == 0 ? row.scov : 0;
            row.distribution = Distribution::AUTOMATIC;
            row.timeout = trial % 4 < 2 ? row.timeout : 0;
        });
        if (trial % 3 == 0 && table.GetScenario() == Scenario::UPLINK)
        {
            table = Changed(table, [&](Source& row) {
                row.monitorDelay = random.Between(0, 2);
                row.monitorLoss = random.Between(0, 0.3);
            });
        }
        const Pattern pattern = random.PatternFor(table, trial % 5);
        const std::vector<detail::Link> links = detail::ToLinks(table);
        const std::vector<uint32_t> counts = CountAppearances(pattern, table.GetN());
        const AgeDistribution ages(table, pattern);
        for (uint32_t n = 0; n < table.GetN(); ++n)
        {
            if (ages.WhyNotCovered(n).empty())
            {
                const AgeExceedance tail = ages.GetExceedance(n, table[n].deadline);
                const SourceTable tight = Changed(table, [&](Source& row) {
                    row.tolerance = std::min(0.999999, tail.probability + tail.error);
                });
                const double rate = counts[n] / detail::BusyTime(links, counts);
                highest = std::max(highest, detail::LeastRate(tight, n) / rate);
                ASSERT_LE(highest, 1 + 1e-9) << trial << ' ' << n;
            }
        }
    }
    EXPECT_GT(highest, 0.999);
}

TEST(DeadlineAnswers, AnAgeMayTouchItsDeadline)
{
    for (const double slot : {0.001, 0.1, 0.7, 1.0, 3e-5})
    {
        const DeadlineAssessment touches =
            AssessDeadlines(PinwheelTable({2, 6, 6, 6}, slot), {FromLetters("ABACAD"), {}});
        EXPECT_EQ(touches.answer, DeadlineAnswer::MET) << slot;
        EXPECT_TRUE(IsClose(touches.load, 1));
        EXPECT_TRUE(IsClose(touches.stretch.value_or(0), 1));
        EXPECT_LE(touches.stretch, 1);
        const Schedule paused{FromLetters("ABACAD"), {}, {0, 0, 0, 1e-9 * slot, 0, 0}};
        const DeadlineAssessment passes =
            AssessDeadlines(PinwheelTable({2, 6, 6, 7}, slot), paused);
        EXPECT_EQ(passes.answer, DeadlineAnswer::NOT_FOUND);
        EXPECT_EQ(passes.late, (Pattern{0, 1, 2}));
        EXPECT_GT(passes.stretch, 1);
    }
}

TEST(DeadlineAnswers, AStrictDeadlineAllowsForTheLongestSlots)
{
    // The age of the first source reaches 1.5 + 4 + 1.5 s.
    std::vector<Source> rows{{"", 1, 1, 1.0 / 12, 0, Distribution::UNIFORM}, {"", 1, 1}};
    rows[1].missProbability = 0.01;
    rows[1].timeout = 4;
    rows[0].deadline = 7;
    EXPECT_EQ(AssessRoundRobin(SourceTable(rows)).answer, DeadlineAnswer::MET);
    rows[0].deadline = 5;
    EXPECT_TRUE(IsClose(AssessRoundRobin(SourceTable(rows)).stretch.value_or(0), 1.4));
    EXPECT_EQ(AssessDeadlines(SourceTable(rows), {{}, {0.5, 0.5}}).stretch, HUGE_VAL);
    rows[1].scov = 1;
    EXPECT_TRUE(IsImpossibleAs(SourceTable(rows), "service time of source 2 has no upper limit"));
}

TEST(DeadlineAnswers, StretchIsTheFactorThatMeetsThem)
{
    // With a cycle of 2 s and half of the packets lost, the age is above 1 + 2 j for 2^-j.
    std::vector<Source> rows(2, {"", 1, 1, 0, 0.5});
    rows[0].deadline = 10;
    rows[0].tolerance = 1.0 / 8;
    rows[1].deadline = 10;
    rows[1].tolerance = 1.0 / 32;
    const DeadlineAssessment assessment = AssessRoundRobin(SourceTable(rows));
    EXPECT_EQ(assessment.answer, DeadlineAnswer::NOT_FOUND);
    EXPECT_TRUE(IsClose(assessment.stretch.value_or(0), 1.1));
    EXPECT_TRUE(IsClose(assessment.load, 8.0 / 9));
    EXPECT_EQ(assessment.costliest, (Pattern{1, 0}));
    EXPECT_EQ(assessment.explanation,
              "the schedule is not proven to meet 1 deadline: source 2 is above its deadline for "
              "4.688% of the time, and its tolerance is 3.125%");
}

TEST(DeadlineAnswers, SaysWhyNoScheduleExists)
{
    EXPECT_TRUE(IsImpossibleAs(PinwheelTable({2, 2, 4}), "they need 125% of the time"));
    EXPECT_TRUE(IsImpossibleAs(PinwheelTable({2, 3, 900, 900}), "exhaustive search"));
    EXPECT_TRUE(IsImpossibleAs(PinwheelTable({0, 4}), "source 1 is too short"));
    const SourceTable easy = PinwheelTable({2, 100, 100});
    EXPECT_TRUE(IsImpossibleAs(easy.WithBudget({0.4}), "source 1 needs 125% of the slots"));
    EXPECT_TRUE(IsImpossibleAs(easy.WithScenario(Scenario::DOWNLINK).WithBudget({0, 0.5}),
                               "a base station needs 104%"));
    const SourceTable lossy = Changed(easy, [](Source& row) { row.dropProbability = 0.01; });
    EXPECT_TRUE(IsImpossibleAs(lossy, "needs a tolerance above 0"));
    EXPECT_EQ(AssessRoundRobin(lossy).stretch, HUGE_VAL);
}

TEST(DeadlineAnswers, CellsHaveTheirOwnLoadButChannelsCanBeSplitAgain)
{
    std::vector<Source> rows = PinwheelTable({2, 2, 4, 4}).GetSources();
    rows[0].cell = rows[1].cell = rows[2].cell = "1";
    rows[3].cell = "2";
    EXPECT_TRUE(IsImpossibleAs(SourceTable(rows), "125% of the time in cell '1'"));
    EXPECT_EQ(AssessRoundRobin(SourceTable(rows).WithChannels(2)).answer,
              DeadlineAnswer::NOT_FOUND);
    EXPECT_EQ(AssessRoundRobin(SourceTable(rows).WithChannels(2)).explanation,
              "this split into channels cannot meet the deadlines, but another may: they need 125% "
              "of the time in cell '1'");
    rows[2].cell = "2";
    EXPECT_EQ(AssessRoundRobin(SourceTable(rows)).answer, DeadlineAnswer::MET);
}

TEST(DeadlineAnswers, ImpossibleAgreesWithAnEnumerationOfStates)
{
    Random random(2);
    int proofsBySearch = 0;
    for (int trial = 0; trial < 40; ++trial)
    {
        const std::vector periods{2 + random.Below(2),
                                  3 + random.Below(2),
                                  4 + random.Below(4),
                                  5 + random.Below(5)};
        const DeadlineAssessment assessment = AssessRoundRobin(PinwheelTable(periods));
        const bool isImpossible = assessment.answer == DeadlineAnswer::IMPOSSIBLE;
        EXPECT_EQ(isImpossible, !HasEndlessPath(periods)) << testing::PrintToString(periods);
        proofsBySearch += isImpossible && assessment.load <= 1 ? 1 : 0;
    }
    EXPECT_GE(proofsBySearch, 3);
}

TEST(DeadlineAnswers, APeriodicSourceInStepIsJudgedAtItsWorstPhase)
{
    // The age runs from 5 to 15 ms, plus that of the sample. Over all phases, 12.5% are late.
    std::vector<Source> rows = InStepTable().GetSources();
    const auto withPause = [&](double pause) {
        return AssessDeadlines(SourceTable(rows), {{0, 1}, {}, {0, pause}});
    };
    for (const double pause : {0.0, 1e-9})
    {
        EXPECT_NEAR(withPause(pause).stretch.value_or(0), 23.7 / 20, 1e-6);
        EXPECT_NE(withPause(pause).explanation.find("50% of the time at the worst phase"),
                  std::string::npos);
    }
    EXPECT_EQ(withPause(2.3e-5).answer, DeadlineAnswer::MET);
    rows[1] = {"", 1, 0.005, 0.01};
    EXPECT_EQ(withPause(0).answer, DeadlineAnswer::MET);

    // A timeout or a drawn slot of whole periods keeps the step.
    rows[1] = {"", 1, 0.005};
    rows[1].missProbability = 1e-4;
    rows[1].timeout = 0.015;
    EXPECT_EQ(withPause(0).answer, DeadlineAnswer::NOT_FOUND);
    rows[1] = {"", 1, 0.01};
    rows[0].meanService = 0.01;
    rows[0].deadline = 0.03;
    rows[0].tolerance = 0.4;
    EXPECT_EQ(AssessDeadlines(SourceTable(rows), {{}, {0.5, 0.5}}).answer,
              DeadlineAnswer::NOT_FOUND);
}

TEST(DeadlineAnswers, NoPhaseIsLateAtTheStretch)
{
    // All times are whole seconds, so a sample just after a whole second is the worst.
    Random random(3);
    double highest = 0;
    for (int trial = 0; trial < 60; ++trial)
    {
        const uint32_t period = 1 + random.Below(12);
        std::vector<Source> rows{{"", 1, 1}, {"", 1, 1.0 + random.Below(3)}};
        rows[0].sampleInterval = period;
        rows[0].sampling = Sampling::PERIODIC;
        rows[0].deadline = 10;
        const double tolerance = rows[0].tolerance.emplace(random.Between(0.01, 0.4));
        const SourceTable table(rows);
        const Pattern pattern = random.PatternFor(table, trial % 5);
        const double limit = 10 * AssessDeadlines(table, {pattern, {}}).stretch.value_or(0);
        for (uint32_t phase = 0; phase < period; ++phase)
        {
            // The first of two rounds only fills the receiver.
            double now = 0;
            double sampled = 0;
            double late = 0;
            for (size_t k = 0, round = period * pattern.size(); k < 2 * round; ++k)
            {
                const uint32_t n = pattern[k % pattern.size()];
                const double slot = rows[n].meanService;
                late += k < round ? 0 : std::clamp(now + slot - sampled - limit, 0.0, slot);
                sampled = n == 0 ? now - 1 - std::fmod(now + phase, period) : sampled;
                now += slot;
            }
            highest = std::max(highest, late / (now / 2) / tolerance);
        }
    }
    EXPECT_NEAR(highest, 1, 1e-6);
}

TEST(DeadlineAnswers, NamesTheWorstSourceAndItsCause)
{
    EXPECT_TRUE(IsImpossibleAs(PinwheelTable({99, 10, 50, 200}).WithBudget({0.01}),
                               "source 2 needs 1000% of the slots that its budget allows; 2 other "
                               "deadlines are out of reach too"));
    EXPECT_TRUE(IsImpossibleAs(PinwheelTable({10, 0}).WithBudget({0.01}),
                               "source 2 is too short for any number of slots, since it is no "
                               "longer than its service time; 1 other deadline is"));
    const auto delayed = [](double delay) {
        return Changed(PinwheelTable({4}), [&](Source& row) { row.monitorDelay = delay; });
    };
    EXPECT_TRUE(IsImpossibleAs(delayed(0.006), "no longer than its monitor delay"));
    EXPECT_TRUE(IsImpossibleAs(delayed(0.0045), "its monitor delay and service time use it up"));
}

} // namespace ns3::aoi::test
