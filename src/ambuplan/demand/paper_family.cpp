#include "ambuplan/demand/paper_family.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "ambuplan/model/random.hpp"

namespace ambuplan::detail {
namespace {

enum PaperStream : std::uint8_t { centre_stream = 1, point_stream, site_stream, scenario_stream };

/// A place in the rectangular city, as shares of its width and height.
Location in_paper_city(double east, double north) {
    // About 24 by 20 km, at Monterrey.
    constexpr Location south_west{25.60, -100.43};
    constexpr Location extent{0.18, 0.24};
    const auto rounded = [](double degrees) { return std::round(degrees * 1e5) / 1e5; };
    return {rounded(south_west.lat + north * extent.lat), rounded(south_west.lon + east * extent.lon)};
}

Location anywhere_in_paper_city(Random& random) {
    const double east = random.uniform();
    return in_paper_city(east, random.uniform());
}

/// One point in each cell of a grid, so that more points are a finer grid over the same city.
std::vector<Point> paper_points(int count, Random random) {
    const int rows = std::max(1, static_cast<int>(std::lround(std::sqrt(count / 1.2))));
    std::vector<Point> points;
    for (int row = 0; row < rows; ++row) {
        const int columns = count / rows + (row < count % rows ? 1 : 0);
        for (int column = 0; column < columns; ++column) {
            const double east = (column + random.uniform()) / columns;
            const double north = (row + random.uniform()) / rows;
            points.push_back({std::to_string(points.size() + 1), in_paper_city(east, north)});
        }
    }
    return points;
}

/// The paper gives 30% at 168 points and 1% at 1,500. A power law joins the two.
double active_share(std::size_t points) {
    const double along = std::log(static_cast<double>(points) / 168) / std::log(1500.0 / 168);
    return 0.30 * std::pow(0.01 / 0.30, std::clamp(along, 0.0, 1.0));
}

/// The chance that each point has a call in a scenario: an even floor, raised around three centres.
std::vector<double> call_chances(const std::vector<Point>& points, Random random) {
    constexpr int centres = 3;
    constexpr double radius_km = 4;
    constexpr double peak = 2;
    std::vector<double> chances(points.size(), 1);
    for (int c = 0; c < centres; ++c) {
        const Location centre = anywhere_in_paper_city(random);
        for (std::size_t p = 0; p < points.size(); ++p) {
            const double distance = distance_km(centre, points[p].location.value_or(centre)) / radius_km;
            chances[p] += peak * std::exp(-distance * distance / 2);
        }
    }
    const double expected_calls = active_share(points.size()) * static_cast<double>(points.size());
    const double scale = expected_calls / std::accumulate(chances.begin(), chances.end(), 0.0);
    for (double& chance : chances) chance *= scale;
    return chances;
}

/// 80% of calls need one unit, 15% two and 5% three. Each is ALS in the proportion of the paper's fleet.
Units paper_need(Random& random) {
    const double draw = random.uniform();
    Units need;
    for (int units = draw < 0.80 ? 1 : draw < 0.95 ? 2 : 3; units > 0; --units) {
        ++need[random.chance(20.0 / 55) ? UnitType::als : UnitType::bls];
    }
    return need;
}

}  // namespace

Instance paper_instance(const PaperFamily& family) {
    constexpr double minutes_per_km = 2;  // 30 km/h as the crow flies.
    InstanceData data{.fleet = family.fleet, .on_time_minutes = 10, .max_minutes = 30};
    data.weights.null_penalty = 1.0 / family.scenarios + 0.0005;
    data.travel_minutes = TravelMatrix(family.sites, family.points);
    data.points = paper_points(family.points, Random(family.seed, point_stream));

    Random sites(family.seed, site_stream);
    for (int s = 0; s < family.sites; ++s) {
        const Location site = anywhere_in_paper_city(sites);
        data.sites.push_back({std::to_string(s + 1), site});
        for (int p = 0; p < family.points; ++p) {
            const double minutes = minutes_per_km * distance_km(site, data.points[p].location.value_or(site));
            data.travel_minutes(s, p) = std::round(minutes * 100) / 100;
        }
    }

    const std::vector<double> chances = call_chances(data.points, Random(family.seed, centre_stream));
    Random calls(family.seed, scenario_stream);
    data.scenarios.resize(family.scenarios);
    for (Scenario& scenario : data.scenarios) {
        for (int p = 0; p < family.points; ++p) {
            if (calls.chance(chances[p])) scenario.calls.push_back({p, paper_need(calls)});
        }
    }
    return Instance(std::move(data));
}

}  // namespace ambuplan::detail
