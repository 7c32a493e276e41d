// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-discharge.h"
#include "aoi-radio-energy-model.h"
#include "aoi-supply.h"

#include "ns3/event-id.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::aoi::detail
{

namespace
{

enum class SourceKind
{
    BASIC,
    LI_ION,
    RV,
    GENERIC,
    UNKNOWN
};

/// Recognises a source by an attribute, because classes and their names differ between releases.
struct SourceTraits
{
    SourceKind kind;
    const char* mark;     ///< An attribute of this kind only: the cut-off, except for GENERIC
    const char* trace;    ///< The trace source that fires when the charge changes
    double joulesPerUnit; ///< Joules in one unit of GetInitialEnergy()
};

constexpr std::array<SourceTraits, 4> STOCK_SOURCES{
    {{SourceKind::BASIC, "BasicEnergyLowBatteryThreshold", "RemainingEnergy", 1},
     {SourceKind::LI_ION, "LiIonEnergyLowBatteryThreshold", "RemainingEnergy", 1},
     {SourceKind::RV, "RvBatteryModelLowBatteryThreshold", "RvBatteryModelBatteryLevel", 0.06},
     {SourceKind::GENERIC, "TypicalDischargeCurrent", "RemainingEnergy", 1}}};

SourceTraits
TraitsOf(const EnergySourceBase& source)
{
    for (const SourceTraits& traits : STOCK_SOURCES)
    {
        if (FindNumber(source, traits.mark))
        {
            return traits;
        }
    }
    return {SourceKind::UNKNOWN, "", "", 1};
}

/// Reads a source's total current, which EnergySource shows only to its subclasses.
struct LoadAccess : EnergySourceBase
{
    static double Of(EnergySourceBase& source)
    {
        return (source.*&LoadAccess::CalculateTotalCurrent)();
    }
};

/// The amperes of those consumers whose current is known not to depend on the voltage.
double
FixedLoadOf(EnergySourceBase& source)
{
    auto models = source.FindDeviceEnergyModels(RadioEnergyModel::GetTypeId());
    models.Add(source.FindDeviceEnergyModels(compat::SimpleDeviceModel::GetTypeId()));
    models.Add(source.FindDeviceEnergyModels("ns3::WifiRadioEnergyModel"));
    double current = 0;
    for (uint32_t k = 0; k < models.GetN(); ++k)
    {
        current += models.Get(k)->GetCurrentA();
    }
    return current;
}

/**
 * The Supply of any source but an aoi::Battery. It follows the source's trace instead of asking:
 * most sources stop updating once the simulator has stopped, and none is safe to update while its
 * consumers are being disposed of.
 */
class StockSupply : public Supply
{
  public:
    StockSupply(const Ptr<EnergySourceBase>& source, DeviceEnergyModelBase& consumer)
        : m_source(source),
          m_consumer(consumer),
          m_traits(TraitsOf(*source))
    {
    }

    void Open() override
    {
        m_start = m_last = Simulator::Now();
        m_source->TraceConnectWithoutContext(m_traits.trace,
                                             MakeCallback(&StockSupply::NoteReading, this));
        // Read the source again when the run starts: the user may still configure it, and between
        // two runs it ignores updates.
        m_firstReading = Simulator::ScheduleNow(&StockSupply::TakeFirstReading, this);
        if (!Simulator::IsFinished())
        {
            TakeFirstReading();
        }
    }

    void Update() override
    {
        if (!m_open && !Simulator::IsFinished())
        {
            TakeFirstReading();
        }
        // The time up to now is billed at the voltage before the update.
        m_consumer.HandleEnergyChanged();
        m_source->UpdateEnergySource();
        if (!Simulator::IsFinished())
        {
            m_last = Simulator::Now();
        }
    }

    void NoteChange() override
    {
    }

    int64_t NoteEmpty() override
    {
        if (!m_finalRate)
        {
            m_finalRate = MeasureDrainRate();
        }
        return Simulator::Now().GetTimeStep();
    }

    /// Beyond its capacity, GenericBatteryModel's formula gives the voltage of a full battery.
    bool IsOverdrawn() const override
    {
        return Is(SourceKind::GENERIC) && m_source->GetEnergyFraction() <= 0;
    }

    void Close() override
    {
        m_firstReading.Cancel();
        m_source->TraceDisconnectWithoutContext(m_traits.trace,
                                                MakeCallback(&StockSupply::NoteReading, this));
    }

    double GetCapacity() const override
    {
        return m_source->GetInitialEnergy() * m_traits.joulesPerUnit;
    }

    double GetDrainRate() const override
    {
        if (m_finalRate)
        {
            return *m_finalRate;
        }
        const std::optional<double> life = ProjectLife();
        return life ? 1 / *life : 0;
    }

  private:
    bool Is(SourceKind kind) const
    {
        return m_traits.kind == kind;
    }

    /// The share of a full charge at which the source counts as empty; zero if it has no such
    /// share.
    double GetCutOff() const
    {
        return Is(SourceKind::GENERIC) ? 0 : FindNumber(*m_source, m_traits.mark).value_or(0);
    }

    /// The share of a full charge, from the source's remaining energy.
    double LevelOf(double remaining) const
    {
        // GenericBatteryModel gives its fraction in percent, and its joules vary with the load.
        return Is(SourceKind::GENERIC) ? m_source->GetEnergyFraction() / 100
                                       : remaining / m_source->GetInitialEnergy();
    }

    bool StartedFull() const
    {
        return std::abs(m_firstLevel - 1) < 1e-9;
    }

    void TakeFirstReading()
    {
        m_source->UpdateEnergySource();
        m_level = LevelOf(m_source->GetRemainingEnergy());
        m_firstLevel = m_lowestLevel = m_level;
        m_recovery = 0;
        if (Is(SourceKind::LI_ION))
        {
            m_fullVoltage = RecoverLiIonFullVoltage(*m_source, LoadAccess::Of(*m_source));
        }
        m_open = true;
        // Not every source repeats its depletion notice for a consumer that is attached later.
        if (m_level <= GetCutOff())
        {
            m_consumer.HandleEnergyDepletion();
        }
    }

    /// Called while the source bills the time since its last update, before its voltage changes.
    void NoteReading(double /* before */, double reading)
    {
        m_consumer.HandleEnergyChanged();
        m_level = Is(SourceKind::RV) ? reading : LevelOf(reading);
        m_lowestLevel = std::min(m_lowestLevel, m_level);
        m_recovery = std::max(m_recovery, m_level - m_lowestLevel);
        const double seconds = (Simulator::Now() - m_last).GetSeconds();
        m_last = Simulator::Now();
        if (seconds > 0 && !Is(SourceKind::BASIC))
        {
            const double current = LoadAccess::Of(*m_source);
            m_coulombs += current * seconds;
            m_joules += current * m_source->GetSupplyVoltage() * seconds;
            m_peakCurrent = std::max(m_peakCurrent, current);
            m_fixedLoad = m_fixedLoad && std::abs(current - FixedLoadOf(*m_source)) < 1e-12;
        }
    }

    /// The drain rate of a source that has just run out.
    double MeasureDrainRate() const
    {
        const double seconds = (Simulator::Now() - m_start).GetSeconds();
        if (seconds <= 0)
        {
            return 0;
        }
        if (StartedFull())
        {
            return 1 / seconds;
        }
        const bool fell = m_level < std::min(m_firstLevel, 1.0);
        return fell ? (m_firstLevel - m_level) / (1 - m_level) / seconds : 0;
    }

    std::optional<double> ProjectLife() const
    {
        const double seconds = (m_last - m_start).GetSeconds();
        const double spent = m_firstLevel - m_level;
        if (seconds <= 0)
        {
            return std::nullopt;
        }
        if (Is(SourceKind::BASIC) && spent > 0)
        {
            return seconds * (1 - GetCutOff()) / spent;
        }
        const double current = m_coulombs / seconds;
        if (current <= 0)
        {
            return std::nullopt;
        }
        // A level that swings reaches the cut-off sooner than it would under the mean load. The 2%
        // that is tolerated is a choice between a projection that is too long and none.
        if (Is(SourceKind::RV) && m_recovery < 0.02)
        {
            return ProjectRvLife(*m_source, GetCutOff(), current);
        }
        // The voltage of the generic and Li-ion batteries sags. A projection therefore needs a load
        // whose current does not depend on the voltage, unlike a harvester's.
        if (Is(SourceKind::GENERIC) && m_fixedLoad)
        {
            return ProjectGenericLife(*m_source, current, m_peakCurrent);
        }
        // Energy can also be added to or taken from a Li-ion source without any current.
        const bool onlyCurrent = std::abs(spent * GetCapacity() - m_joules) < 0.01 * m_joules;
        if (Is(SourceKind::LI_ION) && m_fixedLoad && onlyCurrent && StartedFull())
        {
            return ProjectLiIonLife(*m_source, GetCutOff(), m_fullVoltage, current);
        }
        return std::nullopt;
    }

    Ptr<EnergySourceBase> m_source;
    DeviceEnergyModelBase& m_consumer;
    SourceTraits m_traits;
    EventId m_firstReading;
    Time m_start;                      ///< When Open() was called
    Time m_last;                       ///< When the source was last updated
    double m_firstLevel = 0;           ///< Share of a full charge at m_start
    double m_level = 0;                ///< Share of a full charge at m_last
    double m_lowestLevel = 1;          ///< The lowest share between m_start and m_last
    double m_recovery = 0;             ///< The most that the level has risen from a low
    double m_coulombs = 0;             ///< Charge drawn so far, net of harvesting
    double m_joules = 0;               ///< Energy drawn so far, net of harvesting
    double m_peakCurrent = 0;          ///< The highest current so far, in amperes
    double m_fullVoltage = 0;          ///< The voltage of a full LiIonEnergySource
    bool m_fixedLoad = true;           ///< No current so far depended on the voltage
    std::optional<double> m_finalRate; ///< The drain rate until the source first ran out
};

} // namespace

std::unique_ptr<Supply>
MakeStockSupply(const Ptr<EnergySourceBase>& source, DeviceEnergyModelBase& consumer)
{
    return std::make_unique<StockSupply>(source, consumer);
}

} // namespace ns3::aoi::detail
