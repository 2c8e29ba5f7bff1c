#include "ambuplan/solve/plan_rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ambuplan/error.hpp"

namespace ambuplan::detail {

void apply(std::span<const UnitShift> shifts, Plan& plan) {
    for (const UnitShift& shift : shifts) {
        if (shift.from != depot) --plan[shift.from][shift.type];
        if (shift.to != depot) ++plan[shift.to][shift.type];
    }
}

PlanRules::PlanRules(const Instance& instance, const SolveOptions& options)
    : fleet_(instance.fleet()), today_(instance.sites().size()) {
    for (const Site& site : instance.sites()) {
        minimum_.push_back(site.minimum);
        capacity_.push_back(std::min(site.capacity.value_or(fleet_.total()), fleet_.total()));
    }
    max_sites_ = std::min(options.max_sites.value_or(site_count()), site_count());
    const auto fixed = std::ranges::count_if(minimum_, [](Units units) { return units.total() > 0; });
    if (max_sites_ < std::max<std::ptrdiff_t>(fixed, 1)) {
        throw InputError(fmt::format("at most {} sites may be used, but {} must hold units. Allow more sites.",
                                     max_sites_, std::max<std::ptrdiff_t>(fixed, 1)));
    }
    if (!options.move_limit) return;

    const auto& [from, max_moves] = *options.move_limit;
    if (max_moves < 0) throw InputError(fmt::format("the limit on moves is {}. Give 0 or more.", max_moves));
    if (from.size() != today_.size() || std::ranges::any_of(from, [](Units u) { return u.bls < 0 || u.als < 0; })) {
        throw InputError(
            fmt::format("the plan to move from needs counts of 0 or more for each of the {} sites.", today_.size()));
    }
    today_ = from;
    for (const UnitType type : unit_types) {
        std::int64_t stationed = 0;
        for (const Units units : from) stationed += units[type];
        must_keep_ += static_cast<int>(std::min<std::int64_t>(stationed, fleet_[type]));
    }
    must_keep_ = std::max(0, must_keep_ - max_moves);
}

bool PlanRules::allows(const Plan& plan) const {
    int open = 0;
    int staying = 0;
    for (int site = 0; site < site_count(); ++site) {
        const Units units = plan[site];
        if (units.bls < minimum_[site].bls || units.als < minimum_[site].als || units.total() > capacity_[site]) {
            return false;
        }
        open += units.total() > 0 ? 1 : 0;
        staying += kept(site, units);
    }
    const Units left = spare(plan);
    return left.bls >= 0 && left.als >= 0 && open <= max_sites_ && staying >= must_keep_;
}

Units PlanRules::spare(const Plan& plan) const {
    Units left = fleet_;
    for (const Units units : plan) left = {left.bls - units.bls, left.als - units.als};
    return left;
}

}  // namespace ambuplan::detail
