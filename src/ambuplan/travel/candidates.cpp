#include "ambuplan/travel/candidates.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <string>
#include <utility>

#include <fmt/core.h>

namespace ambuplan::detail {
namespace {

/// Stands in for the time to a point that no site reaches, so that gains stay finite.
constexpr double out_of_reach_minutes = 240;
/// Each post of the pool costs one row of travel times.
constexpr std::size_t smallest_pool = 300;
constexpr std::size_t pool_per_post = 4;

std::vector<double> minutes_from_nearest(const TravelMatrix& matrix) {
    std::vector<double> nearest(matrix.points(), out_of_reach_minutes);
    for (std::size_t point = 0; point < matrix.points(); ++point) {
        for (const double minutes : matrix.to_point(point)) nearest[point] = std::min(nearest[point], minutes);
    }
    return nearest;
}

/// Distinct posts at the points whose calls wait longest in all.
std::vector<Site> pool_of_posts(const Travel& travel, std::span<const Point> points, std::span<const double> calls,
                                std::span<const double> nearest, std::size_t size) {
    std::vector<std::size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::erase_if(order, [&](std::size_t point) { return calls[point] <= 0; });
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return calls[a] * nearest[a] > calls[b] * nearest[b]; });
    order.resize(std::min(order.size(), size));

    std::vector<Location> wanted;
    wanted.reserve(order.size());
    for (const std::size_t point : order) wanted.push_back(location_of(points[point]));
    std::vector<Site> pool;
    std::set<std::pair<double, double>> seen;
    for (const Location post : travel.posts_near(wanted)) {
        if (seen.emplace(post.lat, post.lon).second) pool.push_back({.location = post});
    }
    return pool;
}

/// The call-minutes that each post would save.
std::vector<double> savings(const TravelMatrix& from_posts, std::span<const double> calls,
                            std::span<const double> nearest) {
    std::vector<double> saved(from_posts.sites());
    for (std::size_t point = 0; point < from_posts.points(); ++point) {
        const auto minutes = from_posts.to_point(point);
        for (std::size_t post = 0; post < saved.size(); ++post) {
            saved[post] += calls[point] * std::max(0.0, nearest[point] - minutes[post]);
        }
    }
    return saved;
}

void name_posts(std::vector<Site>& posts, std::span<const Site> stations) {
    std::set<std::string_view> taken;
    for (const Site& station : stations) taken.insert(station.id);
    int number = 0;
    for (Site& post : posts) {
        do {
            post.id = fmt::format("post-{}", ++number);
        } while (taken.contains(post.id));
    }
}

}  // namespace

std::vector<Site> propose_posts(const Travel& travel, std::span<const Site> stations, std::span<const Point> points,
                                std::span<const double> calls, int count) {
    if (count <= 0) return {};
    const auto wanted = static_cast<std::size_t>(count);
    std::vector<double> nearest = minutes_from_nearest(travel.minutes(stations, points));
    const std::vector<Site> pool =
        pool_of_posts(travel, points, calls, nearest, std::max(smallest_pool, pool_per_post * wanted));
    const TravelMatrix from_posts = travel.minutes(pool, points);

    std::vector<Site> posts;
    while (posts.size() < std::min(wanted, pool.size())) {
        const std::vector<double> saved = savings(from_posts, calls, nearest);
        const auto best = static_cast<std::size_t>(std::max_element(saved.begin(), saved.end()) - saved.begin());
        if (saved[best] <= 0) break;
        posts.push_back(pool[best]);
        for (std::size_t point = 0; point < points.size(); ++point) {
            nearest[point] = std::min(nearest[point], from_posts(best, point));
        }
    }
    name_posts(posts, stations);
    return posts;
}

}  // namespace ambuplan::detail
