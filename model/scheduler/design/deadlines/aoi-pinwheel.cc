// SPDX-License-Identifier: GPL-2.0-only

// Pinwheel scheduling by a depth-first search. A state is the time since each task's last slot. The
// search starts with all times at 0, which is the easiest state. It has found a cycle when no time
// is longer than in an earlier state of its path. If every path ends, no schedule exists, since
// pauses only lengthen gaps. Times are whole ticks, rounded in favour of the schedule.

#include "aoi-pinwheel.h"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <functional>
#include <unordered_set>

namespace ns3::aoi::detail
{

namespace
{

class PinwheelSearch
{
  public:
    explicit PinwheelSearch(const std::vector<PinwheelTask>& tasks)
    {
        double longest = 0;
        for (const PinwheelTask& task : tasks)
        {
            longest = std::max({longest, task.gap, task.slot});
        }
        const double tick = std::ldexp(longest, -50);
        for (const PinwheelTask& task : tasks)
        {
            m_slots.push_back(std::max<int64_t>(1, static_cast<int64_t>(task.slot / tick)));
            m_gaps.push_back(1 + static_cast<int64_t>(task.gap * (1 + 1e-10) / tick));
        }
    }

    PinwheelAnswer Run(double& work)
    {
        const size_t count = m_slots.size();
        Enter(State(count));
        while (!m_path.empty() && work > 0)
        {
            Step& step = m_path.back();
            if (step.untried.empty())
            {
                m_dead.insert(std::move(step.state));
                m_path.pop_back();
                continue;
            }
            step.served = step.untried.back();
            step.untried.pop_back();
            State next = step.state;
            for (int64_t& elapsed : next)
            {
                elapsed += m_slots[step.served];
            }
            next[step.served] = 0;
            work -= 200 + 2.0 * count * count;
            if (!HasTimeEnough(next) || m_dead.count(next) > 0)
            {
                continue;
            }
            work -= 300 + 4.0 * m_path.size();
            if (Pattern cycle = CycleTo(next); !cycle.empty())
            {
                return {std::move(cycle)};
            }
            Enter(std::move(next));
        }
        return {{}, m_path.empty()};
    }

  private:
    using State = std::vector<int64_t>;

    /// Older releases of boost::hash derive from a class that libc++ has deprecated.
    struct StateHash
    {
        size_t operator()(const State& state) const
        {
            return boost::hash_range(state.begin(), state.end());
        }
    };

    struct Step
    {
        State state;
        std::vector<uint32_t> untried; ///< The most promising task is last
        uint32_t served = 0;
    };

    /// Whether the slots that are due by each task's next deadline fit before it.
    bool HasTimeEnough(const State& state) const
    {
        for (size_t m = 0; m < state.size(); ++m)
        {
            const int64_t horizon = m_gaps[m] - state[m];
            int64_t left = horizon;
            for (size_t n = 0; n < state.size() && left >= 0; ++n)
            {
                const int64_t reach = horizon + state[n];
                left -= reach < m_gaps[n] ? 0 : reach / m_gaps[n] * m_slots[n];
            }
            if (left < 0)
            {
                return false;
            }
        }
        return true;
    }

    void Enter(State state)
    {
        std::vector<uint32_t> tasks;
        for (uint32_t n = 0; n < state.size(); ++n)
        {
            // Equal tasks take turns, and a task gains nothing from two slots in a row.
            const auto twin = std::find_if(tasks.begin(), tasks.end(), [&](uint32_t m) {
                return m_slots[m] == m_slots[n] && m_gaps[m] == m_gaps[n];
            });
            if (twin != tasks.end())
            {
                *twin = state[n] > state[*twin] ? n : *twin;
            }
            else if ((state[n] > 0 || m_path.empty()) && state[n] + m_slots[n] <= m_gaps[n])
            {
                tasks.push_back(n);
            }
        }
        // A slot wastes least if its task has used up most of its gap.
        const auto used = [&](uint32_t n) {
            return static_cast<double>(state[n] + m_slots[n]) / static_cast<double>(m_gaps[n]);
        };
        std::stable_sort(tasks.begin(), tasks.end(), [&](uint32_t a, uint32_t b) {
            return used(a) < used(b);
        });
        m_path.push_back({std::move(state), std::move(tasks)});
    }

    /// The slots since the latest state of the path that is no easier than this one, if any.
    Pattern CycleTo(const State& state) const
    {
        const auto start = std::find_if(m_path.rbegin(), m_path.rend(), [&](const Step& step) {
            return std::equal(state.begin(), state.end(), step.state.begin(), std::less_equal<>());
        });
        Pattern cycle;
        if (start != m_path.rend())
        {
            for (auto step = start.base() - 1; step != m_path.end(); ++step)
            {
                cycle.push_back(step->served);
            }
        }
        return cycle;
    }

    std::vector<int64_t> m_slots;
    std::vector<int64_t> m_gaps;
    std::vector<Step> m_path;
    std::unordered_set<State, StateHash> m_dead; ///< States from which every path ends
};

} // namespace

PinwheelAnswer
SearchPinwheel(const std::vector<PinwheelTask>& tasks, double& work)
{
    const auto isTooLong = [](const PinwheelTask& task) {
        return task.slot > task.gap * (1 + 1e-10);
    };
    if (std::any_of(tasks.begin(), tasks.end(), isTooLong))
    {
        return {{}, true};
    }
    return PinwheelSearch(tasks).Run(work);
}

} // namespace ns3::aoi::detail
