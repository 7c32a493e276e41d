// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-stamp.h"

#include "aoi-byte-tags.h"

#include "ns3/aoi-error.h"

#include <algorithm>
#include <vector>

namespace ns3::aoi
{

namespace
{

class StampTag : public Tag
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::aoi::detail::StampTag")
                                .SetParent<Tag>()
                                .SetGroupName("Aoi")
                                .AddConstructor<StampTag>()
                                .HideFromDocumentation();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return 8;
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.WriteU64(sampled);
    }

    void Deserialize(TagBuffer buffer) override
    {
        sampled = buffer.ReadU64();
    }

    void Print(std::ostream& os) const override
    {
        os << "sampled=" << TimeStep(sampled);
    }

    uint64_t sampled = 0; ///< In ticks
};

NS_OBJECT_ENSURE_REGISTERED(StampTag);

/// A stamp, and the bytes that it covers.
struct StampedBytes
{
    uint32_t start;
    uint32_t end;
    uint64_t sampled;
};

} // namespace

void
StampSample(Ptr<const Packet> packet, Time sampled)
{
    if (!packet || packet->GetSize() == 0)
    {
        detail::Fail(
            "a stamp needs bytes to travel with; stamp the packet after you have filled it");
    }
    if (sampled.IsStrictlyNegative() || sampled > Simulator::Now())
    {
        detail::Fail("a sample's time must be from 0 to the present time of ",
                     Simulator::Now().As(Time::S),
                     ", not ",
                     sampled.As(Time::S));
    }
    if (GetSampleTime(*packet))
    {
        // Otherwise a packet that is reused would grow with every stamp.
        detail::RemoveByteTags(*packet, [](const Tag& tag) {
            return tag.GetInstanceTypeId() == StampTag::GetTypeId();
        });
    }
    StampTag tag;
    tag.sampled = sampled.GetTimeStep();
    packet->AddByteTag(tag);
}

std::optional<Time>
GetSampleTime(const Packet& packet, uint32_t start, uint32_t end)
{
    std::vector<StampedBytes> stamps;
    for (ByteTagIterator tags = packet.GetByteTagIterator(); tags.HasNext();)
    {
        const ByteTagIterator::Item item = tags.Next();
        const uint32_t from = std::max(start, item.GetStart());
        const uint32_t to = std::min(end, item.GetEnd());
        if (item.GetTypeId() == StampTag::GetTypeId() && from < to)
        {
            // ns-3 keeps tags in order, so this one replaces those that could not be removed.
            const auto isReplaced = [&](const StampedBytes& old) {
                return from <= old.start && old.end <= to;
            };
            stamps.erase(std::remove_if(stamps.begin(), stamps.end(), isReplaced), stamps.end());
            StampTag tag;
            item.GetTag(tag);
            stamps.push_back({from, to, tag.sampled});
        }
    }
    const auto newest =
        std::max_element(stamps.begin(), stamps.end(), [](const auto& a, const auto& b) {
            return a.sampled < b.sampled;
        });
    return stamps.empty() ? std::nullopt : std::optional(TimeStep(newest->sampled));
}

} // namespace ns3::aoi
