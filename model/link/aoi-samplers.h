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
 * Gives the sample times of the sources that sample on their own, from time zero on. A time is
 * drawn only when it is asked for, so the cost does not depend on how fast the sources sample.
 */
class Samplers
{
  public:
    /// Makes the samplers of a table. Returns null if every source samples on demand.
    static std::shared_ptr<Samplers> Of(const SourceTable& sources);

    explicit Samplers(const SourceTable& sources);

    /// When the sample that the source holds now was taken.
    Time GetNewest(uint32_t source);

    void SetStream(int64_t stream);

  private:
    /// The sampler of one source. Times are ticks.
    struct Sampler
    {
        double interval = 0; ///< The mean time between samples; zero means on demand
        bool periodic = false;
        int64_t newest = 0; ///< The newest sample at lastLook, or the phase of a periodic source
        int64_t lastLook = 0;
    };

    void DrawPhases();

    std::vector<Sampler> m_samplers;
    Ptr<UniformRandomVariable> m_uniform;
    bool m_hasPhases = false;
};

} // namespace ns3::aoi::detail

#endif // AOI_SAMPLERS_H
