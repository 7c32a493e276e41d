// SPDX-License-Identifier: GPL-2.0-only

// The queues for a device. Scenarios know them only by the names of their TypeIds, which end in
// <Packet> because the helpers' SetQueue() appends that.

#include "aoi-fresh-queue.h"

#include "ns3/callback.h"
#include "ns3/queue-size.h"

namespace ns3::aoi::detail
{

namespace
{

template <Discipline Rule>
class DeviceQueue : public FreshQueue<Packet>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId(Rule == Discipline::LCFS ? "ns3::aoi::LcfsQueue<Packet>"
                                            : "ns3::aoi::KeepNewestQueue<Packet>")
                .SetParent<Queue<Packet>>()
                .SetGroupName("Aoi")
                .AddConstructor<DeviceQueue>()
                .AddAttribute("MaxSize",
                              "The most packets or bytes that may wait.",
                              QueueSizeValue(QueueSize("1000p")),
                              MakeQueueSizeAccessor(&QueueBase::SetMaxSize, &QueueBase::GetMaxSize),
                              MakeQueueSizeChecker())
                .AddAttribute(
                    "Classifier",
                    "A Callback<int32_t, Ptr<const Packet>> that gives a frame's flow, or "
                    "-1 for none. By default, a flow is UDP between two ports.",
                    CallbackValue(),
                    MakeCallbackAccessor(&DeviceQueue::m_classifier),
                    MakeCallbackChecker());
        return tid;
    }

    DeviceQueue()
        : FreshQueue(Rule)
    {
    }

  private:
    QueueFlow FindFlow(const Ptr<Packet>& frame) override
    {
        return m_classifier.IsNull() ? FindUdpFlow(*frame) : NumberedFlow(m_classifier(frame));
    }

    void Discard(const Ptr<Packet>& frame, const char* /* reason */) override
    {
        DropAfterDequeue(frame);
    }

    void Refuse(const Ptr<Packet>& frame) override
    {
        DropBeforeEnqueue(frame);
    }

    Callback<int32_t, Ptr<const Packet>> m_classifier; ///< The attribute Classifier
};

using KeepNewestQueue = DeviceQueue<Discipline::KEEP_NEWEST>;
using LcfsQueue = DeviceQueue<Discipline::LCFS>;

NS_OBJECT_ENSURE_REGISTERED(KeepNewestQueue);
NS_OBJECT_ENSURE_REGISTERED(LcfsQueue);

} // namespace

} // namespace ns3::aoi::detail
