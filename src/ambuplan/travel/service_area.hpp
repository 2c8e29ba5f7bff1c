#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "ambuplan/model/call_log.hpp"
#include "ambuplan/travel/travel.hpp"

namespace ambuplan::detail {

/// The stations and demand points that lie on the map.
struct ServiceArea {
    std::vector<Site> sites;
    std::vector<Point> points;
    std::vector<int> point_of_call;  ///< For each call left in the log, an index into `points`.

    std::vector<std::string> stations_outside;  ///< Ids.
    std::int64_t calls_outside = 0;
    std::vector<std::string> warnings;  ///< Sentences that say what was left out.
};

struct AreaRules {
    /// The user's own points, to which calls go in place of grid cells.
    std::vector<Point> given_points;
    double given_point_metres = 5000;  ///< A call farther than this from every given point is outside.
    double cell_metres = 0;            ///< The side of a grid cell, where no points are given.
    bool clip_to_map = false;
    /// The share of stations that may lie outside without `clip_to_map`.
    double stations_outside_allowed = 0.1;
};

/// Groups the log's calls into points and leaves out what lies outside the map. Such calls move from `log.calls` to
/// `log.skipped["outside_map"]`. Throws InputError where nothing is left, or where much is outside and the rules do not
/// ask to clip.
[[nodiscard]] ServiceArea map_service_area(const Travel& travel, const AreaRules& rules, std::vector<Site> stations,
                                           CallLog& log);

/// The same without a log: each given point counts as one call.
[[nodiscard]] ServiceArea map_given_points(const Travel& travel, const AreaRules& rules, std::vector<Site> stations);

}  // namespace ambuplan::detail
