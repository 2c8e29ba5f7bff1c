#pragma once

#include "ambuplan/travel/road_map.hpp"
#include "ambuplan/travel/travel.hpp"

namespace ambuplan::detail {

/// The map's roads as Travel::road_lines() describes them, without the bends too slight to see.
[[nodiscard]] std::vector<RoadLine> lines_to_draw(const RoadMap& map, Location south_west, Location north_east,
                                                  std::size_t max_vertices);

}  // namespace ambuplan::detail
