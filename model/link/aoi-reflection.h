// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_REFLECTION_H
#define AOI_REFLECTION_H

// Inspects objects through ns-3's TypeId system, which also works for modules that are not linked.

#include "ns3/double.h"
#include "ns3/object.h"
#include "ns3/type-id.h"

#include <string>
#include <utility>
#include <vector>

namespace ns3::aoi::detail
{

/// Whether the type is or derives from the named one.
inline bool
IsKindOf(TypeId type, const std::string& name)
{
    TypeId kind;
    return TypeId::LookupByNameFailSafe(name, &kind) && (type == kind || type.IsChildOf(kind));
}

/// The aggregated object of the named type, or null. GetObject() is avoided because it changes the
/// order in which aggregates are disposed of, and DSR depends on that order.
inline Ptr<Object>
GetAggregate(const Object& object, const std::string& type)
{
    for (Object::AggregateIterator parts = object.GetAggregateIterator(); parts.HasNext();)
    {
        if (const Ptr<const Object> part = parts.Next(); IsKindOf(part->GetInstanceTypeId(), type))
        {
            return ConstCast<Object>(part);
        }
    }
    return {};
}

/// An attribute of type double, which the object must have.
inline double
GetNumber(const ObjectBase& object, const std::string& attribute)
{
    DoubleValue value;
    object.GetAttribute(attribute, value);
    return value.Get();
}

/// The attributes that can be read and set, with the inherited ones.
inline std::vector<TypeId::AttributeInformation>
AttributesOf(TypeId type)
{
    std::vector<TypeId::AttributeInformation> attributes;
    for (; type.HasParent(); type = type.GetParent())
    {
        for (size_t k = 0; k < type.GetAttributeN(); ++k)
        {
            TypeId::AttributeInformation attribute = type.GetAttribute(k);
            if (attribute.accessor->HasGetter() && attribute.accessor->HasSetter())
            {
                attributes.push_back(std::move(attribute));
            }
        }
    }
    return attributes;
}

} // namespace ns3::aoi::detail

#endif // AOI_REFLECTION_H
