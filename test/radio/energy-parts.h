// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_ENERGY_PARTS_H
#define AOI_ENERGY_PARTS_H

#include "../simulation.h"

#include "ns3/energy-module.h"

namespace ns3::aoi::test
{

using namespace ns3::energy;

/// A Battery of 3 V on a node of its own.
inline Ptr<EnergySource>
MakeBattery(double joules)
{
    const auto battery = CreateObjectWithAttributes<Battery>("InitialEnergy", DoubleValue(joules));
    battery->SetNode(CreateObject<Node>());
    return battery;
}

/// A radio that nobody polls, and that listens at a constant current.
struct Listener
{
    Listener(const Ptr<EnergySource>& source, double amperes)
    {
        RadioEnergyHelper energy("cc2420");
        energy.SetAttribute("RxCurrent", DoubleValue(amperes));
        model = energy.Install(radio, source);
    }

    Ptr<Radio> radio = CreateObjectWithAttributes<Radio>("Sleeps", BooleanValue(false));
    Ptr<RadioEnergyModel> model;
};

/// Adds a consumer that stores its new current before it updates the source.
inline Ptr<SimpleDeviceEnergyModel>
AddSensor(const Ptr<EnergySource>& source)
{
    const auto sensor = CreateObject<SimpleDeviceEnergyModel>();
    sensor->SetEnergySource(source);
    source->AppendDeviceEnergyModel(sensor);
    Simulator::ScheduleDestroy(&Object::Dispose, Ptr<Object>(sensor));
    return sensor;
}

/// Adds a BasicEnergyHarvester whose watts come from this random variable.
inline Ptr<EnergyHarvester>
AddHarvester(const Ptr<EnergySource>& source, const std::string& watts)
{
    BasicEnergyHarvesterHelper helper;
    helper.Set("HarvestablePower", StringValue(watts));
    Simulator::ScheduleDestroy(&Object::Dispose, Ptr<Object>(source));
    return helper.Install(source).Get(0);
}

inline Ptr<EnergyHarvester>
AddHarvester(const Ptr<EnergySource>& source, double watts)
{
    return AddHarvester(source,
                        detail::Concat("ns3::ConstantRandomVariable[Constant=", watts, "]"));
}

/// Calls something after so many seconds.
inline void
After(double seconds, const std::function<void()>& action)
{
    Simulator::Schedule(Seconds(seconds), [action] { action(); });
}

} // namespace ns3::aoi::test

#endif // AOI_ENERGY_PARTS_H
