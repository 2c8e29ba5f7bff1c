#include "ambuplan/travel/road_travel.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>
#include <oneapi/tbb/enumerable_thread_specific.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "ambuplan/error.hpp"
#include "ambuplan/travel/road_lines.hpp"

namespace ambuplan::detail {
namespace {

/// A place this near a junction stands at it, and need not circle the block when its road is one-way.
constexpr double same_spot_metres = 1;

/// A place on the network, with the times between it and the two ends of its link.
struct RoadStop {
    std::size_t index = 0;  ///< Among the places asked about.
    Snap snap;
    std::array<Reach, 2> leaving;
    std::array<Reach, 2> arriving;
};

Milliseconds time_within_link(double metres, double kmh) {
    return kmh <= 0 && metres < same_spot_metres ? 0 : driving_time(metres, kmh);
}

template <class Place>
std::vector<RoadStop> stops_of(std::span<const Place> places, const RoadNetwork& network, const Snapper& snapper,
                               double max_metres) {
    std::vector<RoadStop> stops;
    for (std::size_t index = 0; index < places.size(); ++index) {
        const auto snap = snapper.snap(location_of(places[index]), max_metres);
        if (!snap) continue;
        const Link& link = network.links[snap->link];
        const RoadUse& use = link.road.use;
        const double behind = snap->along_metres;
        const double ahead = link.metres - behind;
        stops.push_back({.index = index,
                         .snap = *snap,
                         .leaving = {Reach{link.to, time_within_link(ahead, use.forward_kmh)},
                                     Reach{link.from, time_within_link(behind, use.backward_kmh)}},
                         .arriving = {Reach{link.from, time_within_link(behind, use.forward_kmh)},
                                      Reach{link.to, time_within_link(ahead, use.backward_kmh)}}});
    }
    return stops;
}

/// `search` has run from `from`.
std::uint64_t time_between(const RoadStop& from, const RoadStop& to, const RouteSearch& search,
                           const RoadNetwork& network) {
    std::uint64_t time = never;
    for (const Reach end : to.arriving) time = std::min(time, std::uint64_t{search.time_to(end.vertex)} + end.time);
    if (from.snap.link == to.snap.link) {
        const RoadUse& use = network.links[from.snap.link].road.use;
        const double ahead = to.snap.along_metres - from.snap.along_metres;
        const double kmh = ahead >= 0 ? use.forward_kmh : use.backward_kmh;
        time = std::min<std::uint64_t>(time, time_within_link(std::abs(ahead), kmh));
    }
    return time;
}

/// Junctions where three or more links with frontage meet.
std::vector<Location> street_corners(const RoadNetwork& network) {
    std::vector<Location> corners;
    std::vector<int> streets(network.graph.size());
    for (const Link& link : network.links) {
        if (!link.road.use.frontage) continue;
        if (++streets[link.from] == 3) corners.push_back(network.map.at(link.road.begin));
        if (++streets[link.to] == 3) corners.push_back(network.map.at(link.road.end - 1));
    }
    return corners;
}

}  // namespace

RoadTravel::RoadTravel(RoadMap map, std::string name, DrivingSettings settings, int threads, Cancelled cancelled)
    : name_(std::move(name)),
      settings_(settings),
      threads_(threads > 0 ? std::min(threads, tbb::info::default_concurrency()) : tbb::task_arena::automatic),
      cancelled_(std::move(cancelled)),
      network_(std::move(map)),
      snapper_(network_) {
    if (network_.links.empty()) {
        throw InputError(
            fmt::format("{}: there is no network of roads that an ambulance may drive on. Use an extract "
                        "that has the ways tagged highway=*, with their nodes.",
                        name_));
    }
}

TravelMatrix RoadTravel::minutes(std::span<const Site> sites, std::span<const Point> points) const {
    TravelMatrix matrix(sites.size(), points.size());
    const std::vector<RoadStop> starts = stops_of(sites, network_, snapper_, settings_.snap_metres);
    const std::vector<RoadStop> ends = stops_of(points, network_, snapper_, settings_.snap_metres);
    std::vector<Vertex> targets;
    for (const RoadStop& end : ends) {
        for (const Reach reach : end.arriving) targets.push_back(reach.vertex);
    }

    tbb::enumerable_thread_specific<RouteSearch> searches{RouteSearch(network_.graph)};
    const auto fill_row = [&](std::size_t row) {
        poll(cancelled_);
        const RoadStop& start = starts[row];
        RouteSearch& search = searches.local();
        search.run(start.leaving, targets);
        for (const RoadStop& end : ends) {
            const std::uint64_t time = time_between(start, end, search, network_);
            if (time >= never) continue;
            matrix(start.index, end.index) = settings_.response_minutes(static_cast<double>(time) / 1000,
                                                                        start.snap.off_metres + end.snap.off_metres);
        }
    };
    tbb::task_arena(threads_).execute([&] { tbb::parallel_for(std::size_t{0}, starts.size(), fill_row); });
    return matrix;
}

OnMap RoadTravel::on_map(std::span<const Site> sites, std::span<const Point> points) const {
    return places_where(sites, points, [&](const auto& place) {
        return snapper_.snap(location_of(place), settings_.snap_metres).has_value();
    });
}

std::string RoadTravel::outside_means() const {
    return fmt::format("more than {:g} m from the main road network of {}, or beyond its bounds", settings_.snap_metres,
                       name_);
}

std::string RoadTravel::assumptions() const {
    return fmt::format(
        "Times follow the quickest roads of {}, at their speed limits or else at a speed for their class, "
        "with no traffic and no delay at junctions. {}",
        name_, settings_.sentence());
}

std::vector<Location> RoadTravel::posts_near(std::span<const Location> locations) const {
    const std::vector<Location> corners = street_corners(network_);
    const LocationIndex index(corners);
    std::vector<Location> posts;
    for (const Location location : locations) {
        // A location may lie the whole radius from its road, and the next corner as far again along it.
        if (const auto hit = index.nearest(location, 2 * settings_.snap_metres)) posts.push_back(corners[hit->index]);
    }
    return posts;
}

std::vector<RoadLine> RoadTravel::road_lines(Location south_west, Location north_east, std::size_t max_vertices) const {
    return lines_to_draw(network_.map, south_west, north_east, max_vertices);
}

}  // namespace ambuplan::detail
