#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ambuplan/location.hpp"

/// Plane geometry over the short distances between neighbouring road nodes.
namespace ambuplan::detail {

inline constexpr double earth_radius_metres = 6'371'008.8;
inline constexpr double radians_per_degree = std::numbers::pi / 180;

[[nodiscard]] inline double metres_between(Location from, Location to) {
    return 1000 * distance_km(from, to);
}

/// The short way round, also across the date line.
[[nodiscard]] inline double degrees_east(Location from, Location to) {
    const double east = to.lon - from.lon;
    return east > 180 ? east - 360 : (east < -180 ? east + 360 : east);
}

[[nodiscard]] inline Location part_way(Location from, Location to, double share) {
    return {from.lat + share * (to.lat - from.lat), from.lon + share * degrees_east(from, to)};
}

/// How far along the segment, from 0 to 1, it comes closest to `place`.
[[nodiscard]] inline double closest_share(Location from, Location to, Location place) {
    const double shrink = std::cos(place.lat * radians_per_degree);
    const double east = degrees_east(from, to) * shrink;
    const double north = to.lat - from.lat;
    const double squared_length = east * east + north * north;
    if (squared_length == 0) return 0;
    const double along = degrees_east(from, place) * shrink * east + (place.lat - from.lat) * north;
    return std::clamp(along / squared_length, 0.0, 1.0);
}

}  // namespace ambuplan::detail
