// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ATTRIBUTES_H
#define AOI_ATTRIBUTES_H

#include "ns3/aoi-error.h"
#include "ns3/object-factory.h"

namespace ns3::aoi::detail
{

/// Sets a factory's attribute. Throws an Error for a name or value on which ObjectFactory aborts.
inline void
SetOrRefuse(ObjectFactory& factory, const std::string& name, const AttributeValue& value)
{
    const TypeId type = factory.GetTypeId();
    TypeId::AttributeInformation attribute;
    if (!type.LookupAttributeByName(name, &attribute) ||
        (attribute.flags & TypeId::ATTR_CONSTRUCT) == 0)
    {
        Fail(type.GetName(), " has no attribute '", name, "' that can be set");
    }
    // Pointers are not checked: checking a string would build an object, and use up a random
    // stream.
    const bool pointer = attribute.checker->GetValueTypeName() == "ns3::PointerValue";
    if (!pointer && !attribute.checker->CreateValidValue(value))
    {
        Fail(type.GetName(),
             "::",
             name,
             " takes ",
             attribute.checker->GetUnderlyingTypeInformation());
    }
    factory.Set(name, value);
}

} // namespace ns3::aoi::detail

#endif // AOI_ATTRIBUTES_H
