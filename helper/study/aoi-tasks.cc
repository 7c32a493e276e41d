// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-tasks.h"

#include "../../model/scheduler/analysis/bounds/aoi-budget.h"
#include "../../model/scheduler/aoi-cells.h"
#include "../aoi-cell.h"
#include "aoi-run-length.h"
#include "aoi-trace-files.h"

namespace ns3::aoi::detail
{

void
PlaceEnergy(std::vector<EnergyUse>& whole,
            const SourceTable& sources,
            size_t cell,
            const std::vector<EnergyUse>& part)
{
    for (size_t k = 0; k < part.size(); ++k)
    {
        whole.resize(sources.GetN());
        whole[sources.GetCells()[cell].rows.at(k)] = part[k];
    }
}

Tasks::Tasks(Record& record, const StudyOptions& options, uint64_t firstRun)
    : m_record(record),
      m_firstRun(firstRun),
      m_runs(options.runs),
      m_cells(record.setup.sources->GetCells().size()),
      m_logsHours(HasLimits(*record.setup.sources) || HasLimits(*record.plan.sources) ||
                  !record.plan.GetSchedule().pauses.empty())
{
    if (m_cells > 1 && record.plan.HasSchedule())
    {
        m_schedules = SplitSchedule(*record.plan.sources, record.plan.GetSchedule());
    }
    for (size_t cell = 0; cell + 1 < m_cells; ++cell)
    {
        m_streamsBefore.push_back(m_streamsBefore.back() +
                                  StreamsOfCell(*record.setup.sources, cell));
    }
}

std::vector<double>
Tasks::GetWeights(uint64_t task) const
{
    return m_cells == 1 ? m_record.plan.GetWeights()
                        : TableOfCell(*m_record.plan.sources, task % m_cells).GetWeights();
}

Replication
Tasks::Perform(uint64_t task, const Heartbeat& heartbeat, TraceFiles* files) const
{
    const uint64_t rngRun = m_firstRun + task / m_cells;
    const size_t cell = task % m_cells;
    const std::vector<Cell>& cells = m_record.setup.sources->GetCells();
    if (files != nullptr)
    {
        files->SetRows(cells[cell].rows);
    }
    if (m_cells == 1)
    {
        return Replicate(m_record.plan, m_record.setup, rngRun, heartbeat, files);
    }
    const Plan& whole = m_record.plan;
    const SourceTable table = TableOfCell(*whole.sources, cell);
    const Plan plan = whole.HasSchedule()
                          ? PlanOfSchedule(whole.scheduler, table, m_schedules[cell])
                          : PlanWithoutSchedule(GetStrategy(whole.scheduler), table);
    Setup setup = m_record.setup;
    setup.sources = TableOfCell(*m_record.setup.sources, cell);
    setup.logsHours = m_logsHours;
    setup.firstStream += m_streamsBefore[cell];
    StudyOptions length;
    length.duration = setup.duration;
    SizeRun(setup, plan, length);
    return Replicate(plan, setup, rngRun, heartbeat, files);
}

Tasks::OpenRun&
Tasks::RunOf(uint64_t task)
{
    const uint64_t rngRun = m_firstRun + task / m_cells;
    auto run = m_open.find(rngRun);
    if (run == m_open.end())
    {
        run = m_open
                  .emplace(rngRun,
                           OpenRun{CellJoiner(*m_record.plan.sources), {rngRun, false, {}, {}}})
                  .first;
    }
    return run->second;
}

void
Tasks::Succeed(uint64_t task, Replication result)
{
    if (m_cells == 1)
    {
        m_record.replications.push_back(std::move(result));
        return;
    }
    OpenRun& run = RunOf(task);
    run.whole.partial = run.whole.partial || result.partial;
    run.joiner.Add(task % m_cells, std::move(result.measurement));
    PlaceEnergy(run.whole.energy, *m_record.plan.sources, task % m_cells, result.energy);
    CloseIfDone(task);
}

void
Tasks::Abandon(uint64_t task, const std::string& reason)
{
    if (m_cells == 1)
    {
        m_record.missing[m_firstRun + task] = reason;
        return;
    }
    OpenRun& run = RunOf(task);
    if (run.failed++ == 0)
    {
        run.reason =
            Concat("cell ", m_record.plan.sources->GetCells()[task % m_cells].name, ": ", reason);
    }
    CloseIfDone(task);
}

void
Tasks::AbandonFrom(uint64_t task)
{
    constexpr const char* REASON = "interrupted before it began";
    for (; task % m_cells != 0; ++task)
    {
        Abandon(task, REASON);
    }
    for (; task < GetCount(); task += m_cells)
    {
        m_record.missing[m_firstRun + task / m_cells] = REASON;
    }
}

void
Tasks::CloseIfDone(uint64_t task)
{
    OpenRun& run = RunOf(task);
    const uint64_t rngRun = run.whole.rngRun;
    if (++run.ended < m_cells)
    {
        return;
    }
    if (run.failed > 0)
    {
        m_record.missing[rngRun] = run.reason;
    }
    // A run that lacks cells would distort the pooled result, so keep it only if it is alone.
    if (run.failed == 0 || (m_runs == 1 && run.failed < m_cells))
    {
        run.whole.partial = run.whole.partial || run.failed > 0;
        run.whole.measurement = run.joiner.Finish();
        m_record.replications.push_back(std::move(run.whole));
    }
    m_open.erase(rngRun);
}

} // namespace ns3::aoi::detail
