// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_CELL_WITNESS_H
#define AOI_CELL_WITNESS_H

#include "../model/cell/aoi-cell-monitor.h"

#include "ns3/aoi-age-tracer.h"
#include "ns3/aoi-base-station-application.h"
#include "ns3/aoi-radio-energy-model.h"
#include "ns3/application-container.h"

#include <set>

namespace ns3::aoi::detail
{

/// Keeps the names of sources that several cells serve.
struct NamedSources : Subject
{
    std::vector<std::string> names;
};

/// Keeps the table of several cells, and the tracer of each.
struct TracedCells : Subject
{
    explicit TracedCells(SourceTable table)
        : sources(std::move(table))
    {
    }

    SourceTable sources;
    std::vector<Ptr<AgeTracer>> tracers;
};

/// Adds to a tracer's measurement what only its cell knows, and keeps that beyond the simulation.
class CellWitness : public Subject
{
  public:
    /// Connects the cell's cycles to the tracer, and gives the tracer a CellWitness.
    static void Attach(AgeTracer& tracer, const ApplicationContainer& cell);

    /// The tracer's CellWitness; null unless the tracer is installed on one cell.
    static const CellWitness* Of(const AgeTracer& tracer);

    CellWitness(AgeTracer& tracer, const ApplicationContainer& cell);

    const SourceTable& GetSources() const;
    Ptr<PollingPolicy> GetPolicy() const;

    /// Whether any node had a wake-up radio.
    bool HasSleepingRadios() const;

    /// The energy use of each source; empty unless every node's radio has an energy model.
    std::vector<EnergyUse> GetEnergy() const;

  private:
    void OnClose() override;
    void OnCycle(uint64_t slotsSoFar);
    void OnReason(const char* reason, Effect effect);
    void Amend(Measurement& measurement);
    void AddUses(Measurement& measurement) const;
    void NoteRadios();
    void CheckLeftOut();

    AgeTracer& m_tracer; ///< The tracer that owns this object
    SourceTable m_sources;
    Ptr<PollingPolicy> m_policy;
    Ptr<CellMonitor> m_monitor;
    std::vector<Ptr<PollingNetDevice>> m_devices; ///< The nodes' devices, until NoteRadios()
    std::vector<Ptr<RadioEnergyModel>> m_energy;
    bool m_sleeps = false;
    bool m_onPollingChannel = false;

    bool m_hasCycles = false;
    bool m_warm = false;
    std::vector<const char*> m_reasons;
    bool m_mayHaveNewPattern = true;
    std::vector<uint32_t> m_leftOut; ///< The sources that the pattern leaves out
    std::vector<uint32_t> m_waiting; ///< Those of them that were present when the cycle began
    std::set<uint32_t> m_passedOver; ///< Those that were present for a whole cycle of the window
    std::vector<CellMonitor::Use> m_usesBefore; ///< The counts when the window opened
    /// The counts at the window's end; empty until one is known.
    std::vector<CellMonitor::Use> m_usesUntil;
};

} // namespace ns3::aoi::detail

#endif // AOI_CELL_WITNESS_H
