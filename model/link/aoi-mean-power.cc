// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-mean-power.h"

#include "ns3/aoi-error.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/object-factory.h"

#include <algorithm>
#include <cmath>

namespace ns3::aoi::detail
{

MeanPower::MeanPower(const Ptr<PropagationLossModel>& loss, double txPower, LinkEnds ends)
    : m_loss(loss),
      m_limits(FindLossLimits(loss, ends)),
      m_txPower(txPower)
{
}

Ptr<MobilityModel>
MeanPower::Place(const Vector& position) const
{
    auto place = CreateObject<ConstantPositionMobilityModel>();
    place->SetPosition(position);
    if (m_limits.needsBuildings)
    {
        place->AggregateObject(ObjectFactory("ns3::MobilityBuildingInfo").Create());
    }
    return place;
}

double
MeanPower::Establish(const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) const
{
    if (m_limits.settles)
    {
        Get(node, base);
    }
    const double power = Get(node, base);
    if (Get(node, base) != power)
    {
        Fail("the propagation loss model gives a new random power on each call; use one that gives "
             "the mean, since fading is added here");
    }
    return power;
}

double
MeanPower::Get(const Ptr<MobilityModel>& node, const Ptr<MobilityModel>& base) const
{
    // Within this many metres, a formula in the logarithm of the distance may give more power than
    // was sent. That is clamped and not refused. The distance is a choice.
    constexpr double NEAR_FIELD = 10;

    const double distance = node->GetDistanceFrom(base);
    if (!std::isfinite(distance))
    {
        Fail("the distance from ",
             node->GetPosition(),
             " to the base station at ",
             base->GetPosition(),
             " is not a finite number");
    }
    for (const LinkCheck& check : m_limits.checks)
    {
        check(node, base);
    }
    const double power = m_loss->CalcRxPower(m_txPower, node, base);
    if (std::isnan(power))
    {
        Fail("the propagation loss model gives no number at ",
             distance,
             " m; check its attributes, and the antennas' heights");
    }
    if (power > m_txPower && distance > NEAR_FIELD)
    {
        Fail("the propagation loss model turns ",
             m_txPower,
             " dBm into ",
             power,
             " dBm over ",
             distance,
             " m; check its attributes, and add any antenna gain to the sent power");
    }
    return std::min(power, m_txPower);
}

double
RayleighOutage(double power, double sensitivity)
{
    return -std::expm1(-std::pow(10, (sensitivity - power) / 10));
}

} // namespace ns3::aoi::detail
