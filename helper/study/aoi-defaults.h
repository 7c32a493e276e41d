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

/// Sets the defaults of ns-3 attributes, and restores the old ones when it is destroyed.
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

/// The present value of an ns-3 GlobalValue, as text.
std::string GlobalText(const char* name);

/// Whether the defaults include an attribute of the TypeId with this name.
bool Configures(const Defaults& defaults, const std::string& type);

/// Converts seconds to the text of a Time attribute. Throws if ns-3's clock cannot hold the time.
std::string TimeAttribute(double seconds, const std::string& what);

} // namespace ns3::aoi::detail

#endif // AOI_DEFAULTS_H
