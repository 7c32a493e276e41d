// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-error-models.h"
#include "aoi-reflection.h"

#include "ns3/boolean.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"

namespace ns3::aoi::detail
{

namespace
{

/// Whether the object draws random numbers, and its attributes are known to describe it in full.
bool
CanBeRebuilt(const Ptr<Object>& object)
{
    const TypeId type = object->GetInstanceTypeId();
    const std::string group = type.GetGroupName();
    if (DynamicCast<RandomVariableStream>(object))
    {
        return (group == "Core" || group == "Aoi") && type.HasConstructor() &&
               !DynamicCast<EmpiricalRandomVariable>(object) &&
               !DynamicCast<DeterministicRandomVariable>(object);
    }
    return type == RateErrorModel::GetTypeId() || type == BurstErrorModel::GetTypeId() ||
           (DynamicCast<ErrorModel>(object) && group == "Aoi" && type.HasConstructor());
}

/// Makes an object with the same attributes, but with automatic streams of its own.
Ptr<Object>
Rebuild(const Ptr<Object>& original) // NOLINT(misc-no-recursion): a model holds its variables
{
    ObjectFactory factory;
    factory.SetTypeId(original->GetInstanceTypeId());
    for (const auto& attribute : AttributesOf(factory.GetTypeId()))
    {
        const Ptr<AttributeValue> value = attribute.checker->Create();
        attribute.accessor->Get(PeekPointer(original), *value);
        const auto pointer = DynamicCast<PointerValue>(value);
        if (pointer && pointer->GetObject() && CanBeRebuilt(pointer->GetObject()))
        {
            pointer->SetObject(Rebuild(pointer->GetObject()));
        }
        // The original may be older than a default that turns Antithetic on for all streams.
        const bool plain =
            attribute.name == "Antithetic" && !DynamicCast<BooleanValue>(value)->Get();
        if (attribute.name != "Stream" && !plain)
        {
            factory.Set(attribute.name, *value);
        }
    }
    return factory.Create();
}

} // namespace

void
UnshareDefaults(const Ptr<Object>& owner) // NOLINT(misc-no-recursion): an owner holds its models
{
    if (!owner)
    {
        return;
    }
    for (const auto& attribute : AttributesOf(owner->GetInstanceTypeId()))
    {
        PointerValue held;
        if (!attribute.accessor->Get(PeekPointer(owner), held) || !held.GetObject())
        {
            continue;
        }
        const auto shared = DynamicCast<const PointerValue>(attribute.initialValue);
        if (shared && shared->GetObject() == held.GetObject() && CanBeRebuilt(held.GetObject()))
        {
            owner->SetAttribute(attribute.name, PointerValue(Rebuild(held.GetObject())));
        }
        else if (!DynamicCast<ErrorModel>(owner) && DynamicCast<ErrorModel>(held.GetObject()))
        {
            UnshareDefaults(held.GetObject());
        }
    }
}

} // namespace ns3::aoi::detail
