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
      forecast_(problem, seeds.cap),
      proposer_(problem, *pricer_, forecast_, random_) {}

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
    forecast_.set_plan(plan_, pricer_->survey(plan_));
    proposer_.set_plan(plan_, rules_->spare(plan_));
}

void Annealer::start_cycle() {
    if (!plan_.empty()) results_.push_back({plan_, pricer_->gain(), generation_});
    const double sweep =
        (rules_->fleet().total() + 1) * problem_->scenario_count() * work::of_repair(problem_->mean_calls());
    // While cycles are still short their results are not comparable, so most start from the best plan.
    const bool growing = cycle_work_ < usual_cycle * sweep;
    cycle_work_ = std::clamp(1.5 * cycle_work_, shortest_cycle * sweep, usual_cycle * sweep);

    const Elite& elite = seeds_->elite;
    const Evaluation& best = best_.gain > seeds_->best.gain ? best_ : seeds_->best;
    const auto start_near = [&](const Plan& hint) {
        restart_from(evaluate(construct(*problem_, *rules_, hint), {}, 0));
    };
    heat_ = mending_heat;
    generation_ = elite.generation();
    if (!seeds_->rounded.empty() && random_.chance(growing ? 0.25 : elite.full() ? 0.1 : elite.size() > 1 ? 0.6 : 1)) {
        start_near(seeds_->rounded[random_.below(seeds_->rounded.size())]);
        if (!growing) heat_ = scrambling_heat;
    } else if (elite.size() > 1 && random_.chance(growing ? 0.3 : 0.8)) {
        start_near(elite.cross(growing ? best.plan : elite.pick(random_), problem_->instance(), random_));
    } else if (growing || elite.size() == 0) {
        restart_from(best);
        if (!growing || random_.chance(0.5)) heat_ = scrambling_heat;
    } else {
        start_near(elite.leader());
        cycle_work_ *= 3;
        if (random_.chance(0.3)) heat_ = scrambling_heat;
    }
    cycle_start_ = work_;
    cycle_best_ = {};
    left_.clear();
    descending_ = false;
}

/// False unless the move is allowed and has a chance of changing the gain by `wanted`.
bool Annealer::propose(double wanted) {
    shifts_ = proposer_.propose();
    if (shifts_.empty() || !forecast_.may_reach(shifts_, wanted, random_)) return false;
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
    forecast_.learn(shifts_, price);
    if (shifts_.size() == 1) roughness_.add(price.spread);
    return price.change;
}

void Annealer::anneal() {
    const double progress = (work_ - cycle_start_) / cycle_work_;
    const double wanted = -random_.exponential(roughness_.value() * heat_ * std::pow(final_heat / heat_, progress));
    if (!propose(wanted)) return;
    // The forecast favours undoing the last move, which would keep the search among a few plans.
    const std::uint64_t sizes = hash_of_sizes(proposed_);
    if (std::ranges::find(left_, sizes) != left_.end()) return;
    if (price(wanted) < wanted) return pricer_->reject();

    constexpr std::size_t most_left = 30;
    if (const std::uint64_t before = hash_of_sizes(plan_); before != sizes) left_.push_back(before);
    if (left_.size() > most_left) left_.pop_front();

    pricer_->accept();
    move_to(proposed_);
    // Early in a cycle only a record counts, or the descent would often start from where the cycle did.
    const double gain = pricer_->gain();
    if (gain > record() || (progress > 0.5 && (cycle_best_.plan.empty() || gain > cycle_best_.gain))) {
        cycle_best_ = {plan_, pricer_->drafts(), gain, unreachable};
        if (gain > record()) best_ = cycle_best_;
    }
}

void Annealer::start_descent() {
    if (cycle_best_.plan.empty()) cycle_best_ = {plan_, pricer_->drafts()};
    restart_from(evaluate(cycle_best_.plan, std::move(cycle_best_.verdicts), search_nodes));
    tried_.clear();
    descending_ = true;
    descent_end_ = work_ + cycle_work_ / 10;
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
