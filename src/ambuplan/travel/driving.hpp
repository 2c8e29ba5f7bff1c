#pragma once

#include <string>

namespace ambuplan::detail {

/// What turns a router's driving time into a response time.
struct DrivingSettings {
    /// The pace over the gap between a place and its road: yards, drives and car parks.
    static constexpr double off_road_kmh = 20;

    double speed_factor = 1;
    double turnout_minutes = 1;
    double snap_metres = 500;

    /// `off_road_metres` is the sum of the gaps at both ends.
    [[nodiscard]] double response_minutes(double driving_seconds, double off_road_metres) const {
        return turnout_minutes + (driving_seconds / 60 + off_road_metres * 0.06 / off_road_kmh) / speed_factor;
    }

    [[nodiscard]] std::string sentence() const;
};

}  // namespace ambuplan::detail
