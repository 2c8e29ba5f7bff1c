#include "ambuplan/solve/bound/relaxation.hpp"

#include <atomic>
#include <numeric>

#include "ambuplan/solve/bound/certificate.hpp"
#include "ambuplan/solve/bound/price_step.hpp"
#include "ambuplan/solve/parallel.hpp"

namespace ambuplan::detail {

Relaxation::Relaxation(const PriceLayout& layout, const PlanRules& rules, Stop stop)
    : layout_(&layout), rules_(&rules), stop_(std::move(stop)), at_least_(layout.districts().size()) {
    constexpr double batch_work = 200;
    const int most = std::min(32, layout.problem().scenario_count());
    batch_incomes_.resize(static_cast<std::size_t>(std::clamp<double>(layout.step_work() / batch_work, 1, most)));
}

Relaxation::~Relaxation() = default;

PriceStep& Relaxation::local_step() {
    std::unique_ptr<PriceStep>& step = steps_.local();
    if (!step) step = std::make_unique<PriceStep>(*layout_);
    return *step;
}

/// False if a stop left scenarios out.
template <class Visit>
bool Relaxation::sum_incomes(std::vector<Income>& incomes, Visit visit) {
    const std::int64_t scenarios = layout_->problem().scenario_count();
    const int batches = static_cast<int>(batch_incomes_.size());
    std::atomic<bool> whole = true;
    in_parallel(batches, layout_->step_work() / batches, [&](int begin, int end) {
        PriceStep& step = local_step();
        for (int b = begin; b < end; ++b) {
            batch_incomes_[b].assign(region_.size(), {});
            if (batches > 1 && stop_()) {
                whole = false;
                continue;
            }
            for (auto s = scenarios * b / batches; s < scenarios * (b + 1) / batches; ++s) {
                visit(step, static_cast<int>(s), batch_incomes_[b]);
            }
        }
    });
    incomes = batch_incomes_.front();
    for (int b = 1; b < batches; ++b) {
        for (std::size_t site = 0; site < incomes.size(); ++site) incomes[site] += batch_incomes_[b][site];
    }
    return whole;
}

void Relaxation::start(const Region& region, Multipliers multipliers, double temperature) {
    region_ = region;
    market_.emplace(*rules_, region_);
    multipliers_ = std::move(multipliers);
    multipliers_.prices.resize(layout_->size());
    velocity_.assign(layout_->size(), 0);
    sum_incomes(incomes_, [&](PriceStep& step, int s, std::span<Income> incomes) {
        step.add_income(s, static_cast<float>(temperature), &multipliers_.prices[layout_->block(s).start], incomes);
    });
    add_levies();
}

void Relaxation::add_levies() {
    std::size_t levy = layout_->first_levy();
    for (const PriceLayout::District& district : layout_->districts()) {
        const double income = district.calls * multipliers_.prices[levy++];
        for (const int site : layout_->problem().areas()[district.area].on_time) incomes_[site].per_unit += income;
    }
}

void Relaxation::step(double temperature, double inertia) {
    market_->choose(incomes_, temperature, multipliers_.tolls, occupancy_);
    const StepSetting setting{&region_, occupancy_, at_least_, static_cast<float>(temperature),
                              static_cast<float>(inertia)};
    local_step().step_districts(setting, multipliers_.prices.data(), velocity_.data(), at_least_);
    sum_incomes(incomes_, [&](PriceStep& step, int s, std::span<Income> incomes) {
        const std::size_t start = layout_->block(s).start;
        step.step(s, setting, &multipliers_.prices[start], &velocity_[start]);
        step.add_income(s, setting.temperature, &multipliers_.prices[start], incomes);
    });
    add_levies();
}

double Relaxation::bound() {
    const std::span<const float> prices = multipliers_.prices;
    std::vector<double> surplus(layout_->problem().scenario_count());
    const bool whole = sum_incomes(cap_.incomes, [&](PriceStep&, int s, std::span<Income> incomes) {
        const PriceLayout::Block& block = layout_->block(s);
        surplus[s] = certify(*layout_, s, prices.subspan(block.start, block.size), region_, incomes);
    });
    if (!whole) return unreachable;
    surplus.push_back(certify_districts(*layout_, prices, region_, cap_.incomes));
    proven_tolls_ = multipliers_.tolls;
    proven_ = std::accumulate(surplus.begin(), surplus.end(), 0.0) + market_->best_income(cap_.incomes, proven_tolls_);
    return proven_ * layout_->problem().scale();
}

Doubt Relaxation::in_doubt(double wanted) const {
    Doubt doubt{.region = region_, .room = std::max(0.0, proven_ - wanted / layout_->problem().scale())};
    doubt.losses = market_->exclude(cap_.incomes, proven_tolls_, doubt.room, doubt.region);
    return doubt;
}

}  // namespace ambuplan::detail
