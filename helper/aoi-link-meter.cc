// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-link-meter.h"

#include "../model/policy/aoi-random-access-policy.h"
#include "aoi-cell.h"
#include "aoi-polling-helper.h"
#include "aoi-slot-spill.h"

#include "ns3/aoi-clock.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace ns3::aoi
{

using namespace detail;

namespace
{

/// If the poll time would fill the shortest mean slot, it is cut to this share of that slot. The
/// share is a choice; it only has to leave a positive service time.
constexpr double MOST_POLL_SHARE = 0.99;

/// The count, mean and sum of squared deviations of some slots' lengths, in ticks.
struct SlotLengths
{
    /// Welford's update, which keeps a constant length's variance at exactly zero.
    void Add(const SlotLengths& more)
    {
        if (more.count > 0)
        {
            const double deviation = more.mean - mean;
            const double share = more.count / (count + more.count);
            squares += more.squares + deviation * deviation * count * share;
            mean += deviation * share;
            count += more.count;
        }
    }

    double count = 0;
    double mean = 0;
    double squares = 0;
};

/// What the finished slots of one source showed. Times are ticks.
struct MeteredLink
{
    double GetLate() const
    {
        return std::min(late, unanswered.count + answered.count - timely);
    }

    /// The polls that timed out, and whose answer never came.
    double GetMisses() const
    {
        return std::max(0.0, unanswered.count - late);
    }

    SlotLengths GetServed() const
    {
        SlotLengths served = answered;
        const double count = unanswered.count - GetMisses();
        served.Add(
            {count, unanswered.mean, unanswered.squares * count / std::max(1.0, unanswered.count)});
        return served;
    }

    /// The mean time from the start of a delivering slot until its sample is taken.
    double GetPollTime() const
    {
        const double lateSlot = unanswered.count > 0 ? unanswered.mean : answered.mean;
        return (timelySlots + late * lateSlot - transit) / (timely + late);
    }

    /// Moves time between slots. Missed polls are left alone, because they last their timeout.
    void Correct(const SlotSpill::Correction& correction)
    {
        const double slots = answered.count + unanswered.count;
        const double shift = correction.mean * slots / std::max(1.0, answered.count);
        if (shift > -answered.mean)
        {
            answered.mean += shift;
            timelySlots += shift * timely;
            answered.squares = std::max(0.0, answered.squares + correction.variance * slots);
        }
    }

    SlotLengths answered;   ///< Slots in which an update was sent, as far as is known
    SlotLengths unanswered; ///< Slots whose poll timed out
    double timely = 0;      ///< Deliveries within their slot
    double late = 0;
    double timelySlots = 0; ///< The total length of the slots with a timely delivery
    double transit = 0;     ///< The time from sample to delivery, summed over all deliveries
    int64_t lastSample = -1;
};

} // namespace

class LinkMeter::Tally : public SimpleRefCount<Tally>
{
  public:
    explicit Tally(const BaseStationApplication& base)
        : m_table(base.GetSources()),
          m_policy(base.GetPolicy()),
          m_links(m_table.GetN()),
          m_ownMac(!DynamicCast<PollingNetDevice>(base.GetDevice()))
    {
    }

    void NotifySlot(uint32_t source)
    {
        const int64_t now = Simulator::Now().GetTimeStep();
        if (m_open)
        {
            MeteredLink& link = m_links[m_open->source];
            const auto length = static_cast<double>(now - m_open->start - m_open->pause);
            (m_open->sent ? link.answered : link.unanswered).Add({1, length, 0});
            if (m_ownMac)
            {
                m_spill.Add(m_open->source, length);
            }
            if (m_open->transit)
            {
                ++link.timely;
                link.timelySlots += length;
                link.transit += *m_open->transit;
            }
        }
        m_open = {source,
                  now,
                  m_policy->GetPause().GetTimeStep(),
                  m_table.GetScenario() == Scenario::DOWNLINK,
                  std::nullopt};
    }

    /// Notes a lost answer. Only a PollingNetDevice can tell a lost answer from a missed poll.
    static void NotifyLostPacket(Ptr<Tally> tally, uint32_t source, Ptr<const Packet> /* packet */)
    {
        if (tally->m_open && tally->m_open->source == source)
        {
            tally->m_open->sent = true;
        }
    }

    void NotifyDelivery(uint32_t source, Time generated)
    {
        const int64_t sampled = generated.GetTimeStep();
        const auto transit = static_cast<double>(Simulator::Now().GetTimeStep() - sampled);
        MeteredLink& link = m_links.at(source);
        const bool onDemand = m_table[source].sampleInterval == 0;
        if (!m_open || (std::exchange(link.lastSample, sampled) == sampled && onDemand))
        {
            return;
        }
        if (m_open->source == source && !m_open->transit && (sampled >= m_open->start || !onDemand))
        {
            m_open->sent = true;
            m_open->transit = transit;
        }
        else
        {
            ++link.late;
            link.transit += transit;
        }
    }

    SourceTable GetSourceTable() const
    {
        std::vector<MeteredLink> links = m_links;
        const std::vector<SlotSpill::Correction> corrections = m_spill.Fit(m_table.GetN());
        for (size_t n = 0; n < links.size(); ++n)
        {
            links[n].Correct(corrections[n]);
        }
        const double pollTime = FitPollTime(links);
        std::vector<Source> sources = m_table.GetSources();
        for (size_t n = 0; n < sources.size(); ++n)
        {
            const MeteredLink& link = links[n];
            const SlotLengths served = link.GetServed();
            const double service = served.mean - pollTime;
            const double misses = link.GetMisses();
            Source& row = sources[n];
            row.meanService = service / TicksPerSecond();
            row.scov = served.squares / std::max(1.0, served.count - 1) / (service * service);
            row.distribution = Distribution::AUTOMATIC;
            row.dropProbability = 1 - (link.timely + link.GetLate()) / served.count;
            row.missProbability = misses / (misses + served.count);
            // Waits that vary give a timeout of 0, which means one service time.
            const bool timesOut = misses > 0 && link.unanswered.squares == 0;
            row.timeout = timesOut ? (link.unanswered.mean - pollTime) / TicksPerSecond() : 0;
        }
        return m_table.WithSources(std::move(sources)).WithPollTime(pollTime / TicksPerSecond());
    }

  private:
    struct OpenSlot
    {
        uint32_t source;
        int64_t start;
        int64_t pause; ///< The pause after the slot
        bool sent;
        std::optional<double> transit; ///< From sample to delivery, once the update has arrived
    };

    /// A table has only one poll time. The weighted mean over the sources leaves the weighted age
    /// unbiased.
    double FitPollTime(const std::vector<MeteredLink>& links) const
    {
        double sum = 0;
        double weight = 0;
        double shortest = HUGE_VAL;
        for (uint32_t n = 0; n < links.size(); ++n)
        {
            const MeteredLink& link = links[n];
            const double slot = link.GetServed().mean;
            if (link.timely + link.GetLate() == 0 || slot == 0)
            {
                Fail("source ",
                     m_table[n].name,
                     " (row ",
                     n + 1,
                     ") cannot be measured: ",
                     link.timely + link.GetLate() == 0 ? "it never delivered"
                                                       : "its slots take no time");
            }
            shortest =
                std::min({shortest, slot, link.GetMisses() > 0 ? link.unanswered.mean : slot});
            if (m_table[n].sampleInterval == 0)
            {
                sum += m_table.GetWeights()[n] * link.GetPollTime();
                weight += m_table.GetWeights()[n];
            }
        }
        const double pollTime =
            weight > 0 ? sum / weight : m_table.GetPollTime() * TicksPerSecond();
        return pollTime < shortest ? std::max(0.0, pollTime) : MOST_POLL_SHARE * shortest;
    }

    SourceTable m_table;
    Ptr<PollingPolicy> m_policy;
    std::vector<MeteredLink> m_links;
    bool m_ownMac; ///< True on other devices, where one slot can delay the next
    SlotSpill m_spill;
    std::optional<OpenSlot> m_open;
};

LinkMeter::LinkMeter(const ApplicationContainer& cell)
    : m_tally(Create<Tally>(*BaseStationOf(cell)))
{
    if (DynamicCast<RandomAccessPolicy>(BaseStationOf(cell)->GetPolicy()))
    {
        Fail("a LinkMeter measures slots, and random access has none");
    }
    cell.Get(0)->TraceConnectWithoutContext("Slot", MakeCallback(&Tally::NotifySlot, m_tally));
    const NetDeviceContainer devices = PollingHelper::GetDevices(cell);
    for (uint32_t k = 0; k < cell.GetN(); ++k)
    {
        cell.Get(k)->TraceConnectWithoutContext("Delivery",
                                                MakeCallback(&Tally::NotifyDelivery, m_tally));
        if (k > 0 && DynamicCast<PollingNetDevice>(devices.Get(k)))
        {
            devices.Get(k)->TraceConnectWithoutContext(
                "Loss",
                MakeBoundCallback(&Tally::NotifyLostPacket, m_tally, k - 1));
        }
    }
}

LinkMeter::~LinkMeter() = default;

SourceTable
LinkMeter::GetSourceTable() const
{
    return m_tally->GetSourceTable();
}

} // namespace ns3::aoi
