#pragma once

namespace ambuplan {

/// WGS 84 degrees.
struct Location {
    double lat = 0;
    double lon = 0;

    friend constexpr bool operator==(const Location&, const Location&) = default;
};

/// Great-circle distance.
[[nodiscard]] double distance_km(Location from, Location to);

}  // namespace ambuplan
