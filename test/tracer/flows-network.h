// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TEST_FLOWS_NETWORK_H
#define AOI_TEST_FLOWS_NETWORK_H

#include "flows.h"

#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/seq-ts-size-header.h"

namespace ns3::aoi::test
{

inline const std::string UDP = "ns3::UdpSocketFactory";
inline const std::string TCP = "ns3::TcpSocketFactory";

/// Sends through a socket of its own every 10 ms, in the ways that users' applications do.
class Sensor : public Application
{
  public:
    enum Reuse
    {
        NONE,
        COPIES,
        SAME_PACKET
    };

    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::aoi::test::Sensor")
                                .SetParent<Application>()
                                .AddTraceSource("Tx",
                                                "Sent",
                                                MakeTraceSourceAccessor(&Sensor::m_tx),
                                                "ns3::Packet::TracedCallback");
        return tid;
    }

    void Send()
    {
        const Ptr<Packet> packet = reuse == NONE     ? Create<Packet>(model->GetSize())
                                   : reuse == COPIES ? model->Copy()
                                                     : model;
        if (prepare)
        {
            prepare(packet);
        }
        if (tracesFirst)
        {
            m_tx(packet);
        }
        const bool isSent = socket->Send(packet) >= 0;
        if (isSent)
        {
            sent.push_back(Simulator::Now());
        }
        if (!tracesFirst && (isSent || tracesFailures))
        {
            m_tx(packet);
        }
        Simulator::Schedule(MilliSeconds(10), &Sensor::Send, this);
    }

    Ptr<Socket> socket;
    Ptr<Packet> model = Create<Packet>(200);
    Reuse reuse = NONE;
    bool tracesFirst = false;
    bool tracesFailures = false;
    std::function<void(Ptr<Packet>)> prepare;
    std::vector<Time> sent;

  private:
    void DoDispose() override
    {
        socket = Ptr<Socket>();
        Application::DoDispose();
    }

    TracedCallback<Ptr<const Packet>> m_tx;
};

/// Two nodes, of which the first sends to the second, and the deliveries by the packets' own
/// stamps.
class Network : public Simulation
{
  protected:
    void SetUp() override
    {
        Simulation::SetUp();
        nodes = NodeContainer(2);
        truth.clear();
    }

    void Restart()
    {
        TearDown();
        SetUp();
    }

    void Wire(const std::string& rate = "2Mbps", bool ipv6 = false)
    {
        PointToPointHelper wire;
        wire.SetDeviceAttribute("DataRate", StringValue(rate));
        wire.SetChannelAttribute("Delay", StringValue("25ms"));
        wire.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("5p"));
        devices = wire.Install(nodes);
        AddIp(devices, ipv6);
    }

    void AddIp(const NetDeviceContainer& ends, bool ipv6)
    {
        InternetStackHelper stack;
        stack.Install(nodes);
        stack.AssignStreams(nodes, 100);
        if (ipv6)
        {
            host = Ipv6AddressHelper("2001:db8::", Ipv6Prefix(64)).Assign(ends).GetAddress(1, 1);
        }
        else
        {
            host = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(ends).GetAddress(1);
        }
    }

    void Lose(double share)
    {
        const auto errors = CreateObject<RateErrorModel>();
        errors->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        errors->SetRate(share);
        errors->SetRandomVariable(CreateObject<UniformRandomVariable>());
        errors->AssignStreams(0);
        devices.Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    }

    Address To(uint16_t port = 9) const
    {
        return Ipv4Address::IsMatchingType(host)
                   ? Address(InetSocketAddress(Ipv4Address::ConvertFrom(host), port))
                   : Address(Inet6SocketAddress(Ipv6Address::ConvertFrom(host), port));
    }

    /// A sink that needs no stamps.
    Ptr<Application> AddSink(const std::string& protocol, uint16_t port = 9) const
    {
        const Address any = Ipv4Address::IsMatchingType(host)
                                ? Address(InetSocketAddress(Ipv4Address::GetAny(), port))
                                : Address(Inet6SocketAddress(Ipv6Address::GetAny(), port));
        return PacketSinkHelper(protocol, any).Install(nodes.Get(1)).Get(0);
    }

    /// A sink that adds to the truth. It knows the sources by the sizes of their samples.
    Ptr<Application> AddStampSink(const std::string& protocol, const std::vector<uint32_t>& sizes)
    {
        m_sizes = sizes;
        const auto sink = AddSink(protocol);
        sink->SetAttribute("EnableSeqTsSizeHeader", BooleanValue(true));
        sink->TraceConnectWithoutContext("RxWithSeqTsSize", MakeCallback(&Network::Stamp, this));
        return sink;
    }

    Ptr<Application> AddOnOff(const std::string& protocol, uint32_t size, double period) const
    {
        OnOffHelper sensor(protocol, To());
        sensor.SetConstantRate(DataRate(static_cast<uint64_t>(8 * size / period)), size);
        sensor.SetAttribute("EnableSeqTsSizeHeader", BooleanValue(true));
        const auto application = sensor.Install(nodes.Get(0)).Get(0);
        application->SetStartTime(Seconds(2));
        return application;
    }

    /// An OnOff application for each size, all into one sink.
    std::vector<Flow> AddFlows(const std::string& protocol,
                               const std::vector<uint32_t>& sizes,
                               double period)
    {
        const auto sink = AddStampSink(protocol, sizes);
        std::vector<Flow> flows;
        flows.reserve(sizes.size());
        for (const uint32_t size : sizes)
        {
            flows.push_back({AddOnOff(protocol, size, period), sink});
        }
        return flows;
    }

    Ptr<Sensor> AddSensor(const std::string& protocol, uint16_t port = 9) const
    {
        const auto sensor = CreateObject<Sensor>();
        nodes.Get(0)->AddApplication(sensor);
        sensor->socket = Socket::CreateSocket(nodes.Get(0), TypeId::LookupByName(protocol));
        Simulator::ScheduleWithContext(nodes.Get(0)->GetId(), Seconds(2), [sensor, to = To(port)] {
            sensor->socket->Connect(to);
            sensor->Send();
        });
        return sensor;
    }

    /// Adds to the truth by counting bytes, which serves if they all arrive, and in order.
    void CountBytes(const Ptr<Sensor>& sensor, const Ptr<Application>& sink, uint32_t source = 0)
    {
        sink->TraceConnectWithoutContext(
            "Rx",
            Callback<void, Ptr<const Packet>, const Address&>(
                [this, sensor, source, bytes = size_t(0)](Ptr<const Packet> packet,
                                                          const Address&) mutable {
                    const size_t size = sensor->model->GetSize();
                    for (size_t k = bytes / size; k < (bytes + packet->GetSize()) / size; ++k)
                    {
                        truth.emplace_back(source, sensor->sent.at(k), Simulator::Now());
                    }
                    bytes += packet->GetSize();
                }));
    }

    void Stamp(Ptr<const Packet>, const Address&, const Address&, const SeqTsSizeHeader& header)
    {
        const auto size = std::find(m_sizes.begin(), m_sizes.end(), header.GetSize());
        if (size != m_sizes.end())
        {
            truth.emplace_back(size - m_sizes.begin(), header.GetTs(), Simulator::Now());
        }
    }

    NodeContainer nodes;
    NetDeviceContainer devices;
    Address host;
    std::vector<Delivery> truth;

  private:
    std::vector<uint32_t> m_sizes;
};

} // namespace ns3::aoi::test

#endif // AOI_TEST_FLOWS_NETWORK_H
