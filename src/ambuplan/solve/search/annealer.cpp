#include "ambuplan/solve/search/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "ambuplan/solve/search/construct.hpp"
#include "ambuplan/solve/work.hpp"

namespace ambuplan::detail {
namespace {

// Temperatures, as multiples of how much a move's price owes to the chance of which scenarios were drawn. That sets how
// rugged the objective is, whatever its scale.
constexpr double scrambling_heat = 0.6;
constexpr double mending_heat = 0.3;
constexpr double final_heat = 0.15;

// The length of a cycle, in moves for each unit.
constexpr double shortest_cycle = 5;
constexpr double usual_cycle = 70;
constexpr double cycle_growth = 1.5;
constexpr double leaders_cycles = 3;  ///< The pool's best plan is worth a slower cooling.
constexpr double descent_share = 0.1;
/// Earlier in a cycle only a record counts as its best, or the descent would often start from where the cycle did.
constexpr double settling_progress = 0.5;

/// The work of pricing one move for each unit.
double sweep_of(const Problem& problem) {
    return (problem.instance().fleet().total() + 1) * problem.scenario_count() * work::of_repair(problem.mean_calls());
}

/// How often a cycle starts from a rounded relaxation. Those are the pool's source of variety, so they are frequent
/// while it fills.
double chance_of_rounded_start(const Elite& elite, bool growing) {
    constexpr double while_growing = 0.25;
    constexpr double while_filling = 0.6;
    constexpr double once_full = 0.1;
    if (growing) return while_growing;
    return elite.full() ? once_full : elite.size() > 1 ? while_filling : 1;
}

// Of the other starts, those from a cross of two plans. Short cycles are too short to mend one.
constexpr double crossing_while_growing = 0.3;
constexpr double usual_crossing = 0.8;
// Of the starts from the best plan or the pool's leader, those that are hot enough to leave it.
constexpr double scrambling_of_best = 0.5;
constexpr double scrambling_of_leader = 0.3;

template <class Number>
std::uint64_t hash_of(const Plan& plan, Number number_of) {
    std::uint64_t hash = 0;
    for (const Units units : plan) {
        hash = (hash ^ (hash >> 29) ^ (static_cast<std::uint64_t>(number_of(units)) + 1)) * 0x9E3779B97F4A7C15ULL;
    }
    return hash;
}

std::uint64_t hash_of(const Plan& plan) {
    return hash_of(plan, [](Units units) { return std::int64_t{1021} * units.bls + units.als; });
}

std::uint64_t hash_of_sizes(const Plan& plan) {
    return hash_of(plan, [](Units units) { return units.total(); });
}

}  // namespace

Annealer::Annealer(const Problem& problem, const PlanRules& rules, const Seeds& seeds, Random random, Stop stop)
    : problem_(&problem),
      rules_(&rules),
      seeds_(&seeds),
      random_(random),
      stop_(std::move(stop)),
      tolerance_(gain_tolerance(problem)),
      evaluator_(problem, stop_),
      pricer_(MovePricer::create(problem)),
      estimator_(problem, seeds.cut),
      proposer_(problem, *pricer_, estimator_, random_) {}

void Annealer::run(double work) {
    constexpr double work_between_polls = 500;
    double next_poll = work_;
    for (budget_ += work; work_ < budget_; work_ += proposer_.take_work() + pricer_->take_work()) {
        if (work_ >= next_poll) {
            if (stop_()) return;
            next_poll = work_ + work_between_polls;
        }
        if (!descending_ && work_ < cycle_start_ + cycle_work_) {
            anneal();
        } else if (!descending_ && !plan_.empty()) {
            start_descent();
        } else if (work_ < descent_end_) {
            descend();
        } else {
            start_cycle();
        }
    }
}

Evaluation Annealer::evaluate(const Plan& plan, std::vector<Verdict> drafts, std::int64_t nodes) {
    Evaluation evaluation = evaluator_.evaluate(plan, std::move(drafts), nodes);
    work_ += evaluation.work;
    if (evaluation.gain > record()) best_ = evaluation;
    return evaluation;
}

void Annealer::restart_from(const Evaluation& evaluation) {
    pricer_->reset(evaluation, rules_->spare(evaluation.plan));
    move_to(evaluation.plan);
}

void Annealer::move_to(const Plan& plan) {
    plan_ = plan;
    estimator_.set_plan(plan_, pricer_->sensitivity(plan_));
    proposer_.set_plan(plan_, rules_->spare(plan_));
}

bool Annealer::warming_up() const {
    const double usual_work = usual_cycle * sweep_of(*problem_);
    return usual_work > work::round && cycle_work_ < usual_work;
}

void Annealer::start_cycle() {
    if (!plan_.empty()) results_.push_back({plan_, pricer_->gain(), generation_});
    const double sweep = sweep_of(*problem_);
    // While cycles are still short their results are not comparable, so most start from the best plan.
    const bool growing = cycle_work_ < usual_cycle * sweep;
    cycle_work_ = std::clamp(cycle_growth * cycle_work_, shortest_cycle * sweep, usual_cycle * sweep);

    const Elite& elite = seeds_->elite;
    const Evaluation& best = best_.gain > seeds_->best.gain ? best_ : seeds_->best;
    const auto start_near = [&](const Plan& hint) {
        restart_from(evaluate(construct(*problem_, *rules_, hint), {}, 0));
    };
    heat_ = mending_heat;
    generation_ = elite.generation();
    if (!seeds_->rounded.empty() && random_.chance(chance_of_rounded_start(elite, growing))) {
        start_near(seeds_->rounded[random_.below(seeds_->rounded.size())]);
        if (!growing) heat_ = scrambling_heat;
    } else if (elite.size() > 1 && random_.chance(growing ? crossing_while_growing : usual_crossing)) {
        start_near(elite.cross(growing ? best.plan : elite.pick(random_), problem_->instance(), random_));
    } else if (growing || elite.size() == 0) {
        restart_from(best);
        if (!growing || random_.chance(scrambling_of_best)) heat_ = scrambling_heat;
    } else {
        start_near(elite.leader());
        cycle_work_ *= leaders_cycles;
        if (random_.chance(scrambling_of_leader)) heat_ = scrambling_heat;
    }
    cycle_start_ = work_;
    cycle_best_ = {};
    tabu_.clear();
    descending_ = false;
}

/// False unless the move is allowed and has a chance of changing the gain by `wanted`.
bool Annealer::propose(double wanted) {
    shifts_ = proposer_.propose();
    if (shifts_.empty() || !estimator_.may_reach(shifts_, wanted, random_)) return false;
    proposed_ = plan_;
    apply(shifts_, proposed_);
    work_ += work::rules_per_site * static_cast<double>(plan_.size());
    return proposed_ != plan_ && rules_->allows(proposed_);
}

/// A repair understates a move, so one that comes close gets a second, wider look.
double Annealer::price(double wanted) {
    const double close = wanted - improvement_.value();
    MovePricer::Price price = pricer_->price(shifts_, close);
    if (price.change >= close) {
        const double added = pricer_->improve();
        improvement_.add(added);
        price.change += added;
    }
    estimator_.learn(shifts_, price);
    if (shifts_.size() == 1) roughness_.add(price.spread);
    return price.change;
}

void Annealer::anneal() {
    const double progress = (work_ - cycle_start_) / cycle_work_;
    const double wanted = -random_.exponential(roughness_.value() * heat_ * std::pow(final_heat / heat_, progress));
    if (!propose(wanted)) return;
    // The estimate favours undoing the last move, which would keep the search among a few plans.
    const std::uint64_t sizes = hash_of_sizes(proposed_);
    if (std::ranges::find(tabu_, sizes) != tabu_.end()) return;
    if (price(wanted) < wanted) return pricer_->reject();

    constexpr std::size_t tabu_tenure = 30;  // Longer than the circles that the estimate leads into.
    if (const std::uint64_t before = hash_of_sizes(plan_); before != sizes) tabu_.push_back(before);
    if (tabu_.size() > tabu_tenure) tabu_.pop_front();

    pricer_->accept();
    move_to(proposed_);
    const double gain = pricer_->gain();
    if (gain > record() || (progress > settling_progress && (cycle_best_.plan.empty() || gain > cycle_best_.gain))) {
        cycle_best_ = {plan_, pricer_->drafts(), gain, unreachable};
        if (gain > record()) best_ = cycle_best_;
    }
}

void Annealer::start_descent() {
    if (cycle_best_.plan.empty()) cycle_best_ = {plan_, pricer_->drafts()};
    restart_from(evaluate(cycle_best_.plan, std::move(cycle_best_.verdicts), search_nodes));
    tried_.clear();
    descending_ = true;
    descent_end_ = work_ + descent_share * cycle_work_;
}

/// Takes only moves that do not lose. One that a repair prices just short of that is priced again exactly.
void Annealer::descend() {
    if (!propose(-tolerance_) || tried_.contains(hash_of(proposed_))) return;
    const double wanted = -random_.exponential(std::sqrt(squared_miss_.value())) - tolerance_;
    const double change = price(wanted);
    if (change < wanted) return pricer_->reject();

    tried_.insert(hash_of(proposed_));
    const Evaluation exact = evaluate(proposed_, pricer_->drafts(), search_nodes);
    pricer_->reject();
    const double missed = exact.gain - pricer_->gain() - change;
    squared_miss_.add(missed * missed);
    if (exact.gain >= pricer_->gain() - tolerance_) restart_from(exact);
}

}  // namespace ambuplan::detail
