#include "ambuplan/assess/moves.hpp"

#include <algorithm>
#include <tuple>

namespace ambuplan::detail {
namespace {

int units_relocated(const Plan& from, const Plan& to) {
    int relocated = 0;
    for (const UnitType type : unit_types) {
        int leave = 0;
        int arrive = 0;
        for (std::size_t site = 0; site < from.size(); ++site) {
            leave += std::max(0, from[site][type] - to[site][type]);
            arrive += std::max(0, to[site][type] - from[site][type]);
        }
        relocated += std::min(leave, arrive);
    }
    return relocated;
}

double km_between(const Site& a, const Site& b) {
    return a.location && b.location ? distance_km(*a.location, *b.location) : 0;
}

}  // namespace

Units fleet_of(const Plan& plan) {
    Units fleet;
    for (const Units& units : plan) fleet = {fleet.bls + units.bls, fleet.als + units.als};
    return fleet;
}

std::vector<Relocation> relocations(std::span<const Site> sites, Plan from, const Plan& to) {
    std::vector<Relocation> result;
    for (const UnitType type : unit_types) {
        const auto surplus = [&](int site) { return from[site][type] - to[site][type]; };
        std::vector<std::tuple<double, int, int>> pairs;
        for (int a = 0; a < std::ssize(sites); ++a) {
            for (int b = 0; b < std::ssize(sites) && surplus(a) > 0; ++b) {
                if (surplus(b) < 0) pairs.emplace_back(km_between(sites[a], sites[b]), a, b);
            }
        }
        std::ranges::sort(pairs);
        for (const auto& [km, a, b] : pairs) {
            const int count = std::min(surplus(a), -surplus(b));
            if (count == 0) continue;
            result.push_back({type, a, b, count});
            from[a][type] -= count;
            from[b][type] += count;
        }
        for (int site = 0; site < std::ssize(sites); ++site) {
            if (surplus(site) > 0) result.push_back({type, site, std::nullopt, surplus(site)});
            if (surplus(site) < 0) result.push_back({type, std::nullopt, site, -surplus(site)});
        }
    }
    return result;
}

bool PlacementRules::allow(const Plan& plan) const {
    int used = 0;
    for (std::size_t site = 0; site < plan.size(); ++site) {
        const Units units = plan[site];
        if (units.bls < sites[site].minimum.bls || units.als < sites[site].minimum.als) return false;
        if (units.total() > sites[site].capacity.value_or(units.total())) return false;
        if (units.total() > 0) ++used;
    }
    if (used > max_sites.value_or(used)) return false;
    return !move_limit || units_relocated(move_limit->from, plan) <= move_limit->max_moves;
}

}  // namespace ambuplan::detail
