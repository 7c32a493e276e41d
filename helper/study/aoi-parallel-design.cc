// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-parallel-design.h"

#include "../../model/scheduler/aoi-cells.h"

#include "ns3/aoi-error.h"

#include <atomic>
#include <future>

namespace ns3::aoi::detail
{

Schedule
DesignSideBySide(const std::string& scheduler,
                 const SourceTable& sources,
                 const DesignOptions& options,
                 uint32_t jobs)
{
    const size_t count = sources.GetCells().size();
    if (jobs < 2 || count < 2)
    {
        return Design(scheduler, sources, options);
    }
    DesignOptions silent = options;
    silent.progress = nullptr;
    std::vector<Schedule> parts(count);
    std::atomic<size_t> next = 0;
    std::atomic<bool> refused = false;
    const auto work = [&](bool reports) {
        for (size_t cell = next++; cell < count && !refused; cell = next++)
        {
            try
            {
                parts[cell] = Design(scheduler, TableOfCell(sources, cell), silent);
            }
            catch (const Error&)
            {
                refused = true;
            }
            if (reports && options.progress)
            {
                options.progress(static_cast<double>(cell + 1) / static_cast<double>(count));
            }
        }
    };
    std::vector<std::future<void>> others;
    while (others.size() + 1 < std::min<size_t>(jobs, count))
    {
        others.push_back(std::async(std::launch::async, work, false));
    }
    work(true);
    for (std::future<void>& other : others)
    {
        other.get();
    }
    // After a refusal, design the cells again in order, so that the error names the first of them.
    return refused ? Design(scheduler, sources, options) : JoinSchedules(sources, parts);
}

} // namespace ns3::aoi::detail
