// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_AGE_TRACER_HELPER_H
#define AOI_AGE_TRACER_HELPER_H

#include "ns3/aoi-age-tracer.h"
#include "ns3/aoi-source-table.h"
#include "ns3/application-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"

#include <functional>

namespace ns3::aoi
{

/// @addtogroup aoi-helper
/// @{

/// One flow of ordinary ns-3 packets. Each is a sample, taken at the time that StampSample() gave
/// it, or else when it is sent.
struct Flow
{
    Ptr<Object> sender;              ///< An application or device; or a UDP socket, or its node
    Ptr<Object> receiver;            ///< An application or device
    double weight = 1;               ///< The flow's weight in the weighted age, on any scale
    std::string sendTrace = "Tx";    ///< The sender's trace source; its first argument is a packet
    std::string receiveTrace = "Rx"; ///< The receiver's trace source; also with a packet first

    /// More receivers with receiveTrace, such as gateways of one server. The first copy to arrive
    /// counts.
    std::vector<Ptr<Object>> otherReceivers = {};
};

/// Nodes that each want the others' newest samples, as vehicles want each other's beacons.
struct Broadcast
{
    NodeContainer nodes; ///< The nodes, each of which is listed once
    /// For each node, a sender as in a Flow; null if the node only listens.
    std::vector<Ptr<Object>> senders = {};
    /// For each node, a receiver as in a Flow; null if the node only sends.
    std::vector<Ptr<Object>> receivers = {};
    /// A pair counts while its nodes are at most this many metres apart, whether or not they hear
    /// each other. With a range of 0, a pair counts from its first delivery on.
    double range = 0;
    /// Gives a pair's weight, from the indices of its sender and receiver in `nodes`. A weight of 0
    /// leaves the pair out. By default, all pairs have the same weight.
    std::function<double(uint32_t sender, uint32_t receiver)> weight = {};
    std::string sendTrace = "Tx";    ///< The senders' trace source
    std::string receiveTrace = "Rx"; ///< The receivers' trace source
};

/// Attaches an AgeTracer to a cell, or to any traffic.
class AgeTracerHelper
{
  public:
    /// Sets an attribute of the tracer.
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /// Traces the cell that a PollingHelper installed.
    Ptr<AgeTracer> Install(const ApplicationContainer& cell) const;

    /// Traces what PollingHelper::InstallCells() made of this table, with its rows as the sources.
    Ptr<AgeTracer> InstallOnCells(const SourceTable& sources,
                                  const std::vector<ApplicationContainer>& cells) const;

    /**
     * Traces sources that several cells serve, either one after another, as in a handover, or at
     * the same time. Row n of every cell is the same source, and takes its weight from the first
     * cell. No analysis covers such a run. Throws if a node of the first cell has another row in a
     * later cell.
     */
    Ptr<AgeTracer> InstallAcross(const std::vector<ApplicationContainer>& cells) const;

    /**
     * Traces the table's sources at the far end of PollingHelper::Forward(). No analysis covers the
     * network in between, so the result has no verdict.
     * @param sources The table.
     * @param cells All of the table's cells, in the order of SourceTable::GetCells().
     * @param monitor The application that receives the updates, such as a PacketSink.
     * @param receiveTrace Its trace source, whose first argument is a packet.
     * @return The tracer, which has the table's rows as its sources.
     */
    Ptr<AgeTracer> InstallOnMonitor(const SourceTable& sources,
                                    const std::vector<ApplicationContainer>& cells,
                                    Ptr<Application> monitor,
                                    const std::string& receiveTrace = "Rx") const;

    /**
     * Traces flows, each as one source, in this order. Byte tags identify the samples, and do not
     * change the run. Over TCP, a sample is delivered with its last byte. Packets that match no
     * sample are counted in the measurement's caveats. Throws if a trace source is missing or
     * cannot be connected.
     */
    Ptr<AgeTracer> InstallOnFlows(const std::vector<Flow>& flows) const;

    /**
     * Traces each pair of one node's sender and another node's receiver as a source, ordered by
     * sender and then by receiver. A pair counts only while the applications at its ends run.
     * Throws if the lists do not fit the nodes, or as InstallOnFlows() does.
     */
    Ptr<AgeTracer> InstallOnPairs(const Broadcast& broadcast) const;

  private:
    ObjectFactory m_factory{"ns3::aoi::AgeTracer"}; ///< The tracer's attributes
};

/// @}

} // namespace ns3::aoi

#endif // AOI_AGE_TRACER_HELPER_H
