// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TASKS_H
#define AOI_TASKS_H

#include "../../model/age/aoi-cell-joiner.h"
#include "aoi-replication.h"
#include "aoi-study.h"

namespace ns3::aoi::detail
{

/// A study's work as one task for each run and cell, and the record that their results make.
class Tasks
{
  public:
    Tasks(Record& record, const StudyOptions& options, uint64_t firstRun);

    uint64_t GetCount() const
    {
        return m_runs * m_cells;
    }

    /// Notes the tasks from this one on as never begun.
    void AbandonFrom(uint64_t task);

    /// The weights of the task's sources, normalised.
    std::vector<double> GetWeights(uint64_t task) const;

    /// Simulates one cell in this process.
    Replication Perform(uint64_t task, const Heartbeat& heartbeat, TraceFiles* files) const;

    /// Each task ends in one of these two, in any order.
    void Succeed(uint64_t task, Replication result);
    void Abandon(uint64_t task, const std::string& reason);

  private:
    /// A run of which some cells are still to come.
    struct OpenRun
    {
        CellJoiner joiner;
        Replication whole;
        size_t ended = 0;
        size_t failed = 0;
        std::string reason{}; ///< Of the first failure
    };

    OpenRun& RunOf(uint64_t task);
    void CloseIfDone(uint64_t task);

    Record& m_record;
    uint64_t m_firstRun;
    uint64_t m_runs;
    size_t m_cells;
    bool m_logsHours;
    std::vector<Schedule> m_schedules; ///< By cell, if there are several
    std::map<uint64_t, OpenRun> m_open;
};

/// Puts a cell's energy, if it has any, at its rows of the whole table's.
void PlaceEnergy(std::vector<EnergyUse>& whole,
                 const SourceTable& sources,
                 size_t cell,
                 const std::vector<EnergyUse>& part);

} // namespace ns3::aoi::detail

#endif // AOI_TASKS_H
