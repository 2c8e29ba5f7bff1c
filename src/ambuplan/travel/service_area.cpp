#include "ambuplan/travel/service_area.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "ambuplan/demand/grid.hpp"
#include "ambuplan/error.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/travel/location_index.hpp"

namespace ambuplan::detail {
namespace {

constexpr double calls_outside_allowed = 0.05;
constexpr int no_point = -1;

/// Keeps the points for which `keep` holds and that have a call. The other points' calls get `no_point`.
void keep_points(GriddedCalls& demand, const std::vector<bool>& keep) {
    std::vector<bool> called(demand.points.size());
    for (const int point : demand.point_of_call) {
        if (point != no_point) called[point] = true;
    }
    std::vector<Point> kept;
    std::vector<int> new_index(demand.points.size(), no_point);
    for (std::size_t point = 0; point < demand.points.size(); ++point) {
        if (!keep[point] || !called[point]) continue;
        new_index[point] = static_cast<int>(kept.size());
        kept.push_back(std::move(demand.points[point]));
    }
    demand.points = std::move(kept);
    for (int& point : demand.point_of_call) {
        if (point != no_point) point = new_index[point];
    }
}

GriddedCalls at_nearest_points(const AreaRules& rules, std::span<const LoggedCall> calls) {
    std::vector<Location> locations;
    locations.reserve(rules.given_points.size());
    for (const Point& point : rules.given_points) locations.push_back(location_of(point));
    const LocationIndex index(locations);
    GriddedCalls demand{.points = rules.given_points};
    for (const LoggedCall& call : calls) {
        const auto hit = index.nearest(call.location, rules.given_point_metres);
        demand.point_of_call.push_back(hit ? static_cast<int>(hit->index) : no_point);
    }
    keep_points(demand, std::vector<bool>(demand.points.size(), true));
    return demand;
}

std::int64_t without_point(const GriddedCalls& demand) {
    return std::count(demand.point_of_call.begin(), demand.point_of_call.end(), no_point);
}

/// "12 of 4,227 calls (0.3%) are outside the map: WHY"
std::string are_outside(std::int64_t outside, std::size_t all, std::string_view noun, std::string_view why) {
    return fmt::format("{} of {} ({:.1f}%) {} outside the map: {}", with_commas(outside),
                       count_of(static_cast<std::int64_t>(all), noun),
                       100.0 * static_cast<double>(outside) / static_cast<double>(all), outside == 1 ? "is" : "are",
                       why);
}

std::string some_ids(std::vector<std::string> ids, std::size_t most) {
    for (std::string& id : ids) id = in_quotes(id);
    return listed(ids, most);
}

/// Leaves `no_point` in `point_of_call` for the calls outside. `noun` is what such a call stands for.
ServiceArea clip(const Travel& travel, const AreaRules& rules, std::vector<Site> stations, GriddedCalls demand,
                 std::string_view noun) {
    const OnMap on_map = travel.on_map(stations, demand.points);
    ServiceArea area{.warnings = on_map.warnings};
    std::vector<std::string> findings;
    bool drops_fixed_units = false;
    for (std::size_t station = 0; station < stations.size(); ++station) {
        if (on_map.sites[station]) {
            area.sites.push_back(std::move(stations[station]));
        } else {
            area.stations_outside.push_back(stations[station].id);
            drops_fixed_units |= stations[station].minimum.total() > 0;
        }
    }
    std::vector<std::string> points_outside;
    for (std::size_t point = 0; point < demand.points.size(); ++point) {
        if (!on_map.points[point]) points_outside.push_back(demand.points[point].id);
    }

    const std::size_t calls = demand.point_of_call.size();
    const std::int64_t far_from_points = without_point(demand);
    keep_points(demand, on_map.points);
    area.calls_outside = without_point(demand);
    if (far_from_points > 0) {
        findings.push_back(
            are_outside(far_from_points, calls, noun,
                        fmt::format("more than {:g} m from every given point.", rules.given_point_metres)));
    }
    if (area.calls_outside > far_from_points) {
        const std::string at =
            rules.given_points.empty() ? "" : fmt::format(" (at {})", some_ids(std::move(points_outside), 12));
        findings.push_back(
            are_outside(area.calls_outside - far_from_points, calls, noun, travel.outside_means() + at + '.'));
    }
    const auto stations_outside = static_cast<std::int64_t>(area.stations_outside.size());
    if (stations_outside > 0) {
        findings.push_back(
            fmt::format("{} ({}){}.", are_outside(stations_outside, stations.size(), "station", travel.outside_means()),
                        some_ids(area.stations_outside, 50), drops_fixed_units ? ", with fixed units" : ""));
    }

    std::string all_findings;
    for (const std::string& finding : findings) {
        all_findings += finding + ' ';
        area.warnings.push_back(finding + " They are left out.");
    }
    if (area.sites.empty() || demand.points.empty()) {
        throw InputError(fmt::format("{}Nothing is left to plan. {}.", all_findings, travel.outside_cure()));
    }
    const bool many =
        static_cast<double>(area.calls_outside) > calls_outside_allowed * static_cast<double>(calls) ||
        static_cast<double>(stations_outside) > rules.stations_outside_allowed * static_cast<double>(stations.size());
    if ((many || drops_fixed_units) && !rules.clip_to_map) {
        throw InputError(fmt::format("{}{}; or add --clip-to-map to plan only the covered area.", all_findings,
                                     travel.outside_cure()));
    }
    area.points = std::move(demand.points);
    area.point_of_call = std::move(demand.point_of_call);
    return area;
}

}  // namespace

ServiceArea map_service_area(const Travel& travel, const AreaRules& rules, std::vector<Site> stations, CallLog& log) {
    GriddedCalls demand = rules.given_points.empty() ? aggregate(Grid(rules.cell_metres), log.calls)
                                                     : at_nearest_points(rules, log.calls);
    ServiceArea area = clip(travel, rules, std::move(stations), std::move(demand), "call");
    if (area.calls_outside == 0) return area;

    std::size_t kept = 0;
    for (std::size_t call = 0; call < log.calls.size(); ++call) {
        if (area.point_of_call[call] != no_point) log.calls[kept++] = log.calls[call];
    }
    log.calls.resize(kept);
    log.skipped["outside_map"] += area.calls_outside;
    std::erase(area.point_of_call, no_point);
    return area;
}

ServiceArea map_given_points(const Travel& travel, const AreaRules& rules, std::vector<Site> stations) {
    GriddedCalls demand{.points = rules.given_points, .point_of_call = std::vector<int>(rules.given_points.size())};
    std::iota(demand.point_of_call.begin(), demand.point_of_call.end(), 0);
    ServiceArea area = clip(travel, rules, std::move(stations), std::move(demand), "point");
    std::erase(area.point_of_call, no_point);
    return area;
}

}  // namespace ambuplan::detail
