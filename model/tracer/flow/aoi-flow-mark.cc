// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-flow-mark.h"

#include "../../link/aoi-byte-tags.h"

#include "ns3/simulator.h"
#include "ns3/tag.h"

#include <algorithm>
#include <tuple>

namespace ns3::aoi::detail
{

namespace
{

/// When the same bytes have this many marks of one owner, all but the newest are removed. The limit
/// is a choice: it trades the size of the tag list against how often that is rebuilt.
constexpr size_t MAX_LAYERS = 8;

class FlowTag : public Tag
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::aoi::detail::FlowTag")
                                .SetParent<Tag>()
                                .SetGroupName("Aoi")
                                .AddConstructor<FlowTag>()
                                .HideFromDocumentation();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return 1 + 8 + 4 + 4 + 8 + 1;
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.WriteU8(mark.kind);
        buffer.WriteU64(mark.serial);
        buffer.WriteU32(mark.owner);
        buffer.WriteU32(mark.size);
        buffer.WriteU64(mark.time);
        buffer.WriteU8(isLastByte);
    }

    void Deserialize(TagBuffer buffer) override
    {
        mark.kind = static_cast<FlowMark::Kind>(buffer.ReadU8());
        mark.serial = buffer.ReadU64();
        mark.owner = buffer.ReadU32();
        mark.size = buffer.ReadU32();
        mark.time = static_cast<int64_t>(buffer.ReadU64());
        isLastByte = buffer.ReadU8() != 0;
    }

    void Print(std::ostream& os) const override
    {
        os << "serial=" << mark.serial;
    }

    FlowMark mark;
    bool isLastByte = false;
};

NS_OBJECT_ENSURE_REGISTERED(FlowTag);

} // namespace

FlowMark
MakeMark(FlowMark::Kind kind, uint32_t owner, uint32_t size)
{
    // The serial is never reset, because a packet may outlive its simulation.
    static uint64_t serial = 0;
    return {kind, ++serial, owner, size, Simulator::Now().GetTimeStep()};
}

void
PutMark(const Packet& packet, const FlowMark& mark, uint32_t start, uint32_t end, bool hasLastByte)
{
    if (start >= end)
    {
        return;
    }
    FlowTag tag;
    tag.mark = mark;
    packet.AddByteTag(tag, start, end);
    if (hasLastByte)
    {
        // The last byte gets a tag of its own, because every fragment inherits the first tag.
        tag.isLastByte = true;
        packet.AddByteTag(tag, end - 1, end);
    }
}

void
MarkToEnd(const Packet& packet, const FlowMark& mark, uint32_t start)
{
    std::vector<uint64_t> layers;
    for (const FoundMark& old : ReadMarks(packet))
    {
        if (old.kind == mark.kind && old.owner == mark.owner && old.end == packet.GetSize())
        {
            layers.push_back(old.serial);
        }
    }
    if (layers.size() >= MAX_LAYERS)
    {
        layers.erase(layers.begin());
        RemoveByteTags(packet, [&](const Tag& tag) {
            const auto* ours = dynamic_cast<const FlowTag*>(&tag);
            return ours && std::count(layers.begin(), layers.end(), ours->mark.serial) > 0;
        });
    }
    PutMark(packet, mark, start, packet.GetSize(), mark.kind == FlowMark::SAMPLE);
}

std::vector<FoundMark>
ReadMarks(const Packet& packet)
{
    std::vector<FoundMark> pieces;
    for (ByteTagIterator tags = packet.GetByteTagIterator(); tags.HasNext();)
    {
        const ByteTagIterator::Item item = tags.Next();
        if (item.GetTypeId() == FlowTag::GetTypeId() && item.GetStart() < item.GetEnd())
        {
            FlowTag tag;
            item.GetTag(tag);
            const uint32_t bytes = tag.isLastByte ? 0 : item.GetEnd() - item.GetStart();
            pieces.push_back({tag.mark, item.GetStart(), item.GetEnd(), bytes, tag.isLastByte});
        }
    }
    std::sort(pieces.begin(), pieces.end(), [](const FoundMark& a, const FoundMark& b) {
        return std::tie(b.serial, a.start, a.hasLastByte) <
               std::tie(a.serial, b.start, b.hasLastByte);
    });

    // Reassembly joins bytes but not their tags, so join the pieces here. Two adjacent copies of
    // one sample stay apart.
    std::vector<FoundMark> marks;
    for (const FoundMark& piece : pieces)
    {
        if (marks.empty() || marks.back().serial != piece.serial || marks.back().hasLastByte ||
            marks.back().end < piece.start)
        {
            marks.push_back(piece);
            continue;
        }
        FoundMark& whole = marks.back();
        whole.end = std::max(whole.end, piece.end);
        whole.bytes += piece.bytes;
        whole.hasLastByte = piece.hasLastByte;
    }
    return marks;
}

} // namespace ns3::aoi::detail
