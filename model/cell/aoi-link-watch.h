// SPDX-License-Identifier: GPL-2.0-only

#ifndef AOI_LINK_WATCH_H
#define AOI_LINK_WATCH_H

#include "aoi-medium.h"

#include "ns3/mobility-model.h"

#include <functional>

namespace ns3::aoi::detail
{

/// How long a reason for outside-model matters.
enum class Effect
{
    LASTING, ///< Any measurement that overlaps it is outside the model
    CHANGE   ///< Before and after may each be within it, so a change in the warm-up is harmless
};

/**
 * Looks at the links of a running cell for what the analysis does not cover.
 *
 * ns-3 announces no change of an attribute, so the watch compares a digest of each link's
 * attributes with the one that it saw last.
 */
class LinkWatch
{
  public:
    using Report = std::function<void(const char* reason, Effect effect)>;

    LinkWatch(const Medium& medium,
              const Node& base,
              const std::vector<PollingNetDevice*>& nodes,
              const SourceTable& sources,
              Report report);
    ~LinkWatch();
    LinkWatch(const LinkWatch&) = delete;
    LinkWatch& operator=(const LinkWatch&) = delete;

    /// Looks at one link, and next time at the one after it.
    void InspectNext();

    /// Looks at all links. Positions are left out while the nodes are being taken apart.
    void InspectAll(bool withPositions);

  private:
    struct Watched
    {
        PollingNetDevice* device;
        const Source* row;
        uint64_t digest;
    };

    /// A node with a MobilityModel.
    struct Place
    {
        Ptr<MobilityModel> mobility;
        Vector position;
        const PollingNetDevice* device; ///< Null for the base station
    };

    uint64_t Digest(const Station::Link& link) const;
    void Inspect(Watched& watched);
    void InspectModels(const Watched& watched) const;
    void AddPlace(const Node& node, const PollingNetDevice* device);
    void Inspect(Place& place);
    static void OnCourseChange(LinkWatch* watch, size_t place, Ptr<const MobilityModel> mobility);

    const Medium& m_medium;
    Scenario m_scenario;
    Report m_report;
    std::vector<Watched> m_links;
    std::vector<Place> m_places;
    std::vector<Callback<void, Ptr<const MobilityModel>>> m_courseSinks; ///< By place
    size_t m_inspected = 0;
};

} // namespace ns3::aoi::detail

#endif // AOI_LINK_WATCH_H
