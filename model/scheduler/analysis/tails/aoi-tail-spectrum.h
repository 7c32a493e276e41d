// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_TAIL_SPECTRUM_H
#define AOI_TAIL_SPECTRUM_H

#include "aoi-tail-laplace.h"

namespace ns3::aoi::detail
{

/// The transforms of a source's age just after a delivery, and of the time to the next one.
/// Samples take the place of deliveries where they are rarer: see TailModel::GetLongerInterval().
struct DeliveryTransforms
{
    BandValues trough;
    BandValues interval;
};

/// Gives sources' transforms on the bands of one period.
class TailSpectrum
{
  public:
    TailSpectrum(const TailModel& model, double period);

    /// The transforms of these distinct sources on the band that starts at frequency `first`. One
    /// pass over the pattern serves all of them.
    std::vector<DeliveryTransforms> Get(const std::vector<uint32_t>& sources, size_t first);

    /// Roughly the work for one frequency that does not depend on the sources asked for.
    static double GetSharedWork(const TailModel& model);

    /// Roughly the work for one frequency that each source asked for adds.
    static double GetOwnWork(const TailModel& model, uint32_t source);

  private:
    std::vector<DeliveryTransforms> GetCyclic(const std::vector<uint32_t>& sources,
                                              const Band& band) const;
    std::vector<DeliveryTransforms> GetRandom(const std::vector<uint32_t>& sources,
                                              const Band& band);

    const TailModel& m_model;
    double m_period;
    std::vector<BandValues> m_anySlot; ///< P-GAW: a slot's transform on each band so far
};

} // namespace ns3::aoi::detail

#endif // AOI_TAIL_SPECTRUM_H
