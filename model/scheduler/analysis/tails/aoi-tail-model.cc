// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-tail-model.h"

#include "../../aoi-numerics.h"
#include "../aoi-extras.h"
#include "../aoi-links.h"

#include <map>
#include <tuple>

namespace ns3::aoi::detail
{

TailModel::TailModel(const SourceTable& sources, const Pattern& pattern, std::vector<double> pauses)
    : m_table(sources),
      m_pattern(pattern),
      m_pauses(std::move(pauses))
{
    const auto slots = static_cast<double>(pattern.size());
    for (const uint32_t count : CountAppearances(pattern, sources.GetN()))
    {
        m_shares.push_back(count / slots);
    }
    CheckPauses(m_pauses, pattern.size());
    const PauseTotals paused(m_pauses);
    m_pauseCount = static_cast<size_t>(paused.count);
    SortIntoKinds();
    m_meanSlot += paused.total / slots;
}

TailModel::TailModel(const SourceTable& sources, const std::vector<double>& probabilities)
    : m_table(sources),
      m_shares(CheckProbabilities(probabilities, sources.GetN()))
{
    SortIntoKinds();
    m_fixedGaps = m_fixedGaps && m_kinds.size() == 1;
}

void
TailModel::SortIntoKinds()
{
    std::map<std::tuple<Distribution, double, double, double, double, double>, uint32_t> known;
    std::vector<Sum> shares;
    for (uint32_t n = 0; n < m_table.GetN(); ++n)
    {
        const Source& row = m_table[n];
        const bool timesOut = TimesOut(row, m_table.GetScenario()) &&
                              (row.scov > 0 || row.timeout != row.meanService);
        const double chance = timesOut ? row.missProbability : 0;
        const double timeout = timesOut ? row.timeout : 0;
        const double poll = m_table.GetPollTimeOf(n);
        const auto [entry, isNew] =
            known.try_emplace({row.distribution, row.meanService, row.scov, chance, timeout, poll},
                              m_kinds.size());
        if (isNew)
        {
            m_kinds.push_back(
                {row.distribution, row.meanService, row.scov, chance, timeout, 0, poll});
            shares.emplace_back();
        }
        m_kindOf.push_back(entry->second);
        shares[entry->second] += m_shares[n];
        m_fixedGaps = m_fixedGaps && row.scov == 0 && !timesOut;
    }

    Sum slot;
    Sum poll;
    for (size_t k = 0; k < m_kinds.size(); ++k)
    {
        SlotKind& kind = m_kinds[k];
        kind.share = shares[k].Get();
        slot +=
            kind.share * (kind.timeoutChance * kind.timeout + (1 - kind.timeoutChance) * kind.mean);
        poll += kind.share * kind.pollTime;
    }
    m_meanSlot = (HasOwnPollTimes(m_table) ? poll.Get() : m_table.GetPollTime()) + slot.Get();
}

double
TailModel::GetSuccess(uint32_t source) const
{
    return SuccessChance(m_table[source]);
}

double
TailModel::GetTypicalAge(uint32_t source) const
{
    return m_table[source].sampleInterval + m_table[source].meanService + GetInterval(source);
}

} // namespace ns3::aoi::detail
