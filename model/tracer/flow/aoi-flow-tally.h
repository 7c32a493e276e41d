// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_FLOW_TALLY_H
#define AOI_FLOW_TALLY_H

#include "ns3/aoi-measurement.h"

namespace ns3::aoi::detail
{

/// The counts that the senders and probes of one tracer share. They outlive the simulation.
struct FlowTally
{
    static constexpr int64_t NOTHING_YET = -1;

    explicit FlowTally(size_t flows)
        : newest(flows, NOTHING_YET)
    {
    }

    /// Adds a caveat for each count that is not zero.
    void Report(Measurement& measurement) const;

    std::vector<int64_t> newest; ///< By flow: when its newest delivered sample was generated

    uint64_t unmatched = 0;    ///< Packets received that hold no known sample
    uint64_t guessed = 0;      ///< Packets received that could be one of several samples
    uint64_t forgotten = 0;    ///< Samples given up to bound the memory
    uint64_t retries = 0;      ///< Frames that may have been new samples
    uint64_t waited = 0;       ///< Deliveries that may have waited above their sender
    uint64_t segments = 0;     ///< Samples that are TCP segments
    uint64_t misplaced = 0;    ///< Samples whose place in a TCP stream is in doubt
    uint64_t unattributed = 0; ///< Sockets that may or may not be a UdpClient's
    uint64_t refused = 0;      ///< Forwarded updates that their socket did not take
};

} // namespace ns3::aoi::detail

#endif // AOI_FLOW_TALLY_H
