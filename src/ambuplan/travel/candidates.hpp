#pragma once

#include <span>
#include <vector>

#include "ambuplan/travel/travel.hpp"

namespace ambuplan::detail {

/// Proposes up to `count` posts, "post-1" onwards, each where it most shortens the calls' way to their nearest site.
/// `calls` holds the number of calls at each point. There are fewer where no further post would help.
[[nodiscard]] std::vector<Site> propose_posts(const Travel& travel, std::span<const Site> stations,
                                              std::span<const Point> points, std::span<const double> calls, int count);

}  // namespace ambuplan::detail
