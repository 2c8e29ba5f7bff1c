#include "ambuplan/travel/road_lines.hpp"

#include <algorithm>
#include <utility>

#include "ambuplan/travel/geometry.hpp"

namespace ambuplan::detail {
namespace {

constexpr double tolerance_metres = 6;
/// Bounds the work on a long straight road.
constexpr std::uint32_t max_skipped_nodes = 32;

bool straight_between(const RoadMap& map, std::uint32_t first, std::uint32_t last) {
    const Location from = map.at(first);
    const Location to = map.at(last);
    for (std::uint32_t step = first + 1; step < last; ++step) {
        const Location node = map.at(step);
        if (metres_between(node, part_way(from, to, closest_share(from, to, node))) > tolerance_metres) return false;
    }
    return true;
}

std::vector<Location> simplified(const RoadMap& map, const Road& road) {
    std::vector<Location> path{map.at(road.begin)};
    std::uint32_t kept = road.begin;
    for (std::uint32_t step = road.begin + 1; step < road.end; ++step) {
        if (step + 1 < road.end && step - kept < max_skipped_nodes && straight_between(map, kept, step + 1)) continue;
        path.push_back(map.at(step));
        kept = step;
    }
    return path;
}

bool overlaps(const RoadMap& map, const Road& road, Location south_west, Location north_east) {
    Location low = map.at(road.begin);
    Location high = low;
    for (std::uint32_t step = road.begin + 1; step < road.end; ++step) {
        const Location node = map.at(step);
        low = {std::min(low.lat, node.lat), std::min(low.lon, node.lon)};
        high = {std::max(high.lat, node.lat), std::max(high.lon, node.lon)};
    }
    return low.lat <= north_east.lat && high.lat >= south_west.lat && low.lon <= north_east.lon &&
           high.lon >= south_west.lon;
}

}  // namespace

std::vector<RoadLine> lines_to_draw(const RoadMap& map, Location south_west, Location north_east,
                                    std::size_t max_vertices) {
    std::vector<RoadLine> lines;
    std::size_t vertices = 0;
    for (int rank = 0; rank <= 2; ++rank) {
        const std::size_t more_important = lines.size();
        for (const Road& road : map.roads) {
            if (road.use.rank != rank || !overlaps(map, road, south_west, north_east)) continue;
            lines.push_back({rank, simplified(map, road)});
            vertices += lines.back().path.size();
            if (vertices > max_vertices) {
                // A rank drawn in part would look like gaps in the map.
                lines.resize(more_important);
                return lines;
            }
        }
    }
    return lines;
}

}  // namespace ambuplan::detail
