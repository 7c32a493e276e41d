// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_DEFAULTS_H
#define AOI_DEFAULTS_H

#include "../result/aoi-record.h"

#include "ns3/attribute.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ns3::aoi::detail
{

/// Sets defaults for as long as it lives.
class ScopedDefaults
{
  public:
    ScopedDefaults() = default;
    ~ScopedDefaults();
    ScopedDefaults(const ScopedDefaults&) = delete;
    ScopedDefaults& operator=(const ScopedDefaults&) = delete;

    /// Throws if ns-3 has no such name, would abort on the value, or would not use it in a study.
    void Set(const Defaults& defaults);

  private:
    void Remember(const std::string& name);

    std::vector<std::function<void()>> m_restorers;
};

/// The attributes whose defaults are not the ones that ns-3 was built with.
Defaults ChangedDefaults();

/// Whether an attribute of this type is among them.
bool Configures(const Defaults& defaults, const std::string& type);

/// A time as the text of an attribute. Throws if the clock cannot hold it.
std::string TimeAttribute(double seconds, const std::string& what);

} // namespace ns3::aoi::detail

#endif // AOI_DEFAULTS_H
