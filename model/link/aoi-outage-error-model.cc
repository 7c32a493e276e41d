// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-outage-error-model.h"

#include <utility>

namespace ns3::aoi::detail
{

NS_OBJECT_ENSURE_REGISTERED(OutageErrorModel);

TypeId
OutageErrorModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aoi::OutageErrorModel").SetParent<ErrorModel>().SetGroupName("Aoi");
    return tid;
}

OutageErrorModel::OutageErrorModel(std::shared_ptr<const MeanPower> power,
                                   Ptr<MobilityModel> node,
                                   Ptr<MobilityModel> base,
                                   double sensitivity,
                                   Ptr<UniformRandomVariable> uniform)
    : m_power(std::move(power)),
      m_node(node),
      m_base(base),
      m_sensitivity(sensitivity),
      m_uniform(uniform)
{
}

Ptr<UniformRandomVariable>
OutageErrorModel::GetVariable() const
{
    return m_uniform;
}

bool
OutageErrorModel::DoCorrupt(Ptr<Packet> /* packet */)
{
    return IsEnabled() &&
           m_uniform->GetValue(0, 1) < RayleighOutage(m_power->Get(m_node, m_base), m_sensitivity);
}

void
OutageErrorModel::DoReset()
{
}

} // namespace ns3::aoi::detail
