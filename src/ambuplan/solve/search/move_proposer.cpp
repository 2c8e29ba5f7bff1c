#include "ambuplan/solve/search/move_proposer.hpp"

#include <algorithm>

namespace ambuplan::detail {
namespace {

std::size_t index_of(UnitType type) {
    return static_cast<std::size_t>(type);
}

UnitType other_type(UnitType type) {
    return type == UnitType::bls ? UnitType::als : UnitType::bls;
}

}  // namespace

MoveProposer::MoveProposer(const Problem& problem, const MovePricer& pricer, Random& random)
    : problem_(&problem),
      pricer_(&pricer),
      random_(&random),
      areas_of_(problem.site_count()),
      promises_(problem.site_count() + 1) {
    for (int a = 0; a < std::ssize(problem.areas()); ++a) {
        for (const int site : problem.areas()[a].on_time) areas_of_[site].push_back(a);
    }
}

void MoveProposer::set_plan(const Plan& plan, Units spare) {
    units_.clear();
    for (const UnitType type : unit_types) {
        for (int site = 0; site < std::ssize(plan); ++site) {
            units_.insert(units_.end(), plan[site][type], {site, type});
            // What a site has just gained is what it would lose again, and the reverse.
            if (plan_.empty() || plan_[site][type] == plan[site][type]) continue;
            promise(site).leave[index_of(type)] = promise(site).enter[index_of(type)] = 0;
        }
        units_.insert(units_.end(), spare[type], {depot, type});
    }
    plan_ = plan;
}

const std::vector<UnitShift>& MoveProposer::propose() {
    struct Kind {
        double share;
        void (MoveProposer::*make)();
    };
    static constexpr std::array<Kind, 7> kinds{{{0.30, &MoveProposer::relocate},
                                                {0.10, &MoveProposer::swap_types},
                                                {0.07, &MoveProposer::move_stack},
                                                {0.02, &MoveProposer::swap_stacks},
                                                {0.40, &MoveProposer::complete_a_call},
                                                {0.04, &MoveProposer::disperse},
                                                {0.07, &MoveProposer::chain}}};
    shifts_.clear();
    double draw = random_->uniform();
    const auto* kind = std::ranges::find_if(kinds, [&](const Kind& k) { return (draw -= k.share) < 0; });
    if (!units_.empty() && kind != kinds.end()) (this->*kind->make)();
    return shifts_;
}

void MoveProposer::learn(double change) {
    if (shifts_.size() != 1) return;
    const UnitShift& made = shifts_.front();
    double& leave = promise(made.from).leave[index_of(made.type)];
    double& enter = promise(made.to).enter[index_of(made.type)];
    const double surprise = change - leave - enter;
    leave += surprise / 3;
    enter += surprise / 3;
}

MoveProposer::Unit MoveProposer::cheap_unit(std::optional<UnitType> type, int more_rivals) {
    const auto als = std::ranges::partition_point(units_, [](Unit unit) { return unit.type == UnitType::bls; });
    if (!type) type = units_[random_->below(units_.size())].type;
    std::span<const Unit> pool = type == UnitType::bls ? std::span(units_.begin(), als) : std::span(als, units_.end());
    if (pool.empty()) pool = units_;
    Unit best = pool[random_->below(pool.size())];
    constexpr int most_rivals = 10;
    for (int rivals = random_->below(most_rivals + more_rivals); rivals > 0; --rivals) {
        const Unit rival = pool[random_->below(pool.size())];
        if (promise(rival.site).leave[index_of(rival.type)] > promise(best.site).leave[index_of(best.type)])
            best = rival;
    }
    return best;
}

int MoveProposer::good_site(UnitType type) {
    int best = random_->below(plan_.size());
    constexpr int most_rivals = 16;
    for (int rivals = random_->below(most_rivals); rivals > 0; --rivals) {
        const int rival = random_->below(plan_.size());
        if (promise(rival).enter[index_of(type)] > promise(best).enter[index_of(type)]) best = rival;
    }
    return best;
}

/// A site that shares an on-time area with this one, the likelier the more they share.
int MoveProposer::nearby_site(int site) {
    if (site == depot || areas_of_[site].empty()) return random_->below(plan_.size());
    const auto& sites = problem_->areas()[areas_of_[site][random_->below(areas_of_[site].size())]].on_time;
    return sites[random_->below(sites.size())];
}

int MoveProposer::target_from(Unit unit) {
    return random_->chance(0.3) ? nearby_site(unit.site) : good_site(unit.type);
}

/// A call that some site reaches on time but that does not get all its units on time.
const Task* MoveProposer::wanting_task() {
    for (int tries = 0; tries < 20; ++tries) {
        const int scenario = random_->below(problem_->scenario_count());
        const auto tasks = problem_->tasks(scenario);
        if (tasks.empty()) continue;
        const int t = random_->below(tasks.size());
        if (pricer_->class_of(scenario, t) != Coverage::total && !problem_->areas()[tasks[t].area].on_time.empty()) {
            return &tasks[t];
        }
    }
    return nullptr;
}

/// Does nothing where the site has no such unit left to give.
void MoveProposer::shift(Unit unit, int to) {
    const auto is_like = [&](int site, UnitType type) { return site == unit.site && type == unit.type; };
    const auto gone = std::ranges::count_if(shifts_, [&](const UnitShift& s) { return is_like(s.from, s.type); });
    const auto there = unit.site == depot
                           ? std::ranges::count_if(units_, [&](Unit u) { return is_like(u.site, u.type); })
                           : plan_[unit.site][unit.type];
    if (unit.site != to && gone < there) shifts_.push_back({unit.site, to, unit.type});
}

void MoveProposer::relocate() {
    const Unit unit = cheap_unit();
    shift(unit, target_from(unit));
}

void MoveProposer::swap_types() {
    const Unit first = units_[random_->below(units_.size())];
    const Unit second = cheap_unit(other_type(first.type));
    if (first.type == second.type) return;
    shift(first, second.site);
    shift(second, first.site);
}

void MoveProposer::move_stack() {
    const Unit unit = cheap_unit();
    if (unit.site == depot) return;
    const int to = target_from(unit);
    const double share = random_->chance(0.6) ? 1 : 0.6;
    for (const UnitType type : unit_types) {
        for (int i = 0; i < plan_[unit.site][type]; ++i) {
            if (random_->chance(share)) shift({unit.site, type}, to);
        }
    }
}

void MoveProposer::swap_stacks() {
    const Unit unit = cheap_unit();
    if (unit.site == depot) return;
    const int other = target_from(unit);
    for (const UnitType type : unit_types) {
        const int surplus = plan_[unit.site][type] - plan_[other][type];
        for (int i = 0; i < std::abs(surplus); ++i) {
            shift({surplus > 0 ? unit.site : other, type}, surplus > 0 ? other : unit.site);
        }
    }
}

/// Brings in what a call lacks within on-time reach. The more units that takes, the more carefully they are chosen.
void MoveProposer::complete_a_call() {
    constexpr int most_units = 8;
    const Task* task = wanting_task();
    if (task == nullptr) return;
    const std::vector<int>& sites = problem_->areas()[task->area].on_time;
    int lacking = task->need.total();
    int lacking_als = task->need.als;
    for (const int site : sites) {
        lacking -= plan_[site].total();
        lacking_als -= plan_[site].als;
    }
    lacking = std::max({lacking, lacking_als, 1});
    if (lacking > random_->between(2, most_units)) return;
    const auto good_target = [&] {
        const int one = sites[random_->below(sites.size())];
        const int other = sites[random_->below(sites.size())];
        return promise(one).enter[0] > promise(other).enter[0] ? one : other;
    };
    // Where units are scarce a team is better spread over sites, as each then also serves other calls.
    const bool spread = random_->chance(0.5);
    int to = good_target();
    Unit unit{depot, UnitType::bls};
    for (int tries = 0; tries < 4 * lacking && std::ssize(shifts_) < lacking; ++tries) {
        const bool needs_als = std::ssize(shifts_) < lacking_als;
        // A stack that has lost a unit is often worth little, so it may as well give the next one.
        if (shifts_.empty() || random_->chance(spread ? 0.8 : 0.5)) {
            unit = cheap_unit(needs_als ? std::optional(UnitType::als) : std::nullopt, 3 * lacking);
        } else {
            unit.type = needs_als || random_->chance(0.25) ? UnitType::als : UnitType::bls;
        }
        if (!std::ranges::binary_search(sites, unit.site) || lacking == 1) shift(unit, to);
        if (random_->chance(spread ? 1 : 0.1)) to = good_target();
    }
}

void MoveProposer::disperse() {
    const int site = cheap_unit().site;
    if (site == depot) return;
    for (int i = random_->between(2, 3); i > 0; --i) {
        const UnitType type = random_->below(plan_[site].total()) < plan_[site].bls ? UnitType::bls : UnitType::als;
        shift({site, type}, target_from({site, type}));
    }
}

/// One unit leaves, and another takes over at or near its site.
void MoveProposer::chain() {
    const Unit first = units_[random_->below(units_.size())];
    shift(first, target_from(first));
    if (random_->chance(0.5)) return shift(cheap_unit(other_type(first.type)), first.site);
    shift(cheap_unit(), nearby_site(first.site));
}

}  // namespace ambuplan::detail
