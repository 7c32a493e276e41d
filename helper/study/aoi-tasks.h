// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TASKS_H
#define AOI_TASKS_H

#include "../../model/age/aoi-cell-joiner.h"
#include "aoi-replication.h"
#include "aoi-study.h"

namespace ns3::aoi::detail
{

/// Divides a study into one task for each run and cell, and collects their results in the record.
class Tasks
{
  public:
    Tasks(Record& record, const StudyOptions& options, uint64_t firstRun);

    uint64_t GetCount() const
    {
        return m_runs * m_cells;
    }

    /// Records that this task and all later ones were never started.
    void AbandonFrom(uint64_t task);

    /// The weights of the task's sources, normalised.
    std::vector<double> GetWeights(uint64_t task) const;

    /// Simulates one cell in this process.
    Replication Perform(uint64_t task, const Heartbeat& heartbeat, TraceFiles* files) const;

    /// Every task ends with a call of either Succeed() or Abandon(). Tasks may end in any order.
    void Succeed(uint64_t task, Replication result);
    void Abandon(uint64_t task, const std::string& reason);

  private:
    /// A run in which some cells have not yet ended.
    struct OpenRun
    {
        CellJoiner joiner;
        Replication whole;
        size_t ended = 0;
        size_t failed = 0;
        std::string reason{}; ///< Why the first failed cell failed
    };

    OpenRun& RunOf(uint64_t task);
    void CloseIfDone(uint64_t task);

    Record& m_record;
    uint64_t m_firstRun;
    uint64_t m_runs;
    size_t m_cells;
    bool m_logsHours;
    std::vector<Schedule> m_schedules;       ///< The schedule of each cell, if there are several
    std::vector<int64_t> m_streamsBefore{0}; ///< For each cell, the streams of the cells before it
    std::map<uint64_t, OpenRun> m_open;
};

/// Copies the energy use of one cell's sources, if it has any, to their rows in the whole table.
void PlaceEnergy(std::vector<EnergyUse>& whole,
                 const SourceTable& sources,
                 size_t cell,
                 const std::vector<EnergyUse>& part);

} // namespace ns3::aoi::detail

#endif // AOI_TASKS_H
