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
 * A node consists of about eight small objects that point to one another. With thousands of nodes
 * each access is a cache miss, and the misses cost more than the slot's real work. A pattern tells
 * which node comes next, so the loads can overlap. The addresses are only hints: an outdated one
 * costs speed and nothing else.
 */
class Prefetcher
{
  public:
    /// Takes the nodes in source order. Their applications should be running. The pattern may
    /// change.
    Prefetcher(const std::vector<PollingNetDevice*>& nodes, CellId cell, const Pattern& pattern);

    /// Prefetches for the coming slots, given how many slots of the cycle have yet to begin.
    void Prepare(uint64_t slotsLeft) const;

  private:
    /// The memory addresses of one node's objects.
    struct alignas(64) NodeAddresses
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

    std::vector<NodeAddresses> m_nodes;
    const Pattern& m_pattern;
};

} // namespace ns3::aoi::detail

#endif // AOI_PREFETCHER_H
