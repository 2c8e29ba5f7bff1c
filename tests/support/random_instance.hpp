#pragma once

#include <cstdint>

#include "ambuplan/instance.hpp"

namespace ambuplan::testing {

/// Upper limits on the sizes that random_instance draws.
struct Sizes {
    int sites = 4;
    int points = 4;
    int scenarios = 3;
    int calls = 4;
    int fleet = 3;  ///< Of each type.
    int need = 2;   ///< Of each type.
};

/// A small instance that mixes capacities, minimums, scenario weights, unusual class weights, multi-unit calls,
/// unreachable pairs, empty scenarios and a zero fleet of one type.
Instance random_instance(std::uint64_t seed, const Sizes& sizes = {});

/// A plan that keeps to the fleet, the capacities and the minimums.
Plan random_plan(const Instance& instance, std::uint64_t seed);

}  // namespace ambuplan::testing
