// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-polling-channel.h"

#include "aoi-medium.h"

#include "ns3/aoi-error.h"

namespace ns3::aoi
{

NS_OBJECT_ENSURE_REGISTERED(PollingChannel);

TypeId
PollingChannel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aoi::PollingChannel")
                            .SetParent<Channel>()
                            .SetGroupName("Aoi")
                            .AddConstructor<PollingChannel>();
    return tid;
}

PollingChannel::PollingChannel()
    : m_medium(std::make_unique<detail::Medium>())
{
}

PollingChannel::~PollingChannel() = default;

void
PollingChannel::DoDispose()
{
    m_medium->Clear();
    Channel::DoDispose();
}

void
PollingChannel::SetPollTime(const Time& pollTime)
{
    if (pollTime.IsStrictlyNegative())
    {
        detail::Fail("the poll time must not be negative");
    }
    m_medium->SetPollTime(pollTime.GetTimeStep());
}

std::size_t
PollingChannel::GetNDevices() const
{
    return m_medium->GetDevices().size();
}

Ptr<NetDevice>
PollingChannel::GetDevice(std::size_t index) const
{
    return m_medium->GetDevices().at(index);
}

detail::Medium&
PollingChannel::GetMedium() const
{
    return *m_medium;
}

} // namespace ns3::aoi
