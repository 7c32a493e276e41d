// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_PREFETCHER_H
#define AOI_PREFETCHER_H

#include "aoi-polling-net-device.h"

#include "ns3/aoi-pattern.h"

#include <vector>

namespace ns3::aoi::detail
{

/**
 * Loads the objects of the next slots' nodes into the processor's cache ahead of time.
 *
 * A node is some eight small objects, reached one through another. With thousands of nodes each
 * is a cache miss, and together they cost more than the slot's real work. A pattern tells who comes
 * next, so the misses can overlap. Addresses are hints only: a stale one costs speed, nothing else.
 */
class Prefetcher
{
  public:
    /// For these nodes, by source, whose applications should be running. The pattern may change.
    Prefetcher(const std::vector<PollingNetDevice*>& nodes, CellId cell, const Pattern& pattern);

    /// This many slots of the cycle have yet to begin.
    void Prepare(uint64_t slotsLeft) const;

  private:
    /// Where one node's objects are.
    struct alignas(64) Whereabouts
    {
        const void* device;
        const void* application;
        const void* radio;
        const void* serviceTime;
        const void* serviceStream;
        const void* errorModel;
        const void* errorVariable;
        const void* errorStream;
    };

    std::vector<Whereabouts> m_nodes;
    const Pattern& m_pattern;
};

} // namespace ns3::aoi::detail

#endif // AOI_PREFETCHER_H
