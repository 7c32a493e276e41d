// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_HEADER_H
#define AOI_HEADER_H

#include "ns3/header.h"
#include "ns3/nstime.h"

namespace ns3::aoi
{

/// @addtogroup aoi-cell
/// @{

/// The EtherType of polls and updates: IEEE 802's first one for local experiments.
constexpr uint16_t PROTOCOL_NUMBER = 0x88B5;

namespace detail
{
/// This bit of a packet's first byte is set on a PollingChannel, and clear on other devices.
constexpr uint8_t OWN_CHANNEL_BIT = 0x80;
} // namespace detail

/// The header of a poll or an update. Its 16 bytes are kind (1), slot (3), source (4) and time (8).
class UpdateHeader : public Header
{
  public:
    /// What the packet is for.
    enum class Kind : uint8_t
    {
        POLL = 0xA0,  ///< Asks a node for a sample
        UPDATE = 0xA1 ///< Carries a sample
    };

    static constexpr uint32_t SIZE = 16;            ///< Bytes on the wire
    static constexpr uint32_t SLOT_MASK = 0xFFFFFF; ///< The bits of a slot number that are sent

    /// Returns the TypeId.
    static TypeId GetTypeId();

    UpdateHeader() = default;

    /// A header for this source and slot, stamped with the time of the sample or poll.
    UpdateHeader(Kind kind, uint32_t source, uint32_t slot, const Time& generated)
        : m_generated(generated.GetTimeStep()),
          m_source(source),
          m_slot(slot & SLOT_MASK),
          m_kind(kind)
    {
    }

    /// Whether the packet is a poll or an update.
    Kind GetKind() const
    {
        return m_kind;
    }

    /// The source, counted from 0.
    uint32_t GetSource() const
    {
        return m_source;
    }

    /// The base station's slot number, which lets it tell a late answer from a timely one.
    uint32_t GetSlot() const
    {
        return m_slot;
    }

    /// When the sample was taken.
    Time GetGenerated() const
    {
        return TimeStep(m_generated);
    }

    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

  private:
    uint64_t m_generated = 0; ///< When the sample was taken, in ticks
    uint32_t m_source = 0;    ///< The source, counted from 0
    uint32_t m_slot = 0;      ///< The slot number
    Kind m_kind = Kind::POLL; ///< Poll or update
};

namespace detail
{

/// The fields of an UpdateHeader as a plain struct, which is cheaper than a Header.
struct Update
{
    static Update Read(const uint8_t* bytes);
    void Write(uint8_t* bytes) const;

    UpdateHeader::Kind kind = UpdateHeader::Kind::POLL;
    uint32_t source = 0;
    uint32_t slot = 0;     ///< Only the bits of SLOT_MASK are sent
    int64_t generated = 0; ///< When the sample was taken, in ticks
};

} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_HEADER_H
