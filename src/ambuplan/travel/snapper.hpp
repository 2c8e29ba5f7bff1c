#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ambuplan/travel/location_index.hpp"
#include "ambuplan/travel/road_network.hpp"

namespace ambuplan::detail {

/// Where a place joins the network.
struct Snap {
    std::uint32_t link = 0;
    double along_metres = 0;  ///< From the start of the link.
    double off_metres = 0;    ///< From the place to the road.
};

/// Finds the nearest spot on a road. The network must outlive it.
class Snapper {
public:
    /// A road without frontage is chosen only where it is this much nearer than any other.
    static constexpr double no_frontage_metres = 100;

    explicit Snapper(const RoadNetwork& network);

    /// Nothing for a place farther than `max_metres` from every road, or from the box that the map was cut to.
    [[nodiscard]] std::optional<Snap> snap(Location place, double max_metres) const;

private:
    /// The segment that starts at RoadMap::road_nodes[step].
    struct Segment {
        std::uint32_t link = 0;
        std::uint32_t step = 0;
    };

    [[nodiscard]] static std::vector<Location> sample(const RoadNetwork& network, std::vector<Segment>& segments);

    const RoadNetwork* network_;
    std::vector<Segment> segments_;  ///< For each location in `samples_`.
    LocationIndex samples_;
};

}  // namespace ambuplan::detail
