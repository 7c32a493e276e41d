// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_MEAN_POWER_H
#define AOI_MEAN_POWER_H

#include "aoi-loss-limits.h"

namespace ns3::aoi::detail
{

/// A chain of loss models that gives a link's mean power or an Error, and never aborts.
class MeanPower
{
  public:
    /// Throws if the chain can give no mean for such ends. Powers are in dBm.
    MeanPower(const Ptr<PropagationLossModel>& loss, double txPower, LinkEnds ends);

    /// An end for a plain position. It is no Node, which would take an id from the simulation.
    Ptr<MobilityModel> Place(const Vector& position) const;

    /// The power of a link that is new here. Throws unless the model repeats it.
    double Establish(const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) const;

    /// The power at the present positions.
    double Get(const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) const;

  private:
    Ptr<PropagationLossModel> m_loss; ///< The first of the chain
    LossLimits m_limits;              ///< Of the whole chain
    double m_txPower;                 ///< dBm
};

/// The chance that Rayleigh fading takes a mean power below a sensitivity, both in dBm.
double RayleighOutage(double power, double sensitivity);

} // namespace ns3::aoi::detail

#endif // AOI_MEAN_POWER_H
