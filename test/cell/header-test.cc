// SPDX-License-Identifier: GPL-2.0-only

#include "../simulation.h"

namespace ns3::aoi::test
{

namespace
{

TEST(UpdateHeader, HasItsDocumentedLayout)
{
    Packet packet;
    packet.AddHeader(UpdateHeader(UpdateHeader::Kind::UPDATE,
                                  0x01020304,
                                  0x7F050607,
                                  TimeStep(0x08090A0B0C0D0E0F)));
    std::array<uint8_t, UpdateHeader::SIZE> bytes{};
    packet.CopyData(bytes.data(), bytes.size());
    EXPECT_EQ(bytes, (decltype(bytes){0xA1, 5, 6, 7, 1, 2, 3, 4, 8, 9, 10, 11, 12, 13, 14, 15}));

    UpdateHeader header;
    packet.RemoveHeader(header);
    EXPECT_EQ(header.GetKind(), UpdateHeader::Kind::UPDATE);
    EXPECT_EQ(header.GetSlot(), 0x050607U);
    EXPECT_EQ(header.GetSource(), 0x01020304U);
    EXPECT_EQ(header.GetGenerated(), TimeStep(0x08090A0B0C0D0E0F));
}

} // namespace

} // namespace ns3::aoi::test
