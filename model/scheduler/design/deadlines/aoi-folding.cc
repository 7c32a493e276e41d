// SPDX-License-Identifier: GPL-2.0-only

// Two pinwheel tasks can take turns in the slots of one task with half of the shorter gap. Folding
// the rarest tasks in this way adds little load, and leaves few enough for SearchPinwheel().

#include "aoi-pinwheel.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

namespace ns3::aoi::detail
{

namespace
{

/// The rarest task is folded with the most suitable of so many next ones.
constexpr int FOLDING_PARTNERS = 12;

/// The tasks, followed by one for each fold.
class FoldedTasks
{
  public:
    explicit FoldedTasks(std::vector<PinwheelTask> tasks)
        : m_tasks(std::move(tasks)),
          m_given(m_tasks.size())
    {
        for (uint32_t n = 0; n < m_given; ++n)
        {
            m_open.emplace(m_tasks[n].gap, n);
        }
    }

    void FoldTo(size_t count)
    {
        while (m_open.size() > count)
        {
            const uint32_t rarest = m_open.extract(m_open.begin()).mapped();
            const auto foldWith = [&](uint32_t other) {
                return PinwheelTask{std::max(m_tasks[rarest].slot, m_tasks[other].slot),
                                    m_tasks[other].gap / 2};
            };
            const auto addedLoad = [&](const auto& other) {
                const PinwheelTask fold = foldWith(other.second);
                return fold.slot / fold.gap - m_tasks[other.second].slot / other.first;
            };
            const auto partner = std::min_element(
                m_open.begin(),
                std::next(m_open.begin(), std::min<ptrdiff_t>(FOLDING_PARTNERS, m_open.size())),
                [&](const auto& a, const auto& b) { return addedLoad(a) < addedLoad(b); });
            m_folds.emplace_back(rarest, partner->second);
            m_tasks.push_back(foldWith(partner->second));
            m_open.erase(partner);
            m_open.emplace(m_tasks.back().gap, m_tasks.size() - 1);
        }
    }

    /// A pattern of the given tasks, or an empty one.
    Pattern Search(size_t sizeLimit, double& work) const
    {
        std::vector<PinwheelTask> tasks;
        std::vector<uint32_t> numbers;
        double load = 0;
        for (const auto& [gap, n] : m_open)
        {
            tasks.push_back(m_tasks[n]);
            numbers.push_back(n);
            load += m_tasks[n].slot / gap;
        }
        Pattern cycle = load < 1 + 1e-9 ? SearchPinwheel(tasks, work).pattern : Pattern{};
        for (uint32_t& slot : cycle)
        {
            slot = numbers[slot];
        }
        return Unfold(cycle, sizeLimit);
    }

  private:
    Pattern Unfold(const Pattern& cycle, size_t sizeLimit) const
    {
        // The cycle is repeated until each fold has an even number of slots.
        std::vector<double> counts(m_tasks.size());
        for (const uint32_t n : cycle)
        {
            ++counts[n];
        }
        double repeats = 1;
        for (size_t n = m_tasks.size(); n-- > m_given;)
        {
            const auto [first, second] = m_folds[n - m_given];
            counts[first] = counts[second] = counts[n] / 2;
            repeats *= std::fmod(counts[n] * repeats, 2) == 0 ? 1 : 2;
        }
        const double size = repeats * cycle.size();
        Pattern pattern(size <= sizeLimit ? static_cast<size_t>(size) : 0);
        std::vector<std::pair<uint32_t, uint32_t>> turns = m_folds;
        for (size_t k = 0; k < pattern.size(); ++k)
        {
            uint32_t n = cycle[k % cycle.size()];
            while (n >= m_given)
            {
                auto& [first, second] = turns[n - m_given];
                std::swap(first, second);
                n = first;
            }
            pattern[k] = n;
        }
        return pattern;
    }

    std::vector<PinwheelTask> m_tasks;
    size_t m_given;
    std::vector<std::pair<uint32_t, uint32_t>> m_folds;     ///< The two tasks of each fold
    std::multimap<double, uint32_t, std::greater<>> m_open; ///< The tasks in no fold, by their gap
};

} // namespace

Pattern
FoldPinwheel(const std::vector<PinwheelTask>& tasks, size_t sizeLimit, double workOfEach)
{
    // Fewer tasks give a shorter cycle and a quicker search, but have a higher load.
    for (const size_t count : {6, 8, 10, 12, 14, 16, 18, 20, 23, 26})
    {
        FoldedTasks folded(tasks);
        folded.FoldTo(count);
        double work = workOfEach;
        if (Pattern pattern = folded.Search(sizeLimit, work);
            !pattern.empty() || count >= tasks.size())
        {
            return pattern;
        }
    }
    return {};
}

} // namespace ns3::aoi::detail
