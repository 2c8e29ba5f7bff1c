#pragma once

#include <functional>
#include <string>

#include "ambuplan/solution.hpp"

/// Slow, obvious versions of what the solver computes.
namespace ambuplan::testing {

/// The best value of one scenario, from trying every unit at every call.
double brute_force_dispatch(const Instance& instance, const Scenario& scenario, const Plan& plan);

double brute_force_objective(const Instance& instance, const Plan& plan);

/// Visits every plan that keeps to the fleet, the capacities and the minimums.
void for_each_plan(const Instance& instance, const std::function<void(const Plan&)>& visit);

double brute_force_optimum(const Instance& instance);

/// The first rule that a solution breaks, or an empty string.
std::string violation(const Instance& instance, const Solution& solution);

}  // namespace ambuplan::testing
