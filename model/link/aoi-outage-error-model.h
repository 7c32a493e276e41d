// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_OUTAGE_ERROR_MODEL_H
#define AOI_OUTAGE_ERROR_MODEL_H

#include "aoi-mean-power.h"

#include "ns3/error-model.h"
#include "ns3/random-variable-stream.h"

#include <memory>

namespace ns3::aoi::detail
{

/// Loses a packet by Rayleigh outage, given the two nodes' positions when the packet ends.
class OutageErrorModel : public ErrorModel
{
  public:
    /// Returns the TypeId, which has no attributes of its own.
    static TypeId GetTypeId();

    /// A link whose receiver has this sensitivity, in dBm. Each packet takes one draw.
    OutageErrorModel(std::shared_ptr<const MeanPower> power,
                     Ptr<MobilityModel> node,
                     Ptr<MobilityModel> base,
                     double sensitivity,
                     Ptr<UniformRandomVariable> uniform);

    /// The random variable that decides the losses.
    Ptr<UniformRandomVariable> GetVariable() const;

  private:
    bool DoCorrupt(Ptr<Packet> packet) override;
    void DoReset() override;

    std::shared_ptr<const MeanPower> m_power; ///< Shared by all links of the cell
    Ptr<MobilityModel> m_node;                ///< Where the node is
    Ptr<MobilityModel> m_base;                ///< Where the base station is
    double m_sensitivity;                     ///< The receiver's sensitivity in dBm
    Ptr<UniformRandomVariable> m_uniform;     ///< Decides the losses
};

} // namespace ns3::aoi::detail

#endif // AOI_OUTAGE_ERROR_MODEL_H
