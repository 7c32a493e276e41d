// SPDX-License-Identifier: GPL-2.0-only

// Local search for an order of slots that meets the deadlines. With the window L and slots that end
// at the times e, a source is late in each cycle for the time
//
//     sum over k and i > 0 of (1 - p)^2 p^(i - 1) max(0, e[k + i] - e[k] - L).
//
// Moving one slot changes only a few of these terms. The search pushes the slots of late sources
// past their neighbours while the weighted excess over the tolerances does not rise. A source that
// stays late gains weight, which leads out of local minima. The constants are choices.

#include "aoi-deadline-repair.h"

#include <algorithm>
#include <random>

namespace ns3::aoi::detail
{

namespace
{

/// A slot is pushed past at most so many neighbours at once.
constexpr int LONGEST_PUSH = 6;

/// The sweeps visit about so many slots, within these limits on their number.
constexpr size_t SLOTS_TO_SWEEP = 400'000;
constexpr size_t FEWEST_SWEEPS = 12;
constexpr size_t MOST_SWEEPS = 60;

/// A term is left out if its coefficient is below this share of the tolerance.
constexpr double LEAST_TERM = 1e-9;

/// A time below this share of a window is rounding.
constexpr double WINDOW_ROUNDING = 1e-9;

/// The times at which one source's slots end, and its lateness in a cycle.
class SlotEnds
{
  public:
    SlotEnds(const DeliveryWindow& window, std::vector<double> ends, double cycle)
        : m_window(window),
          m_ends(std::move(ends)),
          m_cycle(cycle)
    {
        const double success = 1 - window.failure;
        for (double term = success * success;
             window.length > 0 && term > LEAST_TERM * window.tolerance && term > 1e-300;
             term *= window.failure)
        {
            m_terms.push_back(term);
            // The unit is the slope of the last term that even gaps keep out of the sum.
            const bool isWithin = m_terms.size() * cycle <= window.length * m_ends.size();
            m_unit = m_terms.size() == 1 || isWithin ? term : m_unit;
        }
        m_excess = -window.tolerance * cycle * (1 - 1e-6);
        for (size_t k = 0; k < m_ends.size(); ++k)
        {
            Walk(k, [&](double term, double ahead, double /* behind */) {
                m_excess += term * std::max(0.0, ahead);
                return true;
            });
        }
    }

    /// The lateness beyond the tolerance, in seconds by which slots would have to move.
    double GetExcess() const
    {
        return m_excess > WINDOW_ROUNDING * m_window.length * m_unit ? m_excess / m_unit : 0;
    }

    /// Whether the slot should move later (1) or earlier (-1), or gains nothing either way (0).
    int GetDirection(size_t slot) const
    {
        const double least = WINDOW_ROUNDING * m_window.length;
        int direction = 0;
        Walk(slot, [&](double /* term */, double ahead, double behind) {
            direction = (ahead > least ? 1 : 0) - (behind > least ? 1 : 0);
            return std::max(ahead, behind) <= least;
        });
        return direction;
    }

    void Move(size_t slot, double shift)
    {
        size_t apart = 0;
        Walk(slot, [&](double term, double ahead, double behind) {
            // A slot keeps its distance from its own repetitions.
            apart = apart + 1 == m_ends.size() ? 0 : apart + 1;
            m_excess += apart == 0 ? 0
                                   : term * (std::max(0.0, ahead - shift) - std::max(0.0, ahead) +
                                             std::max(0.0, behind + shift) - std::max(0.0, behind));
            // Once both spans are beyond the window, their changes cancel.
            return std::min(ahead, behind) < std::abs(shift);
        });
        m_ends[slot] += shift;
    }

  private:
    /// Visits each term, with how far the spans ahead of and behind the slot exceed the window,
    /// until the visitor returns false.
    template <typename Visit>
    void Walk(size_t slot, Visit visit) const
    {
        size_t next = slot;
        size_t previous = slot;
        double ahead = -m_ends[slot] - m_window.length;
        double behind = m_ends[slot] - m_window.length;
        for (const double term : m_terms)
        {
            if (++next == m_ends.size())
            {
                next = 0;
                ahead += m_cycle;
            }
            if (previous-- == 0)
            {
                previous = m_ends.size() - 1;
                behind += m_cycle;
            }
            if (!visit(term, ahead + m_ends[next], behind - m_ends[previous]))
            {
                return;
            }
        }
    }

    DeliveryWindow m_window;
    std::vector<double> m_ends;
    double m_cycle;
    std::vector<double> m_terms; ///< The coefficient for each distance i
    double m_unit = 1;
    double m_excess;
};

class LatenessRepair
{
  public:
    LatenessRepair(const Links& links,
                   const std::vector<DeliveryWindow>& windows,
                   Schedule schedule)
        : m_links(links),
          m_schedule(std::move(schedule)),
          m_weights(links.size(), 1)
    {
        std::vector<std::vector<double>> ends(links.size());
        Sum clock;
        for (const uint32_t n : m_schedule.pattern)
        {
            clock += links[n].slot;
            ends[n].push_back(clock.Get());
            clock += GetPause(m_numbers.size());
            m_numbers.push_back(static_cast<uint32_t>(ends[n].size() - 1));
        }
        for (size_t n = 0; n < links.size(); ++n)
        {
            m_sources.emplace_back(windows[n], std::move(ends[n]), clock.Get());
        }
    }

    /// Raises the weights of the late sources, and returns the sum of their excesses.
    double Reweigh()
    {
        double total = 0;
        for (size_t n = 0; n < m_sources.size(); ++n)
        {
            const double excess = m_sources[n].GetExcess();
            m_weights[n] = excess > 0 ? m_weights[n] + 1 : 0.05 + 0.95 * m_weights[n];
            total += excess;
        }
        return total;
    }

    /// Pushes each slot of a late source once, and returns the work done.
    double Sweep(bool forward)
    {
        const size_t size = m_numbers.size();
        m_swaps = 0;
        for (size_t step = 0; step < size; ++step)
        {
            const size_t k = forward ? step : size - 1 - step;
            const SlotEnds& source = m_sources[m_schedule.pattern[k]];
            const int direction = source.GetExcess() > 0 ? source.GetDirection(m_numbers[k]) : 0;
            if (direction != 0)
            {
                Push(k, direction > 0);
            }
        }
        return 10.0 * size + 50.0 * m_swaps;
    }

    const Pattern& GetPattern() const
    {
        return m_schedule.pattern;
    }

  private:
    double GetPause(size_t place) const
    {
        return m_schedule.pauses.empty() ? 0 : m_schedule.pauses[place];
    }

    /// Swaps a slot with the next one, and returns the change in the weighted excess.
    double Swap(size_t left)
    {
        const size_t right = left + 1 == m_numbers.size() ? 0 : left + 1;
        const uint32_t a = m_schedule.pattern[left];
        const uint32_t b = m_schedule.pattern[right];
        const auto cost = [&] {
            return m_weights[a] * m_sources[a].GetExcess() +
                   m_weights[b] * m_sources[b].GetExcess();
        };
        ++m_swaps;
        if (a == b)
        {
            return 0;
        }
        const double before = cost();
        m_sources[a].Move(m_numbers[left], m_links[b].slot + GetPause(left));
        m_sources[b].Move(m_numbers[right], -m_links[a].slot - GetPause(left));
        std::swap(m_schedule.pattern[left], m_schedule.pattern[right]);
        std::swap(m_numbers[left], m_numbers[right]);
        return cost() - before;
    }

    /// Moves a slot as far as is best. Half of the moves that change nothing are kept, so that a
    /// conflict can travel to a place with room.
    void Push(size_t place, bool later)
    {
        const size_t size = m_numbers.size();
        const auto pairAt = [&](int step) {
            return (later ? place + step : place + LONGEST_PUSH * size - 1 - step) % size;
        };
        const double tie = 1e-6 * m_links[m_schedule.pattern[place]].slot;
        double change = 0;
        double lowest = m_engine() % 2 == 0 ? 2 * tie : 0;
        int best = 0;
        for (int step = 0; step < LONGEST_PUSH; ++step)
        {
            change += Swap(pairAt(step));
            if (change < lowest - tie)
            {
                lowest = change;
                best = step + 1;
            }
        }
        for (int step = LONGEST_PUSH; step-- > best;)
        {
            Swap(pairAt(step));
        }
    }

    const Links& m_links;
    Schedule m_schedule;
    std::vector<uint32_t> m_numbers; ///< Each slot's number among those of its source
    std::vector<SlotEnds> m_sources;
    std::vector<double> m_weights;
    std::mt19937 m_engine; ///< Its default seed makes the search repeatable
    uint64_t m_swaps = 0;
};

} // namespace

bool
RepairLateness(const Links& links,
               const std::vector<DeliveryWindow>& windows,
               Schedule& schedule,
               double& work)
{
    LatenessRepair repair(links, windows, schedule);
    work -= 5000 + 100.0 * schedule.pattern.size();
    double lowest = repair.Reweigh();
    const size_t sweeps =
        std::clamp(SLOTS_TO_SWEEP / schedule.pattern.size(), FEWEST_SWEEPS, MOST_SWEEPS);
    for (size_t sweep = 0; sweep < sweeps && lowest > 0; ++sweep)
    {
        work -= repair.Sweep(sweep % 2 == 0);
        if (const double excess = repair.Reweigh(); excess < lowest)
        {
            lowest = excess;
            schedule.pattern = repair.GetPattern();
        }
    }
    return lowest == 0;
}

} // namespace ns3::aoi::detail
