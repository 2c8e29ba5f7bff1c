#include "ambuplan/location.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace ambuplan {

double distance_km(Location from, Location to) {
    constexpr double earth_radius_km = 6371.0088;
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((to.lat - from.lat) * radians / 2);
    const double east = std::sin((to.lon - from.lon) * radians / 2);
    const double haversine = north * north + std::cos(from.lat * radians) * std::cos(to.lat * radians) * east * east;
    return 2 * earth_radius_km * std::asin(std::min(1.0, std::sqrt(haversine)));
}

}  // namespace ambuplan
