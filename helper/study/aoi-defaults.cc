// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-defaults.h"

#include "../files/aoi-text.h"

#include "ns3/aoi-clock.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/global-value.h"
#include "ns3/pointer.h"
#include "ns3/scheduler.h"
#include "ns3/simulator-impl.h"
#include "ns3/string.h"

#include <algorithm>
#include <array>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::aoi::detail
{
namespace
{

/// Attributes that a study sets for each node, so that a default would have no effect.
constexpr std::array OVERRIDDEN{"ns3::RateErrorModel::ErrorRate",
                                "ns3::RateErrorModel::ErrorUnit",
                                "ns3::aoi::ServiceTimeVariable::",
                                "ns3::aoi::GilbertElliottErrorModel::BadShare",
                                "ns3::aoi::GilbertElliottErrorModel::BurstLength",
                                "ns3::aoi::PollingNetDevice::ServiceTime",
                                "ns3::aoi::PollingNetDevice::ErrorModel",
                                "ns3::aoi::PollingNetDevice::Radio",
                                "ns3::RandomVariableStream::Stream"};

bool
SetDefault(const std::string& name, const std::string& value)
{
    return Config::SetGlobalFailSafe(name, StringValue(value)) ||
           Config::SetDefaultFailSafe(name, StringValue(value));
}

/// Tries a default in a child process, since even ns-3's fail-safe calls abort on some bad values.
bool
CanSetDefault(const std::string& name, const std::string& value)
{
    const pid_t child = fork();
    if (child == 0)
    {
        const rlimit noCore{0, 0};
        setrlimit(RLIMIT_CORE, &noCore);
        close(STDERR_FILENO);
        _exit(SetDefault(name, value) ? 0 : 1);
    }
    int status = -1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/// Throws unless a global value names a type of this kind. ns-3 would crash on any other type.
void
CheckNamesA(const char* global, const TypeId& kind, const char* example)
{
    const std::string name = GlobalText(global);
    TypeId type;
    if (!TypeId::LookupByNameFailSafe(name, &type) || !type.IsChildOf(kind) ||
        !type.HasConstructor())
    {
        Fail("--",
             global,
             ": ",
             Quote(name),
             " is not a kind of ",
             kind.GetName(),
             ", such as ",
             example);
    }
}

/// Writes an attribute's value as text. A pointer is written as its object's type, since its
/// address differs from run to run.
std::string
DescribeValue(const AttributeValue& value, const Ptr<const AttributeChecker>& checker)
{
    const auto* pointer = dynamic_cast<const PointerValue*>(&value);
    if (pointer != nullptr && pointer->GetObject())
    {
        return pointer->GetObject()->GetInstanceTypeId().GetName();
    }
    if (const auto* time = dynamic_cast<const TimeValue*>(&value))
    {
        return Concat(time->Get().GetNanoSeconds(), "ns");
    }
    if (const auto* number = dynamic_cast<const DoubleValue*>(&value))
    {
        return FormatNumber(number->Get());
    }
    return value.SerializeToString(checker);
}

} // namespace

ScopedDefaults::~ScopedDefaults()
{
    std::for_each(m_restorers.rbegin(), m_restorers.rend(), [](const auto& restore) { restore(); });
}

void
ScopedDefaults::Set(const Defaults& defaults)
{
    for (const auto& setting : defaults)
    {
        const std::string& name = setting.first;
        if (std::any_of(OVERRIDDEN.begin(), OVERRIDDEN.end(), [&](const char* prefix) {
                return name.rfind(prefix, 0) == 0;
            }))
        {
            Fail("--",
                 Printable(name),
                 " would have no effect: each node gets its own, from the source table and the "
                 "options");
        }
        if (setting.second.empty() || !CanSetDefault(name, setting.second))
        {
            Fail("--",
                 Printable(name),
                 ": ns-3 has no such attribute, or it cannot be ",
                 Quote(setting.second));
        }
        Remember(name);
        SetDefault(name, setting.second);
    }
    CheckNamesA("SchedulerType", Scheduler::GetTypeId(), "ns3::MapScheduler");
    CheckNamesA("SimulatorImplementationType",
                SimulatorImpl::GetTypeId(),
                "ns3::DefaultSimulatorImpl");
}

void
ScopedDefaults::Remember(const std::string& name)
{
    if (StringValue global; GlobalValue::GetValueByNameFailSafe(name, global))
    {
        m_restorers.emplace_back([name, text = global.Get()] { SetDefault(name, text); });
        return;
    }
    const size_t split = name.rfind("::");
    TypeId type = TypeId::LookupByName(name.substr(0, split));
    for (size_t k = 0; k < type.GetAttributeN(); ++k)
    {
        if (type.GetAttribute(k).name == name.substr(split + 2))
        {
            m_restorers.emplace_back(
                [type, k, value = type.GetAttribute(k).initialValue]() mutable {
                    type.SetAttributeInitialValue(k, value);
                });
        }
    }
}

Defaults
ChangedDefaults()
{
    Defaults changed;
    for (uint16_t t = 0; t < TypeId::GetRegisteredN(); ++t)
    {
        const TypeId type = TypeId::GetRegistered(t);
        for (size_t k = 0; k < type.GetAttributeN(); ++k)
        {
            const TypeId::AttributeInformation attribute = type.GetAttribute(k);
            if (attribute.initialValue == attribute.originalInitialValue)
            {
                continue;
            }
            const std::string text = DescribeValue(*attribute.initialValue, attribute.checker);
            if (text != DescribeValue(*attribute.originalInitialValue, attribute.checker))
            {
                changed[type.GetAttributeFullName(k)] = text;
            }
        }
    }
    if (const char* fromEnvironment = std::getenv("NS_ATTRIBUTE_DEFAULT"))
    {
        changed["NS_ATTRIBUTE_DEFAULT"] = fromEnvironment;
    }
    return changed;
}

std::string
GlobalText(const char* name)
{
    StringValue value;
    GlobalValue::GetValueByName(name, value);
    return value.Get();
}

bool
Configures(const Defaults& defaults, const std::string& type)
{
    const auto next = defaults.lower_bound(type + "::");
    return next != defaults.end() && next->first.rfind(type + "::", 0) == 0;
}

std::string
TimeAttribute(double seconds, const std::string& what)
{
    return Concat(ToTime(seconds, what).GetNanoSeconds(), "ns");
}

} // namespace ns3::aoi::detail
