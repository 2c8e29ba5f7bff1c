#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "ambuplan/solve/bound/site_market.hpp"

namespace ambuplan::detail {

/// What one step of the multipliers starts from.
struct StepSetting {
    const Region* region;
    std::span<const Occupancy> occupancy;
    std::span<const Lanes> at_least;  ///< By district: how likely it is to hold each count or more.
    float temperature;
    float inertia;  ///< The share of a multiplier's speed that it keeps.
};

/// What is asked and offered at each multiplier of a block.
struct Ledger {
    std::vector<float> excess;     ///< Asked less offered.
    std::vector<float> stiffness;  ///< About how fast the excess falls as the multiplier rises.

    void clear(int size) {
        excess.assign(size, 0);
        stiffness.assign(size, 0);
    }

    /// An offer is a negative amount. `units` is how many are decided on at once, which is what makes the amount swing.
    void ask(int index, float amount, float units = 1) {
        excess[index] += amount;
        stiffness[index] += std::abs(amount) * units;
    }
};

}  // namespace ambuplan::detail
