// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FRESH_QUEUE_H
#define AOI_FRESH_QUEUE_H

#include "aoi-queue-flow.h"

#include "ns3/queue.h"

#include <deque>
#include <limits>
#include <map>

namespace ns3::aoi::detail
{

enum class Discipline
{
    KEEP_NEWEST, ///< A sample replaces the waiting sample of its flow, and takes over its turn
    LCFS         ///< The sample that came last is served first
};

/**
 * The packets that wait in a device's queue or in a queue disc. Samples wait in one line, under
 * the discipline. Packets of no flow, such as ARP's, wait in a second line, in the order of their
 * arrival. The two lines are served in turn, so that neither can starve the other.
 */
template <typename Item>
class FreshQueue : public Queue<Item>
{
  public:
    explicit FreshQueue(Discipline discipline)
        : m_discipline(discipline)
    {
    }

    bool Enqueue(Ptr<Item> item) override
    {
        const QueueSize limit = this->GetMaxSize();
        const QueueFlow flow = FindFlow(item);
        WarnIfNoSampleComes(flow);
        if (QueueSize(limit.GetUnit(), 0) + item > limit)
        {
            Refuse(item);
            return false;
        }
        uint64_t turn = ++m_arrivals;
        if (const auto old = m_turnOfFlow.find(flow); old != m_turnOfFlow.end())
        {
            turn = old->second;
            Discard(TakeSample(m_samples.find(turn)), REPLACED_DROP);
        }
        if (!MakeRoom(item, !flow.empty()))
        {
            Refuse(item);
            return false;
        }

        // Flow control stops the layers above if it finds the queue full after an arrival. Newer
        // samples would then wait up there, although they are always welcome here.
        typename Queue<Item>::Iterator place;
        this->SetMaxSize(QueueSize(limit.GetUnit(), std::numeric_limits<uint32_t>::max()));
        this->DoEnqueue(GetEnd(*this, 0), item, place);
        this->SetMaxSize(limit);

        if (flow.empty())
        {
            m_others.push_back(place);
            return true;
        }
        m_samples.emplace(turn, Sample{place, flow});
        if (m_discipline == Discipline::KEEP_NEWEST)
        {
            m_turnOfFlow.emplace(flow, turn);
        }
        return true;
    }

    Ptr<Item> Dequeue() override
    {
        if (this->IsEmpty())
        {
            return {};
        }
        m_servedSample = IsSampleNext();
        if (m_servedSample)
        {
            return TakeSample(GetNextSample());
        }
        const Place place = m_others.front();
        m_others.pop_front();
        return this->DoDequeue(place);
    }

    Ptr<Item> Remove() override
    {
        Ptr<Item> item = Dequeue();
        if (item)
        {
            this->DropAfterDequeue(item);
        }
        return item;
    }

    Ptr<const Item> Peek() const override
    {
        if (this->IsEmpty())
        {
            return {};
        }
        return this->DoPeek(IsSampleNext() ? GetNextSample()->second.place : m_others.front());
    }

  protected:
    static constexpr const char* REPLACED_DROP = "Replaced by a newer sample";
    static constexpr const char* LIMIT_EXCEEDED_DROP = "Queue disc limit exceeded";

    virtual QueueFlow FindFlow(const Ptr<Item>& item) = 0;

    /// Reports the drop of a packet that has waited.
    virtual void Discard(const Ptr<Item>& item, const char* reason) = 0;

    /// Reports the drop of an arriving packet for which there is no room.
    virtual void Refuse(const Ptr<Item>& item) = 0;

  private:
    using Place = typename Queue<Item>::ConstIterator;

    struct Sample
    {
        Place place;
        QueueFlow flow;
    };

    using Samples = std::map<uint64_t, Sample>;

    /// The end of the base class's list. GetContainer() replaced end() in ns-3.37.
    template <typename Self>
    static auto GetEnd(const Self& self, int /* preferred */) -> decltype(self.GetContainer().end())
    {
        return self.GetContainer().end();
    }

    template <typename Self>
    static Place GetEnd(const Self& self, long /* fallback */)
    {
        return self.end();
    }

    bool IsSampleNext() const
    {
        return m_others.empty() || (!m_samples.empty() && !m_servedSample);
    }

    typename Samples::const_iterator GetNextSample() const
    {
        return m_discipline == Discipline::LCFS ? std::prev(m_samples.end()) : m_samples.begin();
    }

    Ptr<Item> TakeSample(typename Samples::const_iterator sample)
    {
        const Place place = sample->second.place;
        m_turnOfFlow.erase(sample->second.flow);
        m_samples.erase(sample);
        return this->DoDequeue(place);
    }

    /// Drops from the longer line until the arrival fits: the first sample, or the last of the
    /// other packets. Returns false if that would be the arrival itself.
    bool MakeRoom(const Ptr<Item>& item, bool isSample)
    {
        while (this->GetCurrentSize() + item > this->GetMaxSize())
        {
            const bool samplesPay = m_samples.size() + isSample >= m_others.size() + !isSample;
            if (samplesPay ? m_samples.empty() : !isSample)
            {
                return false;
            }
            if (samplesPay)
            {
                Discard(TakeSample(m_samples.begin()), LIMIT_EXCEEDED_DROP);
            }
            else
            {
                const Place place = m_others.back();
                m_others.pop_back();
                Discard(this->DoDequeue(place), LIMIT_EXCEEDED_DROP);
            }
        }
        return true;
    }

    /// Without this warning, traffic that is not recognised would pass as fresh. The number of
    /// packets is a choice: it is more than the control traffic at the start of a usual run.
    void WarnIfNoSampleComes(const QueueFlow& flow)
    {
        m_sawSample = m_sawSample || !flow.empty();
        if (!m_sawSample && m_arrivals >= 100 && !m_others.empty())
        {
            WarnOfQueue(
                "a queue has found no flow among its packets, so it serves them first come, "
                "first served; for traffic other than UDP, give a queue a Classifier, or a "
                "queue disc a packet filter");
        }
    }

    Discipline m_discipline;
    Samples m_samples;                          ///< The first line, by turn
    std::map<QueueFlow, uint64_t> m_turnOfFlow; ///< The samples that can be replaced
    std::deque<Place> m_others;                 ///< The second line
    uint64_t m_arrivals = 0;
    bool m_servedSample = true; ///< Whether the last packet that left was a sample
    bool m_sawSample = false;
};

} // namespace ns3::aoi::detail

#endif // AOI_FRESH_QUEUE_H
