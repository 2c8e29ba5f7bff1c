#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ambuplan/solve.hpp"

namespace ambuplan::detail {

/// Units that go from one site to another. With no `from` they are added to the fleet, with no `to` withdrawn.
struct Relocation {
    UnitType type = UnitType::bls;
    std::optional<int> from;
    std::optional<int> to;
    int count = 0;
};

[[nodiscard]] Units fleet_of(const Plan& plan);

/// The fewest relocations that turn one plan into the other, with near sites paired first.
[[nodiscard]] std::vector<Relocation> relocations(std::span<const Site> sites, Plan from, const Plan& to);

/// What a plan must keep to, apart from its fleet.
struct PlacementRules {
    std::span<const Site> sites;
    std::optional<MoveLimit> move_limit;
    std::optional<int> max_sites;

    [[nodiscard]] bool allow(const Plan& plan) const;
};

}  // namespace ambuplan::detail
