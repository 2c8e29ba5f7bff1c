#pragma once

#include <span>

#include "ambuplan/solve/bound/call_market.hpp"

namespace ambuplan::detail {

/// Moves one scenario's multipliers: each rises where the calls ask for more than the sites offer, and falls where they
/// ask for less. Choices are smoothed by a temperature, which makes the bound differentiable. Use one per thread.
class PriceStep {
public:
    explicit PriceStep(const PriceLayout& layout) : layout_(&layout), calls_(layout, ledger_) {}
    PriceStep(const PriceStep&) = delete;
    PriceStep& operator=(const PriceStep&) = delete;

    /// `block` and `velocity` are the scenario's own.
    void step(int scenario, const StepSetting& setting, float* block, float* velocity);
    /// The same for the districts' levies. Sets `at_least`.
    void step_districts(const StepSetting& setting, float* prices, float* velocity, std::span<Lanes> at_least);
    /// Adds what the sites earn in the scenario, times its probability.
    void add_income(int scenario, float temperature, const float* block, std::span<Income> incomes);

private:
    void fill_stacks(const PriceLayout::Supply& supply, const float* block, float temperature);
    void offer(const PriceLayout::Block& shape, const StepSetting& setting, const float* block);
    void share_common_excess(UnitType place, const StepSetting& setting, const float* block);
    void advance(const StepSetting& setting, int first_rent, float* block, float* velocity);

    const PriceLayout* layout_;
    Ledger ledger_;
    CallMarket calls_;
    SoftKnapsack knapsack_;
};

}  // namespace ambuplan::detail
