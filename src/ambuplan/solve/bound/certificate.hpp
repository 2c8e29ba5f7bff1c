#pragma once

#include <span>

#include "ambuplan/solve/bound/site_market.hpp"

namespace ambuplan::detail {

/// One scenario's part of the bound, by weak duality, for any multipliers at all. Only this file and
/// SiteMarket::best_income need to be right for the bound to hold; the rest only looks for good multipliers.
///
/// Returns what the calls gain after paying, and adds what the sites earn to `incomes`, both times the scenario's
/// probability. Every plan in the region has an expected gain of at most the calls' and districts' sums plus its
/// stacks' incomes.
double certify(const PriceLayout& layout, int scenario, std::span<const float> block, const Region& region,
               std::span<Income> incomes);

/// The same for the districts, which collect tickets and pay the sites a levy on each unit that they count.
double certify_districts(const PriceLayout& layout, std::span<const float> prices, const Region& region,
                         std::span<Income> incomes);

}  // namespace ambuplan::detail
