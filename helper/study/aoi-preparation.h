// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PREPARATION_H
#define AOI_PREPARATION_H

#include "../result/aoi-record.h"
#include "aoi-defaults.h"
#include "aoi-study.h"

#include "ns3/aoi-radio-helper.h"

namespace ns3::aoi::detail
{

/// Checks a study's options and applies them to its tables. The attribute defaults that it sets
/// hold until it is destroyed.
class Preparation
{
  public:
    Preparation(const SourceTable& sources, const StudyOptions& options);

    /// The table to design and analyse with.
    const SourceTable& GetAssumed() const
    {
        return m_assumed ? *m_assumed : *m_setup.sources;
    }

    /// The study's set-up, which is complete except for the length of the run.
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

/// The miss probability and burst length that the options give to a row which has none of its own.
Source RowDefaults(const StudyOptions& options);

/// The helper that counts the nodes' energy. The set-up must name a transceiver.
RadioEnergyHelper MakeEnergyHelper(const Setup& setup);

/// Passes a warning to the options' listener, or else to stderr.
void Warn(const StudyOptions& options, const std::string& warning);

/// A copy of the options that gives each warning only once, and also adds it to the list `kept`.
StudyOptions KeepingWarnings(StudyOptions options, std::vector<std::string>& kept);

} // namespace ns3::aoi::detail

#endif // AOI_PREPARATION_H
