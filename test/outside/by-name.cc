// SPDX-License-Identifier: GPL-2.0-only

// A program that uses no symbol of the module must still find its queues by name.

#include "ns3/type-id.h"

int
main()
{
    ns3::TypeId type;
    return ns3::TypeId::LookupByNameFailSafe("ns3::aoi::KeepNewestQueueDisc", &type) ? 0 : 1;
}
