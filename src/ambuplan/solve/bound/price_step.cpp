#include "ambuplan/solve/bound/price_step.hpp"

#include "ambuplan/dispatch/vectorised.hpp"

namespace ambuplan::detail {
namespace {

/// Several multipliers act on each choice at once, so each takes only a part of its own Newton step.
constexpr float step_length = 0.35F;
constexpr float least_stiffness = 0.003F;

}  // namespace

inline void PriceStep::fill_stacks(const PriceLayout::Supply& supply, const float* block, float temperature) {
    const float inverse = 1 / temperature;
    knapsack_.start(false);
    for (const PriceLayout::Link& link : supply.links) {
        knapsack_.start_group();
        for (int draw = 1; draw <= link.draws; ++draw) {
            const int index = link.rents + draw - 1;
            if (const float rent = block[index] * inverse; rent > 1 - soft_width)
                knapsack_.add_option(draw, rent, index);
        }
    }
}

inline void PriceStep::offer(const PriceLayout::Block& shape, const StepSetting& setting, const float* block) {
    const int sites = layout_->problem().site_count();
    for (int site = 0; site < sites; ++site) {
        ledger_.ask(site, -setting.occupancy[site].total);
        ledger_.ask(sites + site, -setting.occupancy[site].als);
    }
    for (const PriceLayout::Supply& supply : shape.supplies) {
        const Occupancy& stack = setting.occupancy[supply.site];
        if (stack.total == 0) continue;
        fill_stacks(supply, block, setting.temperature);
        knapsack_.trace(stack.level, [&](int index, int, float offered) { ledger_.ask(index, -offered); });
    }
}

/// One site's price must move cautiously, as it draws units to the site. All prices together may move boldly, as the
/// fleet's size is fixed. The same goes for the surcharges of ALS places.
inline void PriceStep::share_common_excess(UnitType place, const StepSetting& setting, const float* block) {
    const int sites = layout_->problem().site_count();
    const int first = place == UnitType::als ? sites : 0;
    float excess = 0;
    float stiffness = least_stiffness;
    for (int site = 0; site < sites; ++site) {
        const Occupancy& stack = setting.occupancy[site];
        // A price at zero cannot fall, so its surplus is no reason for the others to.
        if (block[first + site] > 0 || ledger_.excess[first + site] > 0) excess += ledger_.excess[first + site];
        stiffness += ledger_.stiffness[first + site];
        ledger_.stiffness[first + site] += place == UnitType::als ? stack.als_variance : stack.total_variance;
    }
    for (int i = first; i < first + sites; ++i) {
        ledger_.excess[i] += excess / stiffness * (ledger_.stiffness[i] + least_stiffness);
    }
}

/// A scaled gradient step with Nesterov's momentum, braked where it overshoots. A rent may sink a little below zero,
/// where no stack collects it.
inline void PriceStep::advance(const StepSetting& setting, int first_rent, float* block, float* velocity) {
    const int size = static_cast<int>(ledger_.excess.size());
    const float length = step_length * setting.temperature;
    const float inertia = setting.inertia;
    const float least_rent = -soft_width * setting.temperature;
    const float* excess = ledger_.excess.data();
    const float* stiffness = ledger_.stiffness.data();
#pragma omp simd
    for (int i = 0; i < size; ++i) {
        const float push = length * excess[i] / (stiffness[i] + least_stiffness);
        const float kept = push * velocity[i] < 0 ? inertia * (1 - std::abs(push) / length) : inertia;
        const float speed = kept * velocity[i] + push;
        const float moved = block[i] + inertia * speed + push;
        const float least = i < first_rent ? 0 : least_rent;
        block[i] = larger(moved, least);
        velocity[i] = moved > least && std::abs(speed) > 1e-12F ? speed : 0;
    }
}

AMBUPLAN_VECTORISED void PriceStep::step(int scenario, const StepSetting& setting, float* block, float* velocity) {
    const PriceLayout::Block& shape = layout_->block(scenario);
    ledger_.clear(shape.size);
    offer(shape, setting, block);
    calls_.ask(scenario, setting, block);
    for (const UnitType place : unit_types) share_common_excess(place, setting, block);
    advance(setting, shape.first_rent, block, velocity);
}

AMBUPLAN_VECTORISED void PriceStep::step_districts(const StepSetting& setting, float* prices, float* velocity,
                                                   std::span<Lanes> at_least) {
    const int count = static_cast<int>(at_least.size());
    const std::size_t first = layout_->first_levy();
    const float inverse = 1 / setting.temperature;
    ledger_.clear(count);
    for (int d = 0; d < count; ++d) {
        const PriceLayout::District& district = layout_->districts()[d];
        const std::vector<int>& sites = layout_->problem().areas()[district.area].on_time;
        Lanes unlocked{};
        for (const auto& ticket : district.tickets) {
            unlocked[ticket.units] += static_cast<float>(ticket.probability / district.calls) * prices[ticket.index];
        }
        const Counts held = total_at(*setting.region, sites);
        Lanes& likely = at_least[d];
        float cost = 0;
        for (int k = 0; k < lanes; ++k) {
            cost += prices[first + d] - unlocked[k];
            likely[k] = level_of(held.low) <= k && k <= held.high ? cost * inverse : prohibitive;
        }
        soft_minimum(likely.data(), lanes);
        float mean = 0;
        float square = 0;
        for (int k = lanes - 1; k > 0; --k) {
            mean += likely[k];
            square += likely[k] * static_cast<float>(2 * k - 1);
            likely[k - 1] += likely[k];
        }
        ledger_.excess[d] = mean;
        ledger_.stiffness[d] = mean + square - mean * mean;
        for (const int site : sites) {
            const Occupancy& stack = setting.occupancy[site];
            ledger_.excess[d] -= stack.total;
            ledger_.stiffness[d] += stack.total + stack.total_variance;
        }
    }
    advance(setting, count, prices + first, velocity + first);
}

AMBUPLAN_VECTORISED void PriceStep::add_income(int scenario, float temperature, const float* block,
                                               std::span<Income> incomes) {
    const double probability = layout_->problem().probability(scenario);
    for (std::size_t site = 0; site < incomes.size(); ++site) {
        incomes[site].per_unit += probability * block[site];
        incomes[site].per_als += probability * block[incomes.size() + site];
    }
    for (const PriceLayout::Supply& supply : layout_->block(scenario).supplies) {
        fill_stacks(supply, block, temperature);
        double* rents = incomes[supply.site].rents.data();
        const double weight = probability * temperature;
#pragma omp simd
        for (int k = 0; k < lanes; ++k) rents[k] += weight * knapsack_.best()[k];
    }
}

}  // namespace ambuplan::detail
