// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-preparation.h"

#include "../../model/age/aoi-survey-error.h"
#include "../../model/scheduler/analysis/aoi-extras.h"
#include "../../model/scheduler/aoi-cells.h"
#include "../../model/scheduler/aoi-timed-access.h"
#include "../files/aoi-source-table-file.h"
#include "aoi-goals.h"
#include "aoi-study-table.h"

#include "ns3/aoi-age-tracer.h"
#include "ns3/aoi-clock.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

#include <tuple>
#include <utility>

namespace ns3::aoi::detail
{
namespace
{

/// Turns the options that stand for attributes into those attributes' defaults.
Defaults
Shorthands(const StudyOptions& options)
{
    Defaults defaults;
    const auto addTime =
        [&](const char* option, const std::optional<double>& seconds, const char* attribute) {
            if (seconds)
            {
                defaults[Concat("ns3::aoi::", attribute)] = TimeAttribute(*seconds, option);
            }
        };
    if (!options.wakeUpRadio.empty())
    {
        const WakeUpRadio radio = FindWakeUpRadio(options.wakeUpRadio);
        addTime("--wakeUpRadio", radio.signalTime, "Radio::SignalTime");
        addTime("--wakeUpRadio", radio.startUpTime, "Radio::StartUpTime");
    }
    addTime("--signalTime", options.signalTime, "Radio::SignalTime");
    addTime("--startUpTime", options.startUpTime, "Radio::StartUpTime");
    addTime("--timeout", options.timeout, "PollingNetDevice::Timeout");
    addTime("--threshold", options.threshold, "AgeTracer::Threshold");
    addTime("--warmUp", options.warmUp, "AgeTracer::WarmUp");
    if (options.battery)
    {
        defaults["ns3::aoi::Battery::InitialEnergy"] = FormatNumber(*options.battery);
    }
    if (options.idealFeedback)
    {
        defaults["ns3::aoi::BaseStationApplication::IdealFeedback"] = "true";
    }
    return defaults;
}

double
DefaultSeconds(TypeId type, const char* attribute)
{
    TypeId::AttributeInformation information;
    type.LookupAttributeByName(attribute, &information);
    return DynamicCast<const TimeValue>(information.initialValue)->Get().GetDouble() /
           TicksPerSecond();
}

} // namespace

Source
RowDefaults(const StudyOptions& options)
{
    if (!(options.wakeUpMiss >= 0 && options.wakeUpMiss <= 1))
    {
        Fail("the probability of a missed wake-up must be from 0 to 1, not ", options.wakeUpMiss);
    }
    ToTime(options.burstLength.value_or(0), "--burstLength");
    ToTime(options.monitorDelay.value_or(0), "--monitorDelay");
    if (const double loss = options.monitorLoss.value_or(0); !(loss >= 0 && loss < 1))
    {
        Fail("--monitorLoss must be at least 0 and below 1, not ", loss);
    }
    Source defaults;
    defaults.monitorDelay = options.monitorDelay;
    defaults.monitorLoss = options.monitorLoss;
    defaults.missProbability = options.wakeUpMiss < 1 ? options.wakeUpMiss : 0;
    defaults.burstLength = options.burstLength.value_or(0);
    return defaults;
}

RadioEnergyHelper
MakeEnergyHelper(const Setup& setup)
{
    // Apply the user's attributes again, since the transceiver's preset overrides their defaults.
    RadioEnergyHelper energy(setup.transceiver);
    const std::string prefix = "ns3::aoi::RadioEnergyModel::";
    for (const auto& [name, value] : setup.attributes)
    {
        if (name.rfind(prefix, 0) == 0)
        {
            energy.SetAttribute(name.substr(prefix.size()), StringValue(value));
        }
    }
    return energy;
}

void
Warn(const StudyOptions& options, const std::string& warning)
{
    (options.warn ? options.warn : PrintWarning)(warning);
}

void
Warn(const StudyOptions& options, const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
    {
        Warn(options, warning);
    }
}

StudyOptions
KeepingWarnings(StudyOptions options, std::vector<std::string>& kept)
{
    options.warn = [listener = options.warn, &kept](const std::string& warning) {
        if (NoteOnce(kept, warning))
        {
            (listener ? listener : PrintWarning)(warning);
        }
    };
    return options;
}

Preparation::Preparation(StudyInput input)
    : m_input(std::move(input)),
      m_splitForBest(m_input.sources),
      m_assumed(m_input.sources)
{
    m_input.options = KeepingWarnings(std::move(m_input.options), m_input.warnings);
    const StudyOptions& options = m_input.options;
    m_setup.attributes = ChangedDefaults();
    Apply(options.attributes);
    Apply(Shorthands(options));

    m_setup.scenario =
        options.scenario == Scenario::UPLINK ? m_input.sources.GetScenario() : options.scenario;
    m_setup.seed = RngSeedManager::GetSeed();
    m_input.sources = WithAccessOf(options, m_input.sources);
    m_setup.wakeUp =
        !IsTimed(m_input.sources) && (options.wakeUp || options.wakeUpMiss != 0 ||
                                      Configures(m_setup.attributes, "ns3::aoi::Radio"));
    // Keep the two cases that a table cannot express: every signal missed, and outages of length 0.
    m_setup.wakeUpMiss = options.wakeUpMiss == 1 ? 1 : 0;
    m_setup.burstLength = options.burstLength == 0 ? options.burstLength : std::nullopt;
    m_setup.threshold = DefaultSeconds(AgeTracer::GetTypeId(), "Threshold");
    m_setup.transceiver = options.energy;
    m_setup.objective = options.design.objective;
    m_setup.everySource = options.everySource;
    m_setup.quantiles = options.quantiles;
    CreateObject<AgeTracer>()->SetQuantiles(options.quantiles); // Throws on a bad level

    ApplyTxPower();
    CompleteTables();
    const Strategy* strategy =
        IsEmpty(options.schedule) ? &GetStrategy(options.scheduler) : nullptr;
    if (strategy != nullptr && options.ownSplit)
    {
        SplitFor(options.scheduler);
    }
    else if (strategy != nullptr && m_setup.objective != DesignObjective::MEAN &&
             options.scheduler != "best")
    {
        Warn(options,
             options.scheduler + " is judged by --objective, but only best designs for it");
    }
    else if (strategy != nullptr && options.channels > 1 && strategy->splitsLike != nullptr)
    {
        Warn(options,
             "the split into channels is the one that suits best; --ownSplit gives " +
                 options.scheduler + " its own, as compare does");
    }
    CheckStoredCells(m_input, m_assumed);
    WarnOfIdleLimits(m_assumed, options);
}

void
Preparation::SplitFor(const std::string& scheduler)
{
    m_input.options.scheduler = scheduler;
    // A rival's own split suits its mean age. With another objective, all share that of best.
    if (m_setup.objective == DesignObjective::MEAN)
    {
        Assume(SplitForStrategy(m_splitForBest, GetStrategy(scheduler), m_input.options.design));
    }
}

/// Gives the tables their poll time, budget and defaults. The cells come last, since the best
/// base station and channel of a source depend on all of these.
void
Preparation::CompleteTables()
{
    const StudyOptions& options = m_input.options;
    SourceTable& sources = m_input.sources;
    const double pollTime = ResolvePollTime(sources);
    const Budget budget = ResolveBudget(sources.GetBudget());
    Source defaults = m_input.hasRowDefaults ? Source() : RowDefaults(options);
    defaults.timeout = DefaultSeconds(PollingNetDevice::GetTypeId(), "Timeout");
    const auto complete = [&](const SourceTable& table) {
        const SourceTable slotted =
            (IsTimed(sources) ? table.WithTimedAccess(pollTime) : table.WithPollTime(pollTime))
                .WithScenario(m_setup.scenario.value());
        CheckSurveyFits(slotted);
        return WithDefaults(slotted.WithBudget(budget), defaults);
    };
    sources = complete(sources);
    if (auto choices = std::exchange(m_input.choices, {}); !choices.empty())
    {
        for (std::vector<Source>& rows : choices)
        {
            FillDefaults(rows, defaults);
        }
        sources = AssignToBaseStations(sources, choices, std::max(1U, options.channels));
        if (m_setup.objective != DesignObjective::MEAN)
        {
            Warn(options,
                 "each node joins the base station that suits the mean age, whatever the "
                 "objective; bounds and proofs hold only for that choice");
        }
    }
    sources = WithStoredChannels(sources, m_input.split);
    const SourceTable assumed =
        options.assumed ? complete(CompleteAssumed(*options.assumed, sources, options)) : sources;
    m_splitForBest = WithChannelsOf(m_input, WithGoals(assumed, options, m_setup.threshold));
    Assume(m_splitForBest);
}

void
Preparation::Assume(const SourceTable& table)
{
    m_assumed = table;
    m_setup.sources = m_input.options.assumed ? WithGoalOf(table, m_input.sources) : table;
}

/// Turns the power into the attribute TxCurrent, unless the user has set that. A result stores it
/// with the other attributes.
void
Preparation::ApplyTxPower()
{
    const StudyOptions& options = m_input.options;
    const std::string attribute = "ns3::aoi::RadioEnergyModel::TxCurrent";
    if (!options.txPower || options.energy.empty() || m_setup.scenario != Scenario::UPLINK ||
        m_setup.attributes.count(attribute) > 0)
    {
        return;
    }
    const TxCurrent current = FindTxCurrent(options.energy, *options.txPower);
    if (!current.warning.empty())
    {
        Warn(options, current.warning);
    }
    if (!current.isPreset)
    {
        Apply({{attribute, FormatNumber(current.amperes)}});
    }
}

Budget
Preparation::ResolveBudget(Budget budget) const
{
    const StudyOptions& options = m_input.options;
    for (const auto& [option, given, limit] :
         {std::tuple("--dutyCycle", options.dutyCycle, &budget.dutyCycle),
          std::tuple("--baseDutyCycle", options.baseDutyCycle, &budget.baseDutyCycle),
          std::tuple("--stationDutyCycle", options.stationDutyCycle, &budget.stationDutyCycle),
          std::tuple("--batteryLife", options.batteryLife, &budget.batteryLife)})
    {
        if (given == 0)
        {
            Fail(option, " must be above 0");
        }
        *limit = given.value_or(*limit);
    }
    const auto radios = m_setup.wakeUp || IsTimed(m_input.sources)
                            ? std::optional(RadioHelper().For(m_input.sources))
                            : std::nullopt;
    if (radios)
    {
        budget.startUpTime = radios->GetStartUpTime();
    }
    if (!m_setup.transceiver.empty())
    {
        budget.power =
            MakeEnergyHelper(m_setup).GetPower(m_setup.scenario.value_or(Scenario::UPLINK), radios);
    }
    else if (options.battery || Configures(options.attributes, "ns3::aoi::Battery") ||
             Configures(options.attributes, "ns3::aoi::RadioEnergyModel"))
    {
        Fail("a battery or a radio's currents go only with --energy=cc2420 or --energy=sx1276");
    }
    return budget;
}

void
Preparation::Apply(const Defaults& defaults)
{
    m_defaults.Set(defaults);
    for (const auto& [name, value] : defaults)
    {
        m_setup.attributes[name] = value;
    }
}

/// Returns the poll time. With wake-up radios it is the signal time plus the start-up time, so a
/// given poll time sets the signal time if the user has not.
double
Preparation::ResolvePollTime(const SourceTable& sources)
{
    const double given = sources.GetPollTime();
    if (!m_setup.wakeUp)
    {
        return given;
    }
    const std::string signal = "ns3::aoi::Radio::SignalTime";
    const double parts = RadioHelper().GetPollTime();
    if (given > parts && m_setup.attributes.count(signal) == 0)
    {
        Apply({{signal, TimeAttribute(given - parts, "the signal time")}});
    }
    const double total = RadioHelper().GetPollTime();
    if (given > 0 && std::abs(given - total) > TimeStep(1).GetSeconds())
    {
        Fail("--pollTime is ",
             given,
             " s, but the radios' signal and start-up time add up to ",
             total,
             " s");
    }
    if (total == 0 && RangeOfPollTimes(sources.WithPollTime(0)).first == 0)
    {
        Warn(m_input.options,
             "the radios wake in no time, which no real one does; give --wakeUpRadio, or "
             "--signalTime and --startUpTime");
    }
    return total;
}

} // namespace ns3::aoi::detail
