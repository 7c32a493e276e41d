// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_POLLING_HELPER_H
#define AOI_POLLING_HELPER_H

#include "ns3/aoi-polling-net-device.h"
#include "ns3/aoi-polling-policy.h"
#include "ns3/aoi-schedulers.h"
#include "ns3/application-container.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"
#include "ns3/trace-helper.h"

#include <map>

namespace ns3::aoi
{

/// @addtogroup aoi-helper
/// @{

/**
 * Builds a cell: a base station, one node for each row of a source table, and their links.
 *
 * Every Install method returns the base station's application, then the nodes' in table order.
 * Policies, error models and streams have state, so one that is handed in serves one cell.
 */
class PollingHelper : public PcapHelperForDevice, public AsciiTraceHelperForDevice
{
  public:
    /// A cell that repeats a pattern. Throws if the pattern does not fit the table.
    PollingHelper(SourceTable sources, Pattern pattern);

    /// A cell that follows what Design() returned.
    PollingHelper(SourceTable sources, Schedule schedule);

    /// A cell with any policy.
    PollingHelper(SourceTable sources, Ptr<PollingPolicy> policy);

    /// Sets an attribute of the BaseStationApplication.
    void SetBaseStationAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of each NodeApplication.
    void SetNodeAttribute(const std::string& name, const AttributeValue& value);

    /// Replaces one source's service time, in seconds. The table should give its mean and scov.
    void SetServiceTime(uint32_t source, Ptr<RandomVariableStream> seconds);

    /// Replaces one source's error model.
    void SetErrorModel(uint32_t source, Ptr<ErrorModel> model);

    /// Gives outages of this mean length to the other links that have no burst length in the table.
    /// The analysis reads the table alone, so it does not cover them.
    void SetBurstLength(const Time& length);

    /// Scenario A, on a new PollingChannel.
    ApplicationContainer InstallUplink(Ptr<Node> baseStation, const NodeContainer& nodes);

    /// Scenario B, on a new PollingChannel.
    ApplicationContainer InstallDownlink(Ptr<Node> baseStation, const NodeContainer& nodes);

    /// Scenario A over existing devices, such as Wi-Fi's. The table's links then only inform the
    /// policy.
    ApplicationContainer InstallUplink(Ptr<NetDevice> baseStation, const NetDeviceContainer& nodes);

    /// Scenario B over existing devices.
    ApplicationContainer InstallDownlink(Ptr<NetDevice> baseStation,
                                         const NetDeviceContainer& nodes);

    /**
     * Every cell of the table on a PollingChannel of its own, in the table's scenario.
     * @param baseStations One node for each cell, or one for all.
     * @param nodes One for each row.
     * @return The cells, in the order of SourceTable::GetCells().
     */
    std::vector<ApplicationContainer> InstallCells(const NodeContainer& baseStations,
                                                   const NodeContainer& nodes);

    /// AssignStreams() for all of them.
    static int64_t AssignCellStreams(const std::vector<ApplicationContainer>& cells,
                                     int64_t stream);

    /// The devices of a cell, in the order of its applications.
    static NetDeviceContainer GetDevices(const ApplicationContainer& cell);

    /// Fixes a cell's random streams, and returns their number. Install any radios first.
    static int64_t AssignStreams(const ApplicationContainer& cell, int64_t stream);

  private:
    ApplicationContainer Install(Ptr<Node> baseStation,
                                 const NodeContainer& nodes,
                                 Scenario scenario);
    ApplicationContainer Install(Ptr<NetDevice> baseStation,
                                 const NetDeviceContainer& nodes,
                                 Scenario scenario);
    void NoteInstall();
    void ConfigureLink(PollingNetDevice& device, uint32_t source) const;
    void CheckSource(uint32_t source) const;

    void EnablePcapInternal(std::string prefix,
                            Ptr<NetDevice> device,
                            bool promiscuous,
                            bool explicitFilename) override;
    void EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                             std::string prefix,
                             Ptr<NetDevice> device,
                             bool explicitFilename) override;

    SourceTable m_sources;       ///< The cell's rows
    Schedule m_schedule;         ///< Unless there is m_policy
    Ptr<PollingPolicy> m_policy; ///< The user's own
    ObjectFactory m_baseStationFactory{"ns3::aoi::BaseStationApplication"}; ///< Its attributes
    ObjectFactory m_nodeFactory{"ns3::aoi::NodeApplication"};               ///< Their attributes
    std::map<uint32_t, Ptr<RandomVariableStream>> m_serviceTimes;           ///< The user's own
    std::map<uint32_t, Ptr<ErrorModel>> m_errorModels;                      ///< The user's own
    std::optional<Time> m_burstLength; ///< None for independent losses
    bool m_installed = false;          ///< A cell has been built
};

/// @}

} // namespace ns3::aoi

#endif // AOI_POLLING_HELPER_H
