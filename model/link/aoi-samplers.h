// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SAMPLERS_H
#define AOI_SAMPLERS_H

#include "ns3/aoi-source-table.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"

#include <memory>

namespace ns3::aoi::detail
{

/**
 * The sources of a cell that sample on their own, from time zero on. A sample is made only when it
 * is asked for, so the cost does not depend on how fast they sample.
 */
class Samplers
{
  public:
    /// Null if every source samples on demand.
    static std::shared_ptr<Samplers> Of(const SourceTable& sources);

    explicit Samplers(const SourceTable& sources);

    /// When the sample that the source holds now was taken.
    Time GetNewest(uint32_t source);

    void SetStream(int64_t stream);

  private:
    /// Times are ticks.
    struct Sampler
    {
        double interval = 0; ///< Zero is on demand
        bool periodic = false;
        int64_t newest = 0; ///< As of the last look; of a periodic source, its phase
        int64_t lastLook = 0;
    };

    void DrawPhases();

    std::vector<Sampler> m_samplers;
    Ptr<UniformRandomVariable> m_uniform;
    bool m_hasPhases = false;
};

} // namespace ns3::aoi::detail

#endif // AOI_SAMPLERS_H
