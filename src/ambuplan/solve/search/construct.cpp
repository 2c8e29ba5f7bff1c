#include "ambuplan/solve/search/construct.hpp"

#include <algorithm>
#include <numeric>

#include "ambuplan/error.hpp"

namespace ambuplan::detail {
namespace {

/// A plan that grows a unit at a time and never breaks the fleet, a capacity or the limit on sites.
class PlanBuilder {
public:
    explicit PlanBuilder(const PlanRules& rules) : rules_(&rules) {
        for (int site = 0; site < rules.site_count(); ++site) {
            plan_.push_back(rules.minimum(site));
            open_ += plan_.back().total() > 0 ? 1 : 0;
        }
        spare_ = rules.spare(plan_);
    }

    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] int room(int site) const {
        return plan_[site].total() == 0 && open_ == rules_->max_sites() ? 0
                                                                        : rules_->capacity(site) - plan_[site].total();
    }
    [[nodiscard]] bool fits(int site, UnitType type) const { return spare_[type] > 0 && room(site) > 0; }
    [[nodiscard]] int spare(UnitType type) const { return spare_[type]; }

    void add(int site, UnitType type) {
        open_ += plan_[site].total() == 0 ? 1 : 0;
        ++plan_[site][type];
        --spare_[type];
    }

    /// Raises sites towards `wish`, those that can take most of it first. Stops early once `enough` says so.
    template <class Enough>
    void follow(const Plan& wish, Enough enough) {
        const auto takes = [&](int site) {
            int count = 0;
            for (const UnitType type : unit_types) {
                count += std::clamp(wish[site][type] - plan_[site][type], 0, spare_[type]);
            }
            return std::min(count, room(site));
        };
        std::vector<int> sites(plan_.size());
        std::iota(sites.begin(), sites.end(), 0);
        while (!enough()) {
            const int site = *std::ranges::max_element(sites, {}, takes);
            if (takes(site) == 0) return;
            for (const UnitType type : {UnitType::als, UnitType::bls}) {
                while (plan_[site][type] < wish[site][type] && fits(site, type)) add(site, type);
            }
        }
    }

private:
    const PlanRules* rules_;
    Plan plan_;
    Units spare_;
    int open_ = 0;
};

/// Adds each unit where most demand is still uncovered, taking a unit to be busy half of the time.
void spread_spare_units(const Problem& problem, PlanBuilder& builder) {
    const std::vector<Area>& areas = problem.areas();
    std::vector<double> uncovered(areas.size());
    for (int s = 0; s < problem.scenario_count(); ++s) {
        for (const Task& task : problem.tasks(s)) uncovered[task.area] += problem.probability(s);
    }
    std::vector<double> worth(problem.site_count());
    for (int site = 0; site < problem.site_count(); ++site) {
        for (const int a : problem.on_time_areas(site)) worth[site] += uncovered[a];
    }
    const auto cover = [&](int site) {
        for (const int a : problem.on_time_areas(site)) {
            uncovered[a] /= 2;
            for (const int other : areas[a].on_time) worth[other] -= uncovered[a];
        }
    };
    for (int site = 0; site < problem.site_count(); ++site) {
        for (int i = 0; i < builder.plan()[site].total(); ++i) cover(site);
    }
    // ALS units go first: where room is short, they do all that BLS units do.
    for (const UnitType type : {UnitType::als, UnitType::bls}) {
        while (builder.spare(type) > 0) {
            int best = depot;
            const auto rank = [&](int site) {
                return std::pair{std::max(worth[site], 1e-9), -builder.plan()[site].total()};
            };
            for (int site = 0; site < problem.site_count(); ++site) {
                if (builder.fits(site, type) && (best == depot || rank(site) > rank(best))) best = site;
            }
            if (best == depot) break;
            builder.add(best, type);
            cover(best);
        }
    }
}

}  // namespace

Plan construct(const Problem& problem, const PlanRules& rules, const Plan& hint) {
    const auto never = [] { return false; };
    PlanBuilder builder(rules);
    if (!hint.empty()) builder.follow(hint, never);
    if (!rules.allows(builder.plan())) {
        Plan today;
        for (int site = 0; site < rules.site_count(); ++site) today.push_back(rules.today(site));
        builder = PlanBuilder(rules);
        builder.follow(today, [&] { return rules.allows(builder.plan()); });
        if (!hint.empty()) builder.follow(hint, never);
    }
    spread_spare_units(problem, builder);
    if (!rules.allows(builder.plan())) {
        throw InputError(
            "no plan was found within the limit on moves that keeps to the capacities, the minimums and "
            "the limit on sites. Allow more moves.");
    }
    return builder.plan();
}

}  // namespace ambuplan::detail
