// SPDX-License-Identifier: GPL-2.0-only

// The queue discs. Scenarios know them only by the names of their TypeIds, so the module's headers
// are the same whether or not ns-3 has the modules that this file needs.

#include "aoi-fresh-queue.h"

#include "ns3/aoi-error.h"
#include "ns3/ipv4-queue-disc-item.h"
#include "ns3/ipv6-queue-disc-item.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"

#include <vector>

namespace ns3::aoi::detail
{

namespace
{

/// An item keeps its IP header apart from its packet until it leaves the queue disc.
QueueFlow
FindUdpFlowOfItem(const QueueDiscItem& item)
{
    const Ptr<Packet> packet = item.GetPacket()->Copy();
    if (const auto* ipv4 = dynamic_cast<const Ipv4QueueDiscItem*>(&item))
    {
        packet->AddHeader(ipv4->GetHeader());
    }
    else if (const auto* ipv6 = dynamic_cast<const Ipv6QueueDiscItem*>(&item))
    {
        packet->AddHeader(ipv6->GetHeader());
    }
    return FindUdpFlow(*packet);
}

/// The object at the end of a chain of pointer attributes, or null.
Ptr<Object>
FollowAttributes(Ptr<Object> object, const std::vector<std::string>& names)
{
    for (const std::string& name : names)
    {
        PointerValue next;
        if (!object || !object->GetAttributeFailSafe(name, next))
        {
            return {};
        }
        object = next.GetObject();
    }
    return object;
}

/// Warns if packets will wait below a queue disc, where it cannot replace or overtake them.
void
WarnOfDeviceQueue(const Ptr<NetDeviceQueueInterface>& flowControl)
{
    if (!flowControl)
    {
        WarnOfQueue("a queue disc has no effect, because its device has no flow control");
        return;
    }
    using Path = std::vector<std::string>;
    for (const Path& path :
         {Path{"TxQueue"}, Path{"Mac", "Txop", "Queue"}, Path{"Mac", "BE_Txop", "Queue"}})
    {
        const auto queue =
            DynamicCast<QueueBase>(FollowAttributes(flowControl->GetObject<NetDevice>(), path));
        // ns-3.35 gives a MAC with QoS an unused Txop too.
        const bool isUsed =
            path.size() == 1 || (path[1] == "Txop") == (flowControl->GetNTxQueues() == 1);
        if (queue && isUsed && queue->GetMaxSize().GetValue() > 1)
        {
            WarnOfQueue(Concat("samples grow old in a device's own queue of ",
                               queue->GetMaxSize(),
                               ", below its queue disc; set the MaxSize of that queue to 1p"));
        }
    }
}

template <Discipline Rule>
class FreshQueueDisc : public QueueDisc
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId(Rule == Discipline::LCFS ? "ns3::aoi::LcfsQueueDisc"
                                            : "ns3::aoi::KeepNewestQueueDisc")
                .SetParent<QueueDisc>()
                .SetGroupName("Aoi")
                .AddConstructor<FreshQueueDisc>()
                .AddAttribute("MaxSize",
                              "The most packets or bytes that may wait.",
                              QueueSizeValue(QueueSize("1000p")),
                              MakeQueueSizeAccessor(&QueueDisc::SetMaxSize, &QueueDisc::GetMaxSize),
                              MakeQueueSizeChecker());
        return tid;
    }

    FreshQueueDisc()
        : QueueDisc(QueueDiscSizePolicy::SINGLE_INTERNAL_QUEUE)
    {
    }

  private:
    /// The internal queue, which leaves it to the disc to report drops with their reasons.
    class Lines : public FreshQueue<QueueDiscItem>
    {
      public:
        explicit Lines(FreshQueueDisc* disc)
            : FreshQueue(Rule),
              m_disc(disc)
        {
        }

      private:
        QueueFlow FindFlow(const Ptr<QueueDiscItem>& item) override
        {
            return m_disc->GetNPacketFilters() > 0 ? NumberedFlow(m_disc->Classify(item))
                                                   : FindUdpFlowOfItem(*item);
        }

        void Discard(const Ptr<QueueDiscItem>& item, const char* reason) override
        {
            m_disc->DropAfterDequeue(item, reason);
        }

        void Refuse(const Ptr<QueueDiscItem>& item) override
        {
            m_disc->DropBeforeEnqueue(item, LIMIT_EXCEEDED_DROP);
        }

        FreshQueueDisc* m_disc; ///< The owner
    };

    bool DoEnqueue(Ptr<QueueDiscItem> item) override
    {
        return GetInternalQueue(0)->Enqueue(item);
    }

    Ptr<QueueDiscItem> DoDequeue() override
    {
        // For a device with several queues, as Wi-Fi with QoS has, ns-3 asks even while they are
        // full. It would then hold on to the packet, which could no longer be replaced.
        const Ptr<const QueueDiscItem> next = DoPeek();
        const Ptr<NetDeviceQueueInterface> flowControl = GetNetDeviceQueueInterface();
        if (next && flowControl && flowControl->GetTxQueue(next->GetTxQueueIndex())->IsStopped())
        {
            return {};
        }
        return GetInternalQueue(0)->Dequeue();
    }

    Ptr<const QueueDiscItem> DoPeek() override
    {
        return GetInternalQueue(0)->Peek();
    }

    bool CheckConfig() override
    {
        // ns-3 ignores a result of false in a build without assertions.
        if (GetNQueueDiscClasses() > 0 || GetNInternalQueues() > 0)
        {
            Fail(GetTypeId().GetName(), " takes neither classes nor internal queues");
        }
        const auto lines = CreateObject<Lines>(this);
        lines->SetMaxSize(GetMaxSize());
        AddInternalQueue(lines);
        return true;
    }

    void InitializeParams() override
    {
        // A disc within another disc does not send, and does not know the device.
        if (GetSendCallback())
        {
            WarnOfDeviceQueue(GetNetDeviceQueueInterface());
        }
    }
};

using KeepNewestQueueDisc = FreshQueueDisc<Discipline::KEEP_NEWEST>;
using LcfsQueueDisc = FreshQueueDisc<Discipline::LCFS>;

NS_OBJECT_ENSURE_REGISTERED(KeepNewestQueueDisc);
NS_OBJECT_ENSURE_REGISTERED(LcfsQueueDisc);

} // namespace

} // namespace ns3::aoi::detail
