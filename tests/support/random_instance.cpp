#include "support/random_instance.hpp"

#include <string>

#include "ambuplan/model/random.hpp"

namespace ambuplan::testing {
namespace {

using detail::Random;

Weights random_weights(Random& random) {
    if (random.chance(0.4)) return {};
    // Coarse steps make ties between classes common; the others leave no common step at all.
    const bool coarse = random.chance(0.6);
    const auto within = [&](double low, double high) {
        const double share = coarse ? random.between(0, 4) / 4.0 : random.uniform();
        return share == 1 ? high : low + (high - low) * share;
    };
    Weights weights{.total = 1};
    weights.partial_late = within(0, 0.5);
    weights.total_late = within(weights.partial_late, 1);
    weights.partial = within(weights.partial_late, 1);
    weights.null_penalty = within(0, 0.5);
    return weights;
}

void add_sites(InstanceData& data, int count, Random& random) {
    Units free = data.fleet;
    for (int s = 0; s < count; ++s) {
        Site site{.id = "S" + std::to_string(s)};
        for (const UnitType type : unit_types) {
            if (free[type] > 0 && random.chance(0.08)) {
                ++site.minimum[type];
                --free[type];
            }
        }
        if (random.chance(0.3)) site.capacity = site.minimum.total() + random.between(0, 2);
        data.sites.push_back(site);
    }
}

Scenario random_scenario(const Sizes& sizes, std::size_t points, Random& random) {
    Scenario scenario;
    if (random.chance(0.4)) scenario.weight = random.between(1, 12) / 4.0;
    for (int c = random.between(0, sizes.calls); c > 0; --c) {
        Units need;
        if (random.chance(0.55)) need = {random.between(0, sizes.need), random.between(0, sizes.need)};
        if (need.total() == 0) ++need[random.chance(0.6) ? UnitType::bls : UnitType::als];
        scenario.calls.push_back({random.below(points), need});
    }
    return scenario;
}

}  // namespace

Instance random_instance(std::uint64_t seed, const Sizes& sizes) {
    Random random(seed);
    InstanceData data{.fleet = {random.between(0, sizes.fleet), random.between(0, sizes.fleet)}};
    data.max_minutes = random.chance(0.35) ? unreachable : 18;
    data.weights = random_weights(random);
    add_sites(data, random.between(1, sizes.sites), random);
    for (int p = random.between(1, sizes.points); p > 0; --p) data.points.push_back({"P" + std::to_string(p)});

    data.travel_minutes = TravelMatrix(data.sites.size(), data.points.size());
    const double no_route = random.chance(0.5) ? 0 : 0.15;
    const int nearest = random.between(1, 8);
    for (std::size_t s = 0; s < data.sites.size(); ++s) {
        for (std::size_t p = 0; p < data.points.size(); ++p) {
            if (!random.chance(no_route)) data.travel_minutes(s, p) = random.between(nearest, 22);
        }
    }
    for (int s = random.between(1, sizes.scenarios); s > 0; --s) {
        data.scenarios.push_back(random_scenario(sizes, data.points.size(), random));
    }
    return Instance(std::move(data));
}

Plan random_plan(const Instance& instance, std::uint64_t seed) {
    Random random(seed, 1);
    Plan plan;
    Units free = instance.fleet();
    for (const Site& site : instance.sites()) {
        plan.push_back(site.minimum);
        for (const UnitType type : unit_types) free[type] -= site.minimum[type];
    }
    for (const UnitType type : unit_types) {
        for (; free[type] > 0; --free[type]) {
            const int site = random.below(plan.size());
            if (plan[site].total() < instance.sites()[site].capacity.value_or(instance.fleet().total())) {
                ++plan[site][type];
            }
        }
    }
    return plan;
}

}  // namespace ambuplan::testing
