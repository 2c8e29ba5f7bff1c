#include "ambuplan/travel/snapper.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/core.h>

#include "ambuplan/error.hpp"
#include "ambuplan/travel/geometry.hpp"

namespace ambuplan::detail {
namespace {

constexpr double sample_spacing_metres = 200;
/// No spot on a road is farther than this from a sample of its segment, the index's rounding included.
constexpr double sample_reach_metres = sample_spacing_metres / 2 + 5;
constexpr double max_road_km = 5e6;

}  // namespace

std::vector<Location> Snapper::sample(const RoadNetwork& network, std::vector<Segment>& segments) {
    double km = 0;
    for (const Link& link : network.links) km += link.metres / 1000;
    if (km > max_road_km) {
        throw InputError(fmt::format("the map has {:.0f} km of road; the limit is {:.0f} km. Cut out your region.", km,
                                     max_road_km));
    }
    std::vector<Location> samples;
    for (std::uint32_t link = 0; link < network.links.size(); ++link) {
        const Road& road = network.links[link].road;
        const bool short_link = network.links[link].metres < sample_spacing_metres;
        for (std::uint32_t step = road.begin; step + 1 < road.end; ++step) {
            const Location from = network.map.at(step);
            const Location to = network.map.at(step + 1);
            const int pieces = short_link ? 1 : 1 + static_cast<int>(metres_between(from, to) / sample_spacing_metres);
            for (int piece = 0; piece < pieces; ++piece) {
                samples.push_back(part_way(from, to, (piece + 0.5) / pieces));
                segments.push_back({link, step});
            }
        }
    }
    return samples;
}

Snapper::Snapper(const RoadNetwork& network) : network_(&network), samples_(sample(network, segments_)) {}

std::optional<Snap> Snapper::snap(Location place, double max_metres) const {
    const RoadMap& map = network_->map;
    const Location in_box{std::clamp(place.lat, map.south_west.lat, map.north_east.lat),
                          std::clamp(place.lon, map.south_west.lon, map.north_east.lon)};
    if (metres_between(place, in_box) > max_metres) return std::nullopt;
    const auto nearest = samples_.nearest(place, max_metres + sample_reach_metres);
    if (!nearest) return std::nullopt;
    auto near = samples_.within(place, nearest->metres + no_frontage_metres + sample_reach_metres);
    std::sort(near.begin(), near.end());  // Ties go to the first road of the map.

    std::optional<Snap> best;
    std::uint32_t best_step = 0;
    double best_cost = std::numeric_limits<double>::infinity();
    for (const std::uint32_t sample : near) {
        const auto [link, step] = segments_[sample];
        const Location from = map.at(step);
        const Location spot = part_way(from, map.at(step + 1), closest_share(from, map.at(step + 1), place));
        const double metres = metres_between(place, spot);
        const double cost = metres + (network_->links[link].road.use.frontage ? 0 : no_frontage_metres);
        if (metres > max_metres || cost >= best_cost) continue;
        best = Snap{link, metres_between(from, spot), metres};
        best_step = step;
        best_cost = cost;
    }
    if (!best) return std::nullopt;
    const Link& link = network_->links[best->link];
    for (std::uint32_t step = link.road.begin; step < best_step; ++step) {
        best->along_metres += metres_between(map.at(step), map.at(step + 1));
    }
    best->along_metres = std::min(best->along_metres, link.metres);
    return best;
}

}  // namespace ambuplan::detail
