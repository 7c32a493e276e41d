// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_RADIO_H
#define AOI_RADIO_H

#include "ns3/aoi-energy-use.h"
#include "ns3/error-model.h"
#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"

namespace ns3::aoi
{

/// @addtogroup aoi-radio
/// @{

class RadioEnergyModel;

namespace detail
{

/// How a radio came out of a wake-up signal.
enum class WakeUp
{
    READY,
    MISSED,
    NO_POWER
};

/// Whoever sent a wake-up signal.
class RadioUser
{
  public:
    virtual ~RadioUser() = default;

    /// The poll time is over, whether or not the radio woke.
    virtual void OnPollTimeOver(WakeUp outcome) = 0;
};

/// What a slot asks of a radio.
class SlotRadio
{
  public:
    virtual ~SlotRadio() = default;

    /// A signal begins now, for a slot in the state RX or TX. Events run in this node's context.
    /// Unless it is heard, it wakes nothing.
    virtual void Signal(uint32_t context, RadioState job, bool heard, RadioUser& user) = 0;

    /// The node wakes its radio itself, with no signal. Call it in the node's context.
    virtual void WakeToSend(RadioUser& user) = 0;

    virtual int64_t GetSignalTicks() const = 0;

    /// Returns to sleeping or listening. False if the power ran out before.
    virtual bool Rest() = 0;

    /// What decides which signals are missed, if anything does.
    virtual Ptr<ErrorModel> GetWakeUpErrorModel() const = 0;
};

} // namespace detail

/**
 * A node's main radio, with the wake-up receiver that starts it.
 *
 * It sleeps until a signal addressed to it has ended, starts up, sends or receives one update,
 * and sleeps again. With Sleeps off it listens all the time, and needs no start-up.
 */
class Radio : public Object, public detail::SlotRadio
{
  public:
    /// The type, its attributes and its trace source State.
    static TypeId GetTypeId();

    Radio();
    ~Radio() override;

    /// The signature of the trace source State.
    using StateTracedCallback = void (*)(RadioState before, RadioState after);

    /// The present state.
    RadioState GetState() const;

    /// The time from the start of a wake-up signal until the radio is ready.
    Time GetPollTime() const;

    /// What bills this radio, if anything does.
    Ptr<RadioEnergyModel> GetEnergyModel() const;

    /// Bills this radio to the model from now on, in place of any other.
    void SetEnergyModel(Ptr<RadioEnergyModel> model);

  private:
    void DoDispose() override;
    void SetSleeps(bool sleeps);
    bool GetSleeps() const;

    void Signal(uint32_t context, RadioState job, bool heard, detail::RadioUser& user) override;
    void WakeToSend(detail::RadioUser& user) override;
    int64_t GetSignalTicks() const override;
    bool Rest() override;
    Ptr<ErrorModel> GetWakeUpErrorModel() const override;

    void EndSignal(RadioState job, bool heard, detail::RadioUser* user);
    void StartUp(RadioState job, bool called, detail::RadioUser* user);
    void EndStartUp(RadioState job, detail::RadioUser* user, detail::WakeUp outcome);

    /// Changes state. False if the radio has no power for it.
    bool Enter(RadioState state);

    /// The battery has emptied, or has been charged again. Returns the state then.
    RadioState SetPowered(bool powered);
    RadioState GetRestingState() const;
    void Switch(RadioState state);

    RadioState m_state = RadioState::SLEEP;              ///< Now
    bool m_sleeps = true;                                ///< Between slots
    bool m_cutShort = false;                             ///< The power failed since the last signal
    Time m_signalTime;                                   ///< Length of the wake-up signal
    Time m_startUpTime;                                  ///< From sleep to ready
    Ptr<ErrorModel> m_wakeUpErrorModel;                  ///< Decides which signals are missed
    Ptr<RadioEnergyModel> m_energyModel;                 ///< Optional
    TracedCallback<RadioState, RadioState> m_stateTrace; ///< Each change
};

/// @}

} // namespace ns3::aoi

#endif // AOI_RADIO_H
