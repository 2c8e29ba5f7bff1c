#pragma once

#include <optional>
#include <vector>

#include "ambuplan/solve/bound/region.hpp"

namespace ambuplan::detail {

/// For each site, and each stack size from the region's lowest up: how far that size lowers the bound.
using SizeLosses = std::vector<std::vector<double>>;

/// Every way to size the stacks so that they hold `units` and lose at most `room`. Empty if there are more than `most`.
[[nodiscard]] std::optional<std::vector<Region>> list_sizes(const Region& region, const SizeLosses& losses, int units,
                                                            double room, std::size_t most);

}  // namespace ambuplan::detail
