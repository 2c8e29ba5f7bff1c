#pragma once

#include <span>
#include <string>
#include <vector>

#include "ambuplan/location.hpp"

namespace ambuplan::detail {

/// A made-up street network, as OpenStreetMap XML, that comes within a few hundred metres of every given location:
/// a grid of streets, some one-way, with faster avenues.
[[nodiscard]] std::string town_roads_osm(std::span<const Location> locations);

}  // namespace ambuplan::detail
