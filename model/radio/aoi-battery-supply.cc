// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-battery.h"
#include "aoi-supply.h"

#include "ns3/aoi-clock.h"

namespace ns3::aoi::detail
{

namespace
{

/// The Supply of an aoi::Battery, which reads the battery's own account.
class BatterySupply : public Supply
{
  public:
    BatterySupply(const Ptr<Battery>& battery, DeviceEnergyModelBase& consumer)
        : m_battery(battery),
          m_ledger(*battery),
          m_consumer(consumer)
    {
    }

    void Open() override
    {
        m_ledger.CatchUp();
        m_first = m_ledger.GetAccount();
        m_open = true;
        PassOnDepletion();
        NoteChange();
    }

    void Update() override
    {
        m_ledger.CatchUp();
    }

    void NoteChange() override
    {
        m_ledger.NoteCurrent();
    }

    int64_t NoteEmpty() override
    {
        const BatteryAccount& account = m_ledger.GetAccount();
        const int64_t at = account.emptySince.value_or(account.updated);
        if (!m_finalRate)
        {
            const double lost = (account.net - m_first.net) + (account.spilled - m_first.spilled);
            m_finalRate = m_open ? RateOf(lost, at) : 0;
        }
        return at;
    }

    void Close() override
    {
        m_ledger.Leave();
        PassOnDepletion();
    }

    double GetCapacity() const override
    {
        return m_battery->GetInitialEnergy();
    }

    double GetDrainRate() const override
    {
        // Harvest that did not fit counts as income. A battery that is refilled again and again is
        // usually a little below full, but is not running down.
        const BatteryAccount& account = m_ledger.GetAccount();
        return m_finalRate.value_or(RateOf(account.net - m_first.net, account.updated));
    }

  private:
    void PassOnDepletion()
    {
        if (m_ledger.GetAccount().emptySince)
        {
            m_consumer.HandleEnergyDepletion();
        }
    }

    double RateOf(double joules, int64_t until) const
    {
        const double seconds = static_cast<double>(until - m_first.updated) / TicksPerSecond();
        return joules > 0 && seconds > 0 ? joules / GetCapacity() / seconds : 0;
    }

    Ptr<Battery> m_battery;
    BatteryLedger& m_ledger;
    DeviceEnergyModelBase& m_consumer;
    BatteryAccount m_first;            ///< The account at the time of Open()
    std::optional<double> m_finalRate; ///< The drain rate until the battery first ran out
};

} // namespace

std::unique_ptr<Supply>
MakeBatterySupply(const Ptr<EnergySourceBase>& source, DeviceEnergyModelBase& consumer)
{
    const auto battery = DynamicCast<Battery>(source);
    return battery ? std::make_unique<BatterySupply>(battery, consumer) : nullptr;
}

} // namespace ns3::aoi::detail
