// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-station.h"

#include <algorithm>
#include <utility>

namespace ns3::aoi::detail
{

void
Station::AddUser(SlotUser* user, CellId cell, uint32_t source)
{
    if (m_newestUser.user != nullptr)
    {
        m_earlierUsers.push_back(m_newestUser);
    }
    m_newestUser = {user, cell, source};
}

void
Station::RemoveUser(const SlotUser* user)
{
    const auto isIt = [user](const Entry& entry) { return entry.user == user; };
    m_earlierUsers.erase(std::remove_if(m_earlierUsers.begin(), m_earlierUsers.end(), isIt),
                         m_earlierUsers.end());
    if (!isIt(m_newestUser))
    {
        return;
    }
    m_newestUser = {};
    if (!m_earlierUsers.empty())
    {
        m_newestUser = m_earlierUsers.back();
        m_earlierUsers.pop_back();
    }
}

SlotUser*
Station::FindEarlierUser(CellId cell, uint32_t source) const
{
    const auto found = std::find_if(m_earlierUsers.rbegin(),
                                    m_earlierUsers.rend(),
                                    [&](const Entry& entry) { return entry.Is(cell, source); });
    return found == m_earlierUsers.rend() ? nullptr : found->user;
}

bool
Station::Fill(const Ptr<Packet>& packet, const Address& to, uint16_t protocol)
{
    if (m_grant == nullptr || (&to != &m_grant->to->m_address && to != m_grant->to->m_address))
    {
        return false;
    }
    Frame& frame = *std::exchange(m_grant, nullptr);
    frame.packet = packet;
    frame.protocol = protocol;
    return true;
}

void
Station::Release()
{
    m_link = {};
    m_newestUser = {};
    m_earlierUsers.clear();
}

} // namespace ns3::aoi::detail
