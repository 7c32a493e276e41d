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
#include "ns3/socket.h"
#include "ns3/trace-helper.h"

#include <map>

namespace ns3::aoi
{

/// @addtogroup aoi-helper
/// @{

/**
 * Builds a cell: a base station, one node for each row of a source table, and their links.
 *
 * Every Install method returns the base station's application, then the nodes' in table order. A
 * policy, error model or random variable has state, so one that is passed in serves only one cell.
 * For an uplink with no polls, give the helper a table from SourceTable::WithTimedAccess().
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

    /// Replaces one source's service time, in seconds. The table should give that variable's mean
    /// and scov (variance over squared mean), because the analysis reads only the table.
    void SetServiceTime(uint32_t source, Ptr<RandomVariableStream> seconds);

    /// Replaces one source's error model.
    void SetErrorModel(uint32_t source, Ptr<ErrorModel> model);

    /// Gives outages of this mean length to each link that has neither its own error model nor a
    /// burst length in the table. The analysis reads only the table, so it does not cover these
    /// outages.
    void SetBurstLength(const Time& length);

    /// Installs an uplink on a new PollingChannel: the base station polls, and the nodes answer.
    ApplicationContainer InstallUplink(Ptr<Node> baseStation, const NodeContainer& nodes);

    /// Installs a downlink on a new PollingChannel: the base station sends updates to the nodes.
    ApplicationContainer InstallDownlink(Ptr<Node> baseStation, const NodeContainer& nodes);

    /// Installs an uplink over existing devices, such as Wi-Fi's. The devices then decide delays
    /// and losses, and the table's links only inform the policy.
    ApplicationContainer InstallUplink(Ptr<NetDevice> baseStation, const NetDeviceContainer& nodes);

    /// Installs a downlink over existing devices, which decide delays and losses.
    ApplicationContainer InstallDownlink(Ptr<NetDevice> baseStation,
                                         const NetDeviceContainer& nodes);

    /**
     * Installs each cell of the table on a PollingChannel of its own, in the table's scenario.
     * @param baseStations One node for each cell, or one for all.
     * @param nodes One node for each row.
     * @return The cells, in the order of SourceTable::GetCells().
     */
    std::vector<ApplicationContainer> InstallCells(const NodeContainer& baseStations,
                                                   const NodeContainer& nodes);

    /// Installs each cell over existing devices: one device for each cell or one for all, and one
    /// for each row. You must keep the cells from interfering, for example by their frequencies.
    std::vector<ApplicationContainer> InstallCells(const NetDeviceContainer& baseStations,
                                                   const NetDeviceContainer& nodes);

    /**
     * Makes an uplink's base station send each update that it receives into a socket of its node.
     * You connect the socket. A packet starts with an UpdateHeader, has the base station's
     * PacketSize, and is stamped with its sample's time. The table's monitor columns do not apply
     * to it. AgeTracerHelper::InstallOnMonitor() measures the ages at the far end.
     */
    static void Forward(const ApplicationContainer& cell, Ptr<Socket> socket);

    /// Fixes the random streams of all these cells, and returns the number reserved.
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
    template <typename Container>
    std::vector<ApplicationContainer> InstallEachCell(const Container& baseStations,
                                                      const Container& nodes);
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

    SourceTable m_sources;       ///< The source table
    Schedule m_schedule;         ///< The schedule, used if m_policy is null
    Ptr<PollingPolicy> m_policy; ///< The user's policy, if any
    /// Makes the base station's application.
    ObjectFactory m_baseStationFactory{"ns3::aoi::BaseStationApplication"};
    ObjectFactory m_nodeFactory{"ns3::aoi::NodeApplication"}; ///< Makes the nodes' applications
    /// The user's service times, by source.
    std::map<uint32_t, Ptr<RandomVariableStream>> m_serviceTimes;
    std::map<uint32_t, Ptr<ErrorModel>> m_errorModels; ///< The user's error models, by source
    std::optional<Time> m_burstLength; ///< The length given to SetBurstLength(), if any
    bool m_installed = false;          ///< Whether a cell has been built
};

/// @}

} // namespace ns3::aoi

#endif // AOI_POLLING_HELPER_H
