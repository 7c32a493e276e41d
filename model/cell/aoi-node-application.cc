// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-node-application.h"

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(NodeApplication);

TypeId
NodeApplication::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::NodeApplication")
                            .SetParent<PollingApplication>()
                            .SetGroupName("Aoi")
                            .AddConstructor<NodeApplication>();
    return tid;
}

void
NodeApplication::Setup(Ptr<NetDevice> device, const Address& baseStation, uint32_t source)
{
    SetDevice(device);
    m_baseStation = baseStation;
    m_source = source;
}

void
NodeApplication::StartApplication()
{
    StartListening();
}

void
NodeApplication::StopApplication()
{
    StopListening();
}

void
NodeApplication::OnGrant(const Address& peer)
{
    // An answer on a PollingChannel cannot be late, so it needs no slot number.
    Send(UpdateHeader::Kind::UPDATE, m_source, 0, peer);
}

void
NodeApplication::OnHeader(const UpdateHeader& header)
{
    if (header.GetSource() != m_source)
    {
        return;
    }
    if (header.GetKind() == UpdateHeader::Kind::POLL)
    {
        Send(UpdateHeader::Kind::UPDATE, m_source, header.GetSlot(), m_baseStation);
    }
    else if (header.GetKind() == UpdateHeader::Kind::UPDATE)
    {
        m_deliveryTrace(m_source, header.GetGenerated());
    }
}

} // namespace ns3::aoi
