// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_MEAN_POWER_H
#define AOI_MEAN_POWER_H

#include "aoi-loss-limits.h"

namespace ns3::aoi::detail
{

/// Gives a link's mean power from a chain of loss models. It throws an Error where ns-3 would
/// abort.
class MeanPower
{
  public:
    /// Throws if the chain can give no mean for such ends. Powers are in dBm.
    MeanPower(const Ptr<PropagationLossModel>& loss, double txPower, LinkEnds ends);

    /// Makes a link's end from a position. It creates no Node, which would use up a node id.
    Ptr<MobilityModel> Place(const Vector& position) const;

    /// The power of a link that is seen for the first time. Throws if the model's result is random.
    double Establish(const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) const;

    /// The power at the present positions.
    double Get(const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) const;

  private:
    Ptr<PropagationLossModel> m_loss; ///< The first model of the chain
    LossLimits m_limits;              ///< What the whole chain needs
    double m_txPower;                 ///< The sender's power in dBm
};

/// The chance that Rayleigh fading takes a mean power below a sensitivity, both in dBm.
double RayleighOutage(double power, double sensitivity);

} // namespace ns3::aoi::detail

#endif // AOI_MEAN_POWER_H
