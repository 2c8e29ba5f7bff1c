#pragma once

#include <optional>
#include <vector>

#include "ambuplan/solution.hpp"

namespace ambuplan::detail {

/// The relative gap at which a solution counts as optimal.
inline constexpr double optimal_gap = 1e-6;

/// The class that these units give the call, by the model's definitions.
[[nodiscard]] Coverage coverage_of(const Instance& instance, const Call& call, const std::vector<Sent>& units);

/// The weighted mean over scenarios of the summed call values.
[[nodiscard]] double objective_of(const Instance& instance, const std::vector<Dispatch>& scenarios);

/// (bound - objective) / |objective|, and zero where the bound is not above the objective.
[[nodiscard]] double gap_between(double objective, double bound);

}  // namespace ambuplan::detail
