#pragma once

#include <cstdint>
#include <vector>

#include "ambuplan/travel/graph.hpp"
#include "ambuplan/travel/road_map.hpp"

namespace ambuplan::detail {

/// The part of a road between two junctions. Nodes that only give it its shape are not vertices.
struct Link {
    Road road;
    Vertex from = 0;
    Vertex to = 0;
    double metres = 0;
};

/// The main network of a map: the longest set of roads on which every place can be reached from every other.
struct RoadNetwork {
    explicit RoadNetwork(RoadMap roads);

    RoadMap map;
    std::vector<Link> links;
    Graph graph;
};

/// The time to drive a distance; `never` at a speed of 0.
[[nodiscard]] Milliseconds driving_time(double metres, double kmh);

}  // namespace ambuplan::detail
