#pragma once

#include <vector>

#include "ambuplan/solve/bound/site_market.hpp"

namespace ambuplan::detail {

/// An upper bound on a plan's expected gain that is a sum over its sites, and so costs next to nothing to compute.
struct PlanCap {
    std::vector<Income> incomes;  ///< Empty where no cap is known yet.
    double surplus = 0;
    double scale = 1;

    [[nodiscard]] double of(const Plan& plan) const {
        double cap = surplus;
        for (std::size_t site = 0; site < incomes.size(); ++site) cap += incomes[site].of(plan[site]);
        return cap * scale;
    }
};

}  // namespace ambuplan::detail
