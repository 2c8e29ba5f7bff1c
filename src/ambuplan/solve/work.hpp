#pragma once

/// Work is counted, never timed, so that a seeded run takes the same path on any machine. One unit is roughly a
/// microsecond of one core. Only the balance between the solver's parts depends on these estimates.
namespace ambuplan::detail::work {

inline constexpr double repair = 0.3;  ///< For each scenario.
inline constexpr double repair_per_call = 0.03;
inline constexpr double dispatch_per_call = 0.3;
inline constexpr double dispatch_per_node = 8;
inline constexpr double assignment_per_call = 1;
inline constexpr double step_per_call = 0.1;
inline constexpr double step_per_price = 0.002;
inline constexpr double step_per_rent = 0.04;
inline constexpr double step_per_site = 0.3;
inline constexpr double steps_per_certificate = 1.5;
inline constexpr double node_per_site = 0.5;

/// What SolveOptions::work_limit counts.
inline constexpr double round = 100'000;

}  // namespace ambuplan::detail::work
