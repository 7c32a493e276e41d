// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_BYTE_TAGS_H
#define AOI_BYTE_TAGS_H

#include "ns3/packet.h"
#include "ns3/tag.h"

#include <functional>
#include <memory>
#include <vector>

namespace ns3::aoi::detail
{

/// Removes some byte tags. ns-3 can only remove all byte tags at once, so the other tags are put
/// back. If one of them cannot be rebuilt, nothing is removed.
inline void
RemoveByteTags(const Packet& packet, const std::function<bool(const Tag&)>& isRemoved)
{
    struct Kept
    {
        std::unique_ptr<Tag> tag;
        uint32_t start;
        uint32_t end;
    };

    std::vector<Kept> kept;
    for (ByteTagIterator tags = packet.GetByteTagIterator(); tags.HasNext();)
    {
        const ByteTagIterator::Item item = tags.Next();
        const TypeId type = item.GetTypeId();
        std::unique_ptr<ObjectBase> made(type.HasConstructor() ? type.GetConstructor()() : nullptr);
        if (!dynamic_cast<Tag*>(made.get()) || made->GetInstanceTypeId() != type)
        {
            return;
        }
        std::unique_ptr<Tag> tag(static_cast<Tag*>(made.release()));
        item.GetTag(*tag);
        if (!isRemoved(*tag))
        {
            kept.push_back({std::move(tag), item.GetStart(), item.GetEnd()});
        }
    }
    // Tags are no part of a packet's value, which is why AddByteTag() is const.
    const_cast<Packet&>(packet).RemoveAllByteTags();
    for (const Kept& one : kept)
    {
        packet.AddByteTag(*one.tag, one.start, one.end);
    }
}

} // namespace ns3::aoi::detail

#endif // AOI_BYTE_TAGS_H
