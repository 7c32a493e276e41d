// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-cell-witness.h"

#include "../model/age/aoi-rare-events.h"
#include "../model/age/aoi-survey-error.h"
#include "../model/policy/aoi-random-access-policy.h"
#include "../model/policy/aoi-schedule-policy.h"
#include "aoi-cell.h"
#include "files/aoi-text.h"
#include "result/aoi-warnings.h"

#include "ns3/boolean.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace ns3::aoi::detail
{

void
CellWitness::Attach(AgeTracer& tracer, const ApplicationContainer& cell)
{
    const auto witness = std::make_shared<CellWitness>(tracer, cell);
    CellWitness* const plain = witness.get();
    tracer.SetSubject(witness);
    tracer.AddAmendment([plain](Measurement& measurement) { plain->Amend(measurement); });
    cell.Get(0)->TraceConnectWithoutContext("Cycle", MakeCallback(&CellWitness::OnCycle, plain));

    // The monitor may still report during Simulator::Destroy(), which frees objects in any order.
    witness->m_monitor->Listen([weak = std::weak_ptr(witness)](const char* reason, Effect effect) {
        if (const auto alive = weak.lock())
        {
            alive->OnReason(reason, effect);
        }
    });
}

const CellWitness*
CellWitness::Of(const AgeTracer& tracer)
{
    return dynamic_cast<const CellWitness*>(tracer.GetSubject());
}

CellWitness::CellWitness(AgeTracer& tracer, const ApplicationContainer& cell)
    : m_tracer(tracer),
      m_sources(BaseStationOf(cell)->GetSources()),
      m_policy(BaseStationOf(cell)->GetPolicy()),
      m_monitor(BaseStationOf(cell)->GetMonitor()),
      m_usesBefore(m_monitor->GetUses())
{
    for (uint32_t k = 1; k < cell.GetN(); ++k)
    {
        const auto node = DynamicCast<PollingApplication>(cell.Get(k));
        if (const auto device =
                DynamicCast<PollingNetDevice>(node ? node->GetDevice() : Ptr<NetDevice>()))
        {
            m_devices.push_back(device);
        }
    }
    m_onPollingChannel = !m_devices.empty();
}

const SourceTable&
CellWitness::GetSources() const
{
    return m_sources;
}

Ptr<PollingPolicy>
CellWitness::GetPolicy() const
{
    return m_policy;
}

bool
CellWitness::HasSleepingRadios() const
{
    return m_sleeps;
}

std::vector<EnergyUse>
CellWitness::GetEnergy() const
{
    std::vector<EnergyUse> uses;
    for (size_t n = 0; m_energy.size() == m_sources.GetN() && n < m_energy.size(); ++n)
    {
        uses.push_back(m_energy[n]->GetUse());
    }
    return uses;
}

void
CellWitness::NoteRadios()
{
    for (const auto& device : std::exchange(m_devices, {}))
    {
        if (const Ptr<Radio> radio = device->GetRadio())
        {
            BooleanValue sleeps;
            radio->GetAttribute("Sleeps", sleeps);
            m_sleeps = m_sleeps || sleeps.Get();
            if (radio->GetEnergyModel())
            {
                m_energy.push_back(radio->GetEnergyModel());
            }
        }
    }
}

void
CellWitness::CheckLeftOut()
{
    if (std::exchange(m_mayHaveNewPattern, false))
    {
        m_leftOut = FindLeftOut(*m_policy, m_sources.GetN());
    }
    // A source must wait through a whole cycle, so that the pattern may change at the very moment
    // at which the source joins or leaves.
    const std::vector<uint32_t> before = std::exchange(m_waiting, {});
    std::copy_if(m_leftOut.begin(),
                 m_leftOut.end(),
                 std::back_inserter(m_waiting),
                 [this](uint32_t source) { return m_tracer.IsPresent(source); });
    std::set_intersection(before.begin(),
                          before.end(),
                          m_waiting.begin(),
                          m_waiting.end(),
                          std::inserter(m_passedOver, m_passedOver.end()));
}

void
CellWitness::OnCycle(uint64_t slotsSoFar)
{
    if (m_tracer.IsClosed())
    {
        return;
    }
    m_tracer.NotifyCycle(slotsSoFar);
    if (m_mayHaveNewPattern || !m_leftOut.empty())
    {
        CheckLeftOut();
    }
    const bool first = !std::exchange(m_hasCycles, true);
    if (first)
    {
        NoteRadios();
    }
    if (first || m_warm != m_tracer.IsWarm())
    {
        // Inspect now, so that a change before the window is not found later and blamed on the
        // window.
        m_monitor->Inspect();
        m_warm = m_tracer.IsWarm();
        m_usesBefore = m_monitor->GetUses();
        m_usesUntil.clear();
        m_passedOver.clear();
    }
    else
    {
        m_usesUntil = m_monitor->GetUses();
    }
}

void
CellWitness::OnReason(const char* reason, Effect effect)
{
    m_mayHaveNewPattern = m_mayHaveNewPattern || effect == Effect::CHANGE;
    if (!m_tracer.IsClosed() && (effect == Effect::LASTING || m_warm) &&
        std::find(m_reasons.begin(), m_reasons.end(), reason) == m_reasons.end())
    {
        m_reasons.push_back(reason);
    }
}

void
CellWitness::OnClose()
{
    m_monitor->Inspect();
    m_devices.clear();
    if (m_usesUntil.empty())
    {
        m_usesUntil = m_monitor->GetUses();
    }
}

void
CellWitness::AddUses(Measurement& measurement) const
{
    const std::vector<CellMonitor::Use>& until =
        m_usesUntil.empty() ? m_monitor->GetUses() : m_usesUntil;
    uint64_t slots = 0;
    for (size_t n = 0; n < measurement.sources.size(); ++n)
    {
        measurement.sources[n].attempts = until[n].slots - m_usesBefore[n].slots;
        slots += until[n].slots - m_usesBefore[n].slots;
    }
    if (!m_hasCycles && slots == 0)
    {
        measurement.duration = 0; // The base station has not begun
    }
    measurement.cells = {
        {std::nullopt, std::nullopt, false, measurement.start, measurement.duration}};
    if (!m_onPollingChannel || !m_hasCycles || measurement.duration == 0)
    {
        return;
    }
    const std::vector<double> hours = m_monitor->GetBusiestHours();
    for (size_t k = 0; k < until.size(); ++k)
    {
        const bool isNode = k < measurement.sources.size();
        MeasuredCell& cell = measurement.cells.front();
        (isNode ? measurement.sources[k].dutyCycle : cell.baseDutyCycle) =
            static_cast<double>(until[k].airtime - m_usesBefore[k].airtime) * measurement.tick /
            measurement.duration;
        if (!hours.empty())
        {
            (isNode ? measurement.sources[k].busiestHour : cell.baseBusiestHour) = hours[k];
        }
    }
}

void
CellWitness::Amend(Measurement& measurement)
{
    if (!m_tracer.IsClosed())
    {
        m_monitor->Inspect();
    }
    AddUses(measurement);
    measurement.caveats.insert(measurement.caveats.begin(), m_reasons.begin(), m_reasons.end());
    std::vector<std::string> names;
    names.reserve(m_passedOver.size());
    for (const uint32_t source : m_passedOver)
    {
        names.push_back(Quote(m_sources[source].name));
    }
    if (!names.empty())
    {
        measurement.caveats.push_back("the pattern left out sources that were present: " +
                                      JoinFirst(names, SOURCES_IN_WARNING));
    }
    measurement.cells.front().outsideModel = !measurement.caveats.empty();
    // The analysis is for sources that are always present and served. On other devices, only a
    // surveyed or a timed table gets a verdict.
    if (m_warm && !HasAbsences(measurement) && FindLeftOut(*m_policy, m_sources.GetN()).empty() &&
        (m_onPollingChannel || IsSurveyed(m_sources) || m_sources.GetAccess() == Access::TIMED))
    {
        const auto access = DynamicCast<RandomAccessPolicy>(m_policy);
        const PgawView view = access ? ViewAsPgaw(m_sources, access->GetPlan())
                                     : PgawView{m_sources, ScheduleOf(*m_policy)};
        AllowForRareEvents(measurement, view.sources, view.schedule);
        if (!m_onPollingChannel && IsSurveyed(m_sources))
        {
            AllowForSurvey(measurement, view.sources, view.schedule);
        }
    }
}

} // namespace ns3::aoi::detail
