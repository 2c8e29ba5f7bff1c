#pragma once

#include <string>
#include <vector>

#include "ambuplan/instance.hpp"
#include "ambuplan/travel/geometry.hpp"
#include "ambuplan/travel/road_map.hpp"

namespace ambuplan::detail {

/// Metres east and north of latitude and longitude 0, where a degree is as wide as it is tall.
inline Location at_metres(double east, double north) {
    constexpr double degree = earth_radius_metres * radians_per_degree;
    return {north / degree, east / degree};
}

template <class Place>
std::vector<Place> places_at(const std::vector<Location>& locations) {
    std::vector<Place> places;
    places.reserve(locations.size());
    for (const Location location : locations) places.push_back({std::to_string(places.size()), location});
    return places;
}

/// At 60 km/h a kilometre takes a minute.
inline constexpr RoadUse two_way{.forward_kmh = 60, .backward_kmh = 60};
inline constexpr RoadUse one_way{.forward_kmh = 60};

struct TestRoad {
    std::vector<NodeId> path;
    RoadUse use = two_way;
};

inline RoadMap map_of(std::vector<Location> nodes, const std::vector<TestRoad>& roads) {
    RoadMap map{.nodes = std::move(nodes)};
    for (const TestRoad& road : roads) map.add_road(road.path, road.use);
    return map;
}

}  // namespace ambuplan::detail
