// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PREPARATION_H
#define AOI_PREPARATION_H

#include "../result/aoi-record.h"
#include "aoi-defaults.h"
#include "aoi-study.h"

#include "ns3/aoi-radio-helper.h"

namespace ns3::aoi::detail
{

/// A study's options, checked and applied to its tables. Its defaults hold while this lives.
class Preparation
{
  public:
    Preparation(const SourceTable& sources, const StudyOptions& options);

    /// The table to design and analyse with.
    const SourceTable& GetAssumed() const
    {
        return m_assumed ? *m_assumed : *m_setup.sources;
    }

    /// All but the run's length.
    const Setup& GetSetup() const
    {
        return m_setup;
    }

  private:
    void Apply(const Defaults& defaults);
    Budget ResolveBudget(Budget budget, const StudyOptions& options) const;
    double ResolvePollTime(double given, const StudyOptions& options);

    ScopedDefaults m_defaults;
    Setup m_setup;
    std::optional<SourceTable> m_assumed;
};

/// The misses and bursts that the options give a row which has none of its own.
Source RowDefaults(const StudyOptions& options);

/// What bills the nodes of a set-up that has a transceiver.
RadioEnergyHelper MakeEnergyHelper(const Setup& setup);

/// Passes a warning to the options' listener, or else to stderr.
void Warn(const StudyOptions& options, const std::string& warning);

/// The same options, but each warning is given once and is also kept in the list.
StudyOptions KeepingWarnings(StudyOptions options, std::vector<std::string>& kept);

} // namespace ns3::aoi::detail

#endif // AOI_PREPARATION_H
