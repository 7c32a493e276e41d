// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_SOURCE_TABLE_H
#define AOI_SOURCE_TABLE_H

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aoi
{

/// @addtogroup aoi-scheduler
/// @{

/// The most sources that a table may hold.
constexpr uint32_t MAX_SOURCES = 4'000'000;

/// The shape of a service time, fitted to its mean and scov (squared coefficient of variation).
enum class Distribution
{
    AUTOMATIC,       ///< Deterministic at scov 0, exponential at 1, otherwise gamma
    DETERMINISTIC,   ///< scov = 0
    EXPONENTIAL,     ///< scov = 1
    GAMMA,           ///< scov > 0
    LOGNORMAL,       ///< scov > 0
    UNIFORM,         ///< 0 < scov <= 1/3
    HYPEREXPONENTIAL ///< scov >= 1; two phases with balanced means
};

/// The name used in files; empty for AUTOMATIC.
std::string ToString(Distribution distribution);

/// The inverse of ToString(). Throws on an unknown name.
Distribution ParseDistribution(const std::string& name);

/// How a source spaces its samples, if it does not sample on demand.
enum class Sampling
{
    POISSON, ///< At exponential intervals
    PERIODIC ///< At equal intervals
};

/// The name used in files.
std::string ToString(Sampling sampling);

/// The inverse of ToString(). Throws on an unknown name.
Sampling ParseSampling(const std::string& name);

/// Which way updates travel.
enum class Scenario
{
    UPLINK,  ///< The paper's Scenario A: the base station polls; the node samples and answers
    DOWNLINK ///< The paper's Scenario B: the base station samples and sends, with no answer
};

/// How a node learns that its slot has come.
enum class Access
{
    POLLED, ///< The base station polls or wakes the node
    TIMED   ///< The node knows the pattern and has a clock; the base station only listens
};

/// One node and its link.
struct Source
{
    std::string name;           ///< Empty means the row number
    double weight = 1;          ///< Importance, on any scale
    double meanService = 0;     ///< Mean service time in seconds
    double scov = 0;            ///< Variance of the service time over its squared mean
    double dropProbability = 0; ///< Chance that a packet is lost
    Distribution distribution = Distribution::AUTOMATIC; ///< Shape of the service time
    double missProbability = 0; ///< Chance that the node misses its poll or wake-up
    double timeout = 0;         ///< Uplink: seconds waited after a miss; 0 is one service time
    double burstLength = 0;     ///< Mean seconds of an outage; 0 is independent losses
    double sampleInterval = 0;  ///< Mean seconds between samples; 0 samples on demand
    Sampling sampling = Sampling::POISSON; ///< How those samples are spaced
    double deadline = 0;  ///< The age in seconds whose exceedance is reported; 0 for none
    double dutyCycle = 0; ///< Largest share of time that the node may transmit; 0 uses the Budget's
    std::string cell{};   ///< Sources with the same text share a channel
    /// Seconds from the start of this source's slot to its sample; none uses the table's poll time.
    std::optional<double> pollTime{};
    /// The share of the misses in which the node did transmit, but its answer was lost. On ns-3's
    /// own devices such a slot lasts the timeout too. It counts for airtime and energy only.
    double lostAnswers = 0;
    /// The number of slots from which a LinkMeter estimated this row on ns-3's own devices, or 0.
    double surveyedSlots = 0;
    /// How that survey used the devices: "uplink", "downlink" or "timed". If it is not empty, a
    /// cell or a study refuses to use the row in another way.
    std::string surveyedAs{};
    /// The share of time that the age may be above the deadline. None means 0.
    std::optional<double> tolerance{};
    /// Uplink: seconds from the base station to the monitor, where the age is kept. None means 0.
    std::optional<double> monitorDelay{};
    /// Uplink: the chance that an update is lost on the way to the monitor. None means 0.
    std::optional<double> monitorLoss{};
};

/// What a node draws from its battery. RadioEnergyHelper::GetPower() gives that of a transceiver.
struct NodePower
{
    double capacity = 0; ///< Joules in the battery
    double idle = 0;     ///< Watts between the node's slots
    double wakeUp = 0;   ///< Joules above idle, for each poll that the node hears
    double active = 0;   ///< Watts above idle, during the node's service time
};

/// The limits on airtime and energy that a schedule must keep. Zero means no limit.
struct Budget
{
    double dutyCycle = 0;     ///< Share of time that a node may transmit, if its row gives none
    double baseDutyCycle = 0; ///< Share of time that each cell's base station may transmit
    double batteryLife = 0;   ///< Seconds that each node must last; it requires `power`
    std::optional<NodePower> power{}; ///< Without a batteryLife, it only serves to predict one
    double startUpTime = 0; ///< Seconds of the poll time in which the base station is silent
    /// Share of time that a base station may transmit, summed over its channels. A design gives
    /// each channel of SplitIntoChannels() an equal part.
    double stationDutyCycle = 0;
};

/// The sources of a table that share a channel. Cells do not interfere with each other.
struct Cell
{
    std::string name;           ///< Empty if the table names none
    std::vector<uint32_t> rows; ///< The cell's sources, counted from 0, in ascending order
};

/**
 * The sources of a network, checked once and then constant. It is cheap to copy.
 *
 * The poll time, the scenario and the budget travel with the table, so that design, analysis and
 * simulation cannot disagree on them.
 */
class SourceTable
{
  public:
    /// Throws if there is no source, or if a value is out of range. Times are seconds.
    explicit SourceTable(std::vector<Source> sources, double pollTime = 0);

    /// A copy of the table with a poll or wake-up of this many seconds before each sample. A
    /// source that has its own poll time keeps it.
    SourceTable WithPollTime(double pollTime) const;

    /// A copy of the table with timed access. A guard time of this many seconds begins each slot,
    /// and takes the place of the poll time. Throws for the downlink, and if a row has a random
    /// service time, misses, a timeout or a poll time.
    SourceTable WithTimedAccess(double guardTime) const;

    /// A copy of the table in this scenario. Timeouts apply in the uplink only. Throws for the
    /// downlink if a row has a monitor's delay or loss.
    SourceTable WithScenario(Scenario scenario) const;

    /// The same sources within this budget. Throws if a value is out of range.
    SourceTable WithBudget(const Budget& budget) const;

    /// Other sources, with the same poll time, access, scenario and budget.
    SourceTable WithSources(std::vector<Source> sources) const;

    /// @internal Notes that the cells are one of many possible splits of each base station's
    /// sources among so many channels. The lower bound then covers every split.
    SourceTable WithChannels(uint32_t channels) const;

    /// The number of sources.
    uint32_t GetN() const
    {
        return static_cast<uint32_t>(m_rows->sources.size());
    }

    /// A source, counted from 0, with its name and distribution filled in.
    const Source& operator[](uint32_t source) const
    {
        return m_rows->sources.at(source);
    }

    /// All sources, with their weights as given.
    const std::vector<Source>& GetSources() const
    {
        return m_rows->sources;
    }

    /// The weights, scaled to sum to 1.
    const std::vector<double>& GetWeights() const
    {
        return m_rows->weights;
    }

    /// Seconds from the start of a slot to its sample, for sources without their own poll time.
    /// With timed access, this is the guard time.
    double GetPollTime() const
    {
        return m_pollTime;
    }

    /// Seconds from the start of this source's slot to its sample.
    double GetPollTimeOf(uint32_t source) const
    {
        return (*this)[source].pollTime.value_or(m_pollTime);
    }

    /// Polled, unless WithTimedAccess() said otherwise.
    Access GetAccess() const
    {
        return m_access;
    }

    /// The uplink, unless WithScenario() said otherwise.
    Scenario GetScenario() const
    {
        return m_scenario;
    }

    /// No limits, unless WithBudget() gave some.
    const Budget& GetBudget() const
    {
        return m_budget;
    }

    /// The cells, in the order of their first rows. There is at least one.
    const std::vector<Cell>& GetCells() const
    {
        return m_rows->cells;
    }

    /// @internal The number of channels given to WithChannels(), or 0.
    uint32_t GetChannels() const
    {
        return m_channels;
    }

  private:
    struct Rows
    {
        std::vector<Source> sources;
        std::vector<double> weights; ///< Scaled to sum to 1
        std::vector<Cell> cells;
    };

    std::shared_ptr<const Rows> m_rows;     ///< Shared among copies
    double m_pollTime;                      ///< Seconds
    Scenario m_scenario = Scenario::UPLINK; ///< Which way updates travel
    Budget m_budget;                        ///< Applies to every cell
    uint32_t m_channels = 0;                ///< Channels per base station; see WithChannels()
    Access m_access = Access::POLLED;       ///< How a node learns of its slot
};

/// One of the paper's massive scenarios: ms1, ms2, ms2-even, ms3 or ms4.
SourceTable MakePreset(const std::string& name, uint32_t nodes);

namespace detail
{
/// The source with its distribution resolved. Throws, naming the column, on a bad value.
Source CheckSource(Source source);

/// Weights scaled to sum to 1. Throws unless all are positive and finite.
std::vector<double> NormaliseWeights(std::vector<double> weights);
} // namespace detail

/// @}

} // namespace ns3::aoi

#endif // AOI_SOURCE_TABLE_H
