#pragma once

#include <span>
#include <vector>

#include "ambuplan/solve/bound/site_market.hpp"
#include "ambuplan/solve/bound/soft_choice.hpp"

namespace ambuplan::detail {

/// Moves one scenario's multipliers: each rises where the calls ask for more than the sites offer, and falls where they
/// ask for less. Choices are smoothed by a temperature, which makes the bound differentiable. Use one per thread.
class PriceStep {
public:
    struct Setting {
        const Region* region;
        std::span<const Occupancy> occupancy;
        std::span<const Lanes> at_least;  ///< By district: how likely it is to hold each count or more.
        float temperature;
        float inertia;  ///< The share of a multiplier's speed that it keeps.
    };

    explicit PriceStep(const PriceLayout& layout) : layout_(&layout) {}

    /// `block` and `velocity` are the scenario's own.
    void step(int scenario, const Setting& setting, float* block, float* velocity);
    /// The same for the districts' levies. Sets `at_least`.
    void step_districts(const Setting& setting, float* prices, float* velocity, std::span<Lanes> at_least);
    /// Adds what the sites earn in the scenario, times its probability.
    void add_income(int scenario, float temperature, const float* block, std::span<Income> incomes);

private:
    /// A smoothed choice of the cheapest site in a list.
    struct Pick {
        float cost = 0;
        int shares = -1;  ///< Offset into shares_; negative until the choice is made.
        float asked = 0;
        float stiffness = 0;
    };

    struct Caller {
        const std::vector<int>& sites;
        const PriceLayout::Link* links;
        Units team;
    };

    void read_prices(const float* block);
    void fill_stacks(const PriceLayout::Supply& supply, const float* block);
    void offer();
    template <class Cost>
    Pick pick(int count, Cost cost);
    Pick pick_site(const std::vector<int>& sites, UnitType place);
    Pick& pool(int index, UnitType place);
    void ask(int index, float amount, float units);
    void ask_site(int site, UnitType place, float amount, float units);
    void spread(const Pick& pick, const std::vector<int>& sites, UnitType place, float amount, float units);
    float price_team(const Caller& caller);
    void ask_for_team(const Caller& caller, float share, float units);
    void serve(const Task& task, const PriceLayout::Demand& demand);
    void share_common_excess();
    void advance(int size, int first_rent, float* block, float* velocity);
    void ask_ticket(const PriceLayout::Demand& demand, int which, int units, float asked);

    const PriceLayout* layout_;
    const PriceLayout::Block* shape_ = nullptr;
    const float* block_ = nullptr;
    Setting setting_{};
    int sites_ = 0;
    float inverse_ = 1;  ///< Of the temperature.
    std::array<float, coverage_count> worth_{};
    std::array<std::vector<float>, 2> costs_;  ///< Of a BLS and an ALS place at each site.
    float cheapest_ = 0;
    std::vector<float> excess_;     ///< Asked less offered, for each multiplier.
    std::vector<float> stiffness_;  ///< About how fast the excess falls as the multiplier rises.
    std::vector<float> shares_;
    int shares_used_ = 0;
    std::vector<Pick> pools_;
    SoftKnapsack knapsack_;
    Pick als_places_;  ///< Of the team in the knapsack.
};

}  // namespace ambuplan::detail
