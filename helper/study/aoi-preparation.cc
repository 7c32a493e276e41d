// SPDX-License-Identifier: GPL-2.0-only

#include "aoi-preparation.h"

#include "../files/aoi-source-table-file.h"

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

/// Returns the assumed table, with missing cells, duty cycles and deadlines from the real one.
SourceTable
CompleteAssumed(const SourceTable& assumed, const SourceTable& sources, const StudyOptions& options)
{
    if (assumed.GetN() != sources.GetN())
    {
        Fail("the assumed table has ",
             assumed.GetN(),
             " rows, but the simulated one has ",
             sources.GetN());
    }
    std::vector<Source> rows = assumed.GetSources();
    bool warned = false;
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        Source& row = rows[n];
        const Source& real = sources[n];
        row.cell = row.cell.empty() ? real.cell : row.cell;
        row.dutyCycle = row.dutyCycle > 0 ? row.dutyCycle : real.dutyCycle;
        row.deadline = row.deadline > 0 ? row.deadline : real.deadline;
        const std::string number = std::to_string(n + 1);
        if (row.name != real.name && row.name != number && real.name != number &&
            !std::exchange(warned, true))
        {
            Warn(options,
                 Concat("the assumed table's rows are paired by their place, so its ",
                        Quote(row.name),
                        " stands for ",
                        Quote(real.name)));
        }
    }
    return assumed.WithSources(std::move(rows))
        .WithChannels((assumed[0].cell.empty() ? sources : assumed).GetChannels());
}

/// Warns of duty cycle limits that can have no effect.
void
WarnOfIdleLimits(const SourceTable& sources, const StudyOptions& options)
{
    const Budget& budget = sources.GetBudget();
    const bool uplink = sources.GetScenario() == Scenario::UPLINK;
    if (budget.dutyCycle > 0 && !uplink)
    {
        Warn(options, "nodes do not transmit in the downlink, so their duty cycle limits nothing");
    }
    if (budget.baseDutyCycle > 0 && uplink && sources.GetPollTime() <= budget.startUpTime)
    {
        Warn(options,
             "polls take no time, so the base station's duty cycle limits nothing; give "
             "--pollTime or --wakeUpRadio");
    }
}

/// Returns the real table with the assumed weights, deadlines and cells. These are goals and not
/// properties of a link, so the simulation and the analysis must share them.
SourceTable
WithGoalOf(const SourceTable& assumed, const SourceTable& sources)
{
    std::vector<Source> rows = sources.GetSources();
    for (uint32_t n = 0; n < rows.size(); ++n)
    {
        rows[n].weight = assumed[n].weight;
        rows[n].deadline = assumed[n].deadline;
        rows[n].cell = assumed[n].cell;
    }
    return sources.WithSources(std::move(rows)).WithChannels(assumed.GetChannels());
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
    Source defaults;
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

Preparation::Preparation(const SourceTable& sources, const StudyOptions& options)
{
    m_setup.attributes = ChangedDefaults();
    Apply(options.attributes);
    Apply(Shorthands(options));

    const Scenario scenario =
        options.scenario == Scenario::UPLINK ? sources.GetScenario() : options.scenario;
    m_setup.scenario = scenario;
    m_setup.seed = RngSeedManager::GetSeed();
    m_setup.wakeUp = options.wakeUp || options.wakeUpMiss != 0 ||
                     Configures(m_setup.attributes, "ns3::aoi::Radio");
    // Keep the two cases that a table cannot express: every signal missed, and outages of length 0.
    m_setup.wakeUpMiss = options.wakeUpMiss == 1 ? 1 : 0;
    m_setup.burstLength = options.burstLength == 0 ? options.burstLength : std::nullopt;
    m_setup.threshold = DefaultSeconds(AgeTracer::GetTypeId(), "Threshold");
    m_setup.transceiver = options.energy;
    m_setup.quantiles = options.quantiles;
    CreateObject<AgeTracer>()->SetQuantiles(options.quantiles); // Throws on a bad level

    const double pollTime = ResolvePollTime(sources.GetPollTime(), options);
    const Budget budget = ResolveBudget(sources.GetBudget(), options);
    Source defaults = RowDefaults(options);
    defaults.timeout = DefaultSeconds(PollingNetDevice::GetTypeId(), "Timeout");
    const auto complete = [&](const SourceTable& table) {
        return WithDefaults(table.WithPollTime(pollTime).WithScenario(scenario).WithBudget(budget),
                            defaults);
    };
    SourceTable planned =
        complete(options.assumed ? CompleteAssumed(*options.assumed, sources, options) : sources);
    if (options.channels != 1)
    {
        planned = SplitIntoChannels(planned, options.channels);
    }
    const Strategy* strategy =
        IsEmpty(options.schedule) ? &GetStrategy(options.scheduler) : nullptr;
    if (strategy != nullptr && options.ownSplit)
    {
        planned = SplitForStrategy(planned, *strategy, options.design);
    }
    else if (strategy != nullptr && options.channels > 1 && strategy->splitsLike != nullptr)
    {
        Warn(options,
             "the split into channels is the one that suits best; --ownSplit gives " +
                 options.scheduler + " its own, as compare does");
    }
    WarnOfIdleLimits(planned, options);
    if (options.assumed)
    {
        m_assumed = planned;
    }
    m_setup.sources = options.assumed ? WithGoalOf(planned, complete(sources)) : planned;
}

Budget
Preparation::ResolveBudget(Budget budget, const StudyOptions& options) const
{
    for (const auto& [option, given, limit] :
         {std::tuple("--dutyCycle", options.dutyCycle, &budget.dutyCycle),
          std::tuple("--baseDutyCycle", options.baseDutyCycle, &budget.baseDutyCycle),
          std::tuple("--batteryLife", options.batteryLife, &budget.batteryLife)})
    {
        if (given == 0)
        {
            Fail(option, " must be above 0");
        }
        *limit = given.value_or(*limit);
    }
    const auto radios = m_setup.wakeUp ? std::optional(RadioHelper()) : std::nullopt;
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
Preparation::ResolvePollTime(double given, const StudyOptions& options)
{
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
    if (total == 0)
    {
        Warn(options,
             "the radios wake in no time, which no real one does; give --wakeUpRadio, or "
             "--signalTime and --startUpTime");
    }
    return total;
}

} // namespace ns3::aoi::detail
