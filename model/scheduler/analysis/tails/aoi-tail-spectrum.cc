// SPDX-License-Identifier: GPL-2.0-only

// The Laplace transforms of a source's age just after a delivery, and of the time to the next one;
// see "The distribution" in doc/mathematics.rst. A pattern needs the pass of aoi-tail-walk.cc, and
// P-GAW has a closed form.

#include "aoi-tail-spectrum.h"

#include "../../aoi-numerics.h"
#include "aoi-tail-walk.h"

#include <array>
#include <utility>

namespace ns3::aoi::detail
{

namespace
{

/// Adds the age of the held sample. The age is then the service time plus the times since the last
/// events of two processes, deliveries and samples, and either may play the interval's part.
void
AddHeldSample(const TailModel& model, uint32_t source, const Band& band, DeliveryTransforms& sum)
{
    const Source& row = model.GetTable()[source];
    const double interval = model.GetInterval(source);
    const BandValues held = TransformHeldSample(row, band);
    if (model.GetLongerInterval(source) > interval)
    {
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            sum.trough.Set(k, Times(sum.trough[k], (1.0 - sum.interval[k]) / (band[k] * interval)));
        }
        sum.interval =
            row.sampling == Sampling::PERIODIC ? TransformDelay(row.sampleInterval, band) : held;
        return;
    }
    sum.trough *= held;
}

} // namespace

TailSpectrum::TailSpectrum(const TailModel& model, double period)
    : m_model(model),
      m_period(period)
{
}

std::vector<DeliveryTransforms>
TailSpectrum::Get(const std::vector<uint32_t>& sources, size_t first)
{
    const Band band{m_period, first};
    auto transforms = m_model.IsCyclic() ? GetCyclic(sources, band) : GetRandom(sources, band);
    for (size_t j = 0; j < sources.size(); ++j)
    {
        if (m_model.GetTable()[sources[j]].sampleInterval > 0)
        {
            AddHeldSample(m_model, sources[j], band, transforms[j]);
        }
    }
    return transforms;
}

std::vector<DeliveryTransforms>
TailSpectrum::GetCyclic(const std::vector<uint32_t>& sources, const Band& band) const
{
    std::vector<SlotTransforms> slots;
    slots.reserve(m_model.GetKinds().size());
    for (const SlotKind& kind : m_model.GetKinds())
    {
        slots.emplace_back(kind, band);
    }

    const std::vector<BandValues> intervals = WalkPattern(m_model, slots, sources, band);
    std::vector<DeliveryTransforms> transforms;
    transforms.reserve(sources.size());
    for (size_t j = 0; j < sources.size(); ++j)
    {
        transforms.push_back({slots[m_model.GetKindOf(sources[j])].service, intervals[j]});
    }
    return transforms;
}

std::vector<DeliveryTransforms>
TailSpectrum::GetRandom(const std::vector<uint32_t>& sources, const Band& band)
{
    while (m_anySlot.size() <= band.first / BAND_SIZE)
    {
        const Band next{m_period, m_anySlot.size() * BAND_SIZE};
        std::array<std::pair<Sum, Sum>, BAND_SIZE> sums;
        for (const SlotKind& kind : m_model.GetKinds())
        {
            const SlotTransforms slot(kind, next);
            for (size_t k = 0; k < BAND_SIZE; ++k)
            {
                sums[k].first += kind.share * slot.whole[k].real();
                sums[k].second += kind.share * slot.whole[k].imag();
            }
        }
        BandValues& any = m_anySlot.emplace_back();
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            any.Set(k, {sums[k].first.Get(), sums[k].second.Get()});
        }
    }

    // An interval between deliveries is one slot and, if that slot fails, a whole new interval.
    const BandValues& any = m_anySlot[band.first / BAND_SIZE];
    std::vector<DeliveryTransforms> transforms;
    transforms.reserve(sources.size());
    for (const uint32_t source : sources)
    {
        const SlotTransforms slot(m_model.GetKinds()[m_model.GetKindOf(source)], band);
        transforms.push_back({slot.service, BandValues()});
        const double success = m_model.GetShare(source) * m_model.GetSuccess(source);
        for (size_t k = 0; k < BAND_SIZE; ++k)
        {
            const Complex delivers = success * slot.answered[k];
            transforms.back().interval.Set(k, delivers / (1.0 - any[k] + delivers));
        }
    }
    return transforms;
}

double
TailSpectrum::GetSharedWork(const TailModel& model)
{
    double work = static_cast<double>(model.GetPattern().size());
    for (const SlotKind& kind : model.GetKinds())
    {
        work += WorkToTransform(kind);
    }
    return work;
}

double
TailSpectrum::GetOwnWork(const TailModel& model, uint32_t source)
{
    const double perSlot = model.GetPauseCount() > 0 ? 14 : 8;
    return 60 + (model.IsCyclic() ? perSlot * model.GetShare(source) * model.GetPattern().size()
                                  : WorkToTransform(model.GetKinds()[model.GetKindOf(source)]));
}

} // namespace ns3::aoi::detail
