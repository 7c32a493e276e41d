// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-header.h"

#include <array>
#include <boost/endian/conversion.hpp>

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(UpdateHeader);

TypeId
UpdateHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::UpdateHeader")
                            .SetParent<Header>()
                            .SetGroupName("Aoi")
                            .AddConstructor<UpdateHeader>();
    return tid;
}

TypeId
UpdateHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
UpdateHeader::GetSerializedSize() const
{
    return SIZE;
}

void
UpdateHeader::Serialize(Buffer::Iterator start) const
{
    std::array<uint8_t, SIZE> bytes{};
    detail::Update{m_kind, m_source, m_slot, static_cast<int64_t>(m_generated)}.Write(bytes.data());
    start.Write(bytes.data(), SIZE);
}

uint32_t
UpdateHeader::Deserialize(Buffer::Iterator start)
{
    std::array<uint8_t, SIZE> bytes{};
    start.Read(bytes.data(), SIZE);
    const detail::Update update = detail::Update::Read(bytes.data());
    m_kind = update.kind;
    m_slot = update.slot;
    m_source = update.source;
    m_generated = update.generated;
    return SIZE;
}

void
detail::Update::Write(uint8_t* bytes) const
{
    boost::endian::store_big_u32(bytes,
                                 static_cast<uint32_t>(kind) << 24 |
                                     (slot & UpdateHeader::SLOT_MASK));
    boost::endian::store_big_u32(bytes + 4, source);
    boost::endian::store_big_s64(bytes + 8, generated);
}

detail::Update
detail::Update::Read(const uint8_t* bytes)
{
    return {static_cast<UpdateHeader::Kind>(bytes[0] | OWN_CHANNEL_BIT),
            boost::endian::load_big_u32(bytes + 4),
            boost::endian::load_big_u32(bytes) & UpdateHeader::SLOT_MASK,
            boost::endian::load_big_s64(bytes + 8)};
}

void
UpdateHeader::Print(std::ostream& os) const
{
    os << (m_kind == Kind::POLL ? "poll" : "update") << " source=" << m_source << " slot=" << m_slot
       << " generated=" << m_generated;
}

} // namespace ns3::aoi
