// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_PAIRS_H
#define AOI_FLOW_PAIRS_H

#include "aoi-flow-probe.h"

#include "ns3/application.h"
#include "ns3/mobility-model.h"

#include <vector>

namespace ns3::aoi::detail
{

/**
 * The one probe of all receivers of a broadcast. Its flows are the sending nodes, so it remembers a
 * sample once, and not once for each pair. The tracer's sources are the pairs, and the probe tells
 * the tracer when each of them counts.
 */
class PairProbe : public FlowProbe
{
  public:
    /// A node of the broadcast.
    struct Member
    {
        /// Null without a range. A Ptr would close a cycle through the node's trace sources.
        const MobilityModel* mobility = nullptr;
        Ptr<Application> sender;   ///< Null if the sender is no application, and once it is read
        Ptr<Application> receiver; ///< Null if the receiver is no application, and once it is read
        std::pair<int64_t, int64_t> sends{0, INT64_MAX};   ///< The sender's start and stop ticks
        std::pair<int64_t, int64_t> listens{0, INT64_MAX}; ///< The receiver's start and stop ticks
    };

    /// The indices of a sender and a receiver among the members.
    using Pair = std::pair<uint32_t, uint32_t>;

    /// The pairs are in the order of the tracer's sources. A range of zero stands for none.
    PairProbe(Ptr<AgeTracer> tracer,
              std::shared_ptr<FlowTally> tally,
              bool seesFragments,
              std::vector<Member> members,
              const std::vector<Pair>& pairs,
              double range);

    /// Begins to follow the applications, which must have been initialised, and the positions.
    void Start();

    void Expect(uint32_t flow, const FlowSample& sample) override;

  private:
    static constexpr uint32_t NO_SOURCE = UINT32_MAX;

    /// What the probe knows of an ordered pair of members.
    struct Link
    {
        uint32_t source = NO_SOURCE;
        bool isInReach = false; ///< Whether it is in range or, without a range, has ever delivered
        bool counts = false;    ///< Whether the tracer has it as present
    };

    void Report(uint32_t flow, uint32_t receiver, int64_t generated) override;
    Link& GetLink(uint32_t sender, uint32_t receiver);
    void UpdatePair(uint32_t sender, uint32_t receiver);
    void UpdateMember(uint32_t member);

    Ptr<AgeTracer> m_pairs; ///< The tracer
    std::vector<Member> m_members;
    std::vector<Link> m_links; ///< By sender, then by receiver
    double m_range;
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_PAIRS_H
