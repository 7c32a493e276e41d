// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-header.h"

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
    // The 32-bit calls are inline; the 64-bit ones go byte by byte through the library.
    start.WriteHtonU32(static_cast<uint32_t>(m_kind) << 24 | m_slot);
    start.WriteHtonU32(m_source);
    start.WriteHtonU32(static_cast<uint32_t>(m_generated >> 32));
    start.WriteHtonU32(static_cast<uint32_t>(m_generated));
}

uint32_t
UpdateHeader::Deserialize(Buffer::Iterator start)
{
    const uint32_t kindAndSlot = start.ReadNtohU32();
    m_kind = static_cast<Kind>(kindAndSlot >> 24 | detail::OWN_CHANNEL_BIT);
    m_slot = kindAndSlot & SLOT_MASK;
    m_source = start.ReadNtohU32();
    m_generated = uint64_t{start.ReadNtohU32()} << 32;
    m_generated |= start.ReadNtohU32();
    return SIZE;
}

void
UpdateHeader::Print(std::ostream& os) const
{
    os << (m_kind == Kind::POLL ? "poll" : "update") << " source=" << m_source << " slot=" << m_slot
       << " generated=" << m_generated;
}

} // namespace ns3::aoi
