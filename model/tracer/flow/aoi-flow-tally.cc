// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-flow-tally.h"

#include "ns3/aoi-error.h"

namespace ns3::aoi::detail
{

void
FlowTally::Report(Measurement& measurement) const
{
    const auto add = [&](uint64_t count, const char* noun, const char* rest) {
        if (count > 0)
        {
            measurement.caveats.push_back(Concat(count, " ", noun, count == 1 ? " " : "s ", rest));
        }
    };
    add(unmatched,
        "received packet",
        "matched no sample and did not count (other traffic, or samples rebuilt on the way)");
    add(guessed,
        "received packet",
        "could be told only by a uid that several samples share, so ages may be wrong");
    add(forgotten,
        "sample",
        "had to be forgotten, because a million more were sent with none arriving");
    add(retries,
        "frame",
        "repeated an earlier one's uid and counted as a retry, not as a new sample");
    add(waited,
        "packet",
        "had no stamp and may have waited above the sender, as in a queue disc or for a duty "
        "cycle, and ages leave that wait out (call StampSample(), or take the application, its "
        "socket or its node as the sender)");
    add(segments,
        "TCP segment",
        "counted as a whole sample, even if partial or retransmitted (take the application as the "
        "sender)");
    add(misplaced,
        "sample",
        "may have been given the wrong bytes of a TCP stream, because what the sender traced is "
        "not what it wrote to one connection");
    add(unattributed,
        "socket",
        "could not be told from another that sends to the same address and port, so flows may be "
        "mixed up (give each client a port of its own)");
    add(refused,
        "forwarded update",
        "could not be sent and counted as lost (the socket had no connection, route or room)");
}

} // namespace ns3::aoi::detail
