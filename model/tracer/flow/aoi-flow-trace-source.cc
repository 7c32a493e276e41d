// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-flow-trace-source.h"

#include "ns3/aoi-error.h"
#include "ns3/application.h"
#include "ns3/mac48-address.h"
#include "ns3/mac8-address.h"
#include "ns3/net-device.h"
#include "ns3/nstime.h"
#include "ns3/traced-callback.h"

#include <boost/algorithm/string/predicate.hpp>
#include <boost/core/demangle.hpp>
#include <map>
#include <memory>

namespace ns3
{

// These classes belong to modules that are not linked. A callback can still take them by reference,
// except that ns-3 asks typeid for their names. The specialisations below give those names.
class Ipv4Header;
class Ipv6Header;
class SeqTsSizeHeader;

template <>
inline std::string
CallbackImplBase::GetCppTypeid<const Ipv4Header&>()
{
    return "ns3::Ipv4Header";
}

template <>
inline std::string
CallbackImplBase::GetCppTypeid<const Ipv6Header&>()
{
    return "ns3::Ipv6Header";
}

template <>
inline std::string
CallbackImplBase::GetCppTypeid<const SeqTsSizeHeader&>()
{
    return "ns3::SeqTsSizeHeader";
}

namespace aoi::detail
{

namespace
{

/// The trace sources that can be connected, by name. TypeId's own look-up aborts on an obsolete
/// one.
std::map<std::string, Ptr<const TraceSourceAccessor>>
TraceSourcesOf(const Object& object)
{
    std::map<std::string, Ptr<const TraceSourceAccessor>> sources;
    for (TypeId type = object.GetInstanceTypeId(); type.HasParent(); type = type.GetParent())
    {
        for (size_t k = 0; k < type.GetTraceSourceN(); ++k)
        {
            const TypeId::TraceSourceInformation source = type.GetTraceSource(k);
            if (source.accessor)
            {
                sources.emplace(source.name, source.accessor);
            }
        }
    }
    return sources;
}

std::string
ListTraceSources(const Object& object)
{
    std::string names;
    for (const auto& source : TraceSourcesOf(object))
    {
        names += (names.empty() ? "" : ", ") + source.first;
    }
    return names.empty() ? "none" : names;
}

/**
 * A trace source of one object. ns-3 aborts on a callback with the wrong signature, and the
 * signature in a TypeId is only documentation. So the true signature is read from the accessor's
 * C++ type.
 */
class TraceSource
{
  public:
    TraceSource(Object& object, const std::string& name)
        : m_object(object),
          m_name(name),
          m_accessor(TraceSourcesOf(object)[name])
    {
        if (!m_accessor)
        {
            Fail(object.GetInstanceTypeId().GetName(),
                 " has no trace source ",
                 name,
                 "; it has ",
                 ListTraceSources(object),
                 ". A UDP socket or its node can be a sender without one");
        }
        const TraceSourceAccessor& accessor = *m_accessor;
        m_type = boost::core::demangle(typeid(accessor).name());
    }

    /// Connects if the source's arguments are exactly a packet and then the types in Rest.
    template <typename PacketPtr, typename... Rest>
    bool TryPacketThen(const PacketHandler& handler) const
    {
        return Passes<PacketPtr, Rest...>() &&
               Connect(MakeBoundCallback(&PassPacket<PacketPtr, Rest...>, Box(handler)));
    }

    /// Connects if the source passes this header, a packet and an interface.
    template <typename IpHeader>
    bool TryIp(const IpPacketHandler& handler) const
    {
        return Passes<const IpHeader&, Ptr<const Packet>, uint32_t>() &&
               Connect(MakeBoundCallback(&PassIpPacket<IpHeader>, Box(handler)));
    }

    [[noreturn]] void Refuse() const
    {
        const std::string signature = GetSignature();
        Fail("the trace source ",
             m_name,
             " of ",
             m_object.GetInstanceTypeId().GetName(),
             signature.empty() ? "" : " is a " + signature + ", and",
             " does not pass a packet in a way that the tracer knows; name another, or pass its "
             "packets on to a trace source of your own");
    }

  private:
    /// The source's C++ type, or nothing if the accessor is not of ns-3's making.
    std::string GetSignature() const
    {
        const size_t from = m_type.find("ns3::Traced");
        int depth = 0;
        for (size_t k = from; k < m_type.size(); ++k)
        {
            depth += m_type[k] == '<';
            if (m_type[k] == '>' && --depth == 0)
            {
                return m_type.substr(from, k + 1 - from);
            }
        }
        return "";
    }

    /// Wraps a handler in a pointer, because ns-3 compares bound arguments and functions cannot be
    /// compared.
    template <typename Handler>
    static std::shared_ptr<Handler> Box(const Handler& handler)
    {
        return std::make_shared<Handler>(handler);
    }

    template <typename PacketPtr, typename... Rest>
    static void PassPacket(std::shared_ptr<PacketHandler> handler,
                           PacketPtr packet,
                           Rest... /* rest */)
    {
        if (packet)
        {
            (*handler)(*packet);
        }
    }

    template <typename IpHeader>
    static void PassIpPacket(std::shared_ptr<IpPacketHandler> handler,
                             const IpHeader& header,
                             Ptr<const Packet> packet,
                             uint32_t /* interface */)
    {
        // Header is the only base class of both IP headers.
        (*handler)(reinterpret_cast<const Header&>(header), *packet);
    }

    template <typename... Arguments>
    bool Passes() const
    {
        static const std::string wanted =
            boost::core::demangle(typeid(TracedCallback<Arguments...>).name());
        return m_type.find(wanted) != std::string::npos;
    }

    bool Connect(const CallbackBase& callback) const
    {
        return m_accessor->ConnectWithoutContext(&m_object, callback);
    }

    Object& m_object;
    std::string m_name;
    Ptr<const TraceSourceAccessor> m_accessor;
    std::string m_type; ///< The demangled name of the accessor's type
};

} // namespace

bool
HasTraceSource(const Object& object, const std::string& name)
{
    return TraceSourcesOf(object).count(name) > 0;
}

void
ConnectPackets(Object& object, const std::string& name, const PacketHandler& handler)
{
    using Fixed = Ptr<const Packet>;
    using Mutable = Ptr<Packet>;
    const TraceSource source(object, name);
    const auto payload = [handler](const Header&, const Packet& packet) { handler(packet); };
    if (!(source.TryPacketThen<Fixed>(handler) ||
          source.TryPacketThen<Fixed, const Address&>(handler) ||
          source.TryPacketThen<Fixed, const Address&, const Address&>(handler) ||
          source.TryPacketThen<Fixed, const Address&, const Address&, const SeqTsSizeHeader&>(
              handler) ||
          source.TryPacketThen<Fixed, uint32_t>(handler) ||
          source.TryPacketThen<Fixed, uint16_t>(handler) ||
          source.TryPacketThen<Fixed, uint8_t, uint8_t>(handler) ||
          source.TryPacketThen<Fixed, double>(handler) ||
          source.TryPacketThen<Fixed, Time>(handler) ||
          source.TryPacketThen<Fixed, Mac8Address>(handler) ||
          source.TryPacketThen<Fixed, Mac48Address>(handler) ||
          source.TryPacketThen<Fixed, const Mac48Address&>(handler) ||
          source.TryPacketThen<Mutable>(handler) ||
          source.TryPacketThen<Mutable, const Address&>(handler) ||
          source.TryPacketThen<Mutable, uint32_t>(handler) || source.TryIp<Ipv4Header>(payload) ||
          source.TryIp<Ipv6Header>(payload)))
    {
        source.Refuse();
    }
}

void
ConnectIpPackets(Object& object, const std::string& name, const IpPacketHandler& handler)
{
    const TraceSource source(object, name);
    if (!source.TryIp<Ipv4Header>(handler) && !source.TryIp<Ipv6Header>(handler))
    {
        source.Refuse();
    }
}

FlowLayer
GetFlowLayer(const Object& object)
{
    if (dynamic_cast<const Application*>(&object))
    {
        return FlowLayer::APPLICATION;
    }
    if (dynamic_cast<const NetDevice*>(&object))
    {
        return FlowLayer::LINK;
    }
    // MACs and PHYs have no common base class. Of ns-3's MACs, only LR-WPAN's reports each retry.
    for (TypeId type = object.GetInstanceTypeId(); type.HasParent(); type = type.GetParent())
    {
        const std::string name = type.GetName();
        if (boost::ends_with(name, "Phy") || boost::ends_with(name, "LrWpanMac"))
        {
            return FlowLayer::RADIO;
        }
        if (boost::ends_with(name, "Mac") || boost::ends_with(name, "Queue<Packet>"))
        {
            return FlowLayer::LINK;
        }
        if (boost::ends_with(name, "L3Protocol"))
        {
            return FlowLayer::IP;
        }
    }
    return FlowLayer::APPLICATION;
}

} // namespace aoi::detail

} // namespace ns3
