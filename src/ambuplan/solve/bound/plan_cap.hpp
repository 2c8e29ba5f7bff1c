#pragma once

#include <vector>

#include "ambuplan/solve/bound/site_market.hpp"

namespace ambuplan::detail {

/// Up to a constant, the sum of a plan's incomes over its sites bounds its expected gain, in units of Problem::scale().
struct PlanCap {
    std::vector<Income> incomes;  ///< Empty where no cap is known yet.
};

}  // namespace ambuplan::detail
