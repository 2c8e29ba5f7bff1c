#pragma once

#include <cstddef>

/// Size limits of an instance, well above real use.
namespace ambuplan::detail::limits {

inline constexpr std::size_t matrix_cells = 250'000'000;
inline constexpr std::size_t sites = 100'000;
inline constexpr int fleet = 100'000;
inline constexpr int units_per_call = 1'000;
inline constexpr double weight = 1e15;

}  // namespace ambuplan::detail::limits
