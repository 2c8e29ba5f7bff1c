#pragma once

#include "ambuplan/study/planner.hpp"

namespace ambuplan::detail {

/// Plans the fleets around that of `choice`, and those on the way to the target, on the training days; then replays
/// them on the compared days. Where the budget runs out, the fleets that were not reached are left out.
[[nodiscard]] FrontierFindings fleet_frontier(const Service& service, const PlanOptions& options,
                                              const FrontierOptions& frontier, const SplitDays& days,
                                              const Choice& choice, const TimeBudget& budget);

}  // namespace ambuplan::detail
