#include "ambuplan/solve/search/annealer.hpp"

#include <cmath>
#include <cstdio>
#include <utility>

#include "ambuplan/dispatch/knob.hpp"
#include "ambuplan/solve/work.hpp"

namespace ambuplan::detail {
namespace {

std::uint64_t hash_of(const Plan& plan) {
    std::uint64_t hash = 0;
    for (const Units units : plan) {
        hash = (hash ^ (hash >> 29) ^ static_cast<std::uint64_t>(units.bls * 1021 + units.als + 1)) *
               0x9E3779B97F4A7C15ULL;
    }
    return hash;
}

}  // namespace

Annealer::Annealer(const Problem& problem, const PlanRules& rules, Random random, Stop stop)
    : problem_(&problem),
      rules_(&rules),
      random_(random),
      stop_(std::move(stop)),
      tolerance_(gain_tolerance(problem)),
      evaluator_(problem, stop_),
      pricer_(MovePricer::create(problem)),
      proposer_(problem, *pricer_, random_) {}

void Annealer::share(const Evaluation& evaluation) {
    if (best_.plan.empty() || evaluation.gain > best_.gain + tolerance_) best_ = evaluation;
}

void Annealer::run(double work) {
    if (plan_.empty()) start_cycle();
    double next_poll = work_;
    for (const double end = work_ + work; work_ < end;) {
        if (work_ >= next_poll) {
            if (stop_()) return;
            next_poll = work_ + 500;
        }
        if (descending_) {
            descend();
        } else {
            anneal();
        }
        work_ += work::repair + pricer_->take_work();
        if (!descending_ && work_ >= cycle_start_ + cycle_work_) {
            start_descent();
        } else if (descending_ && work_ >= descent_end_) {
            start_cycle();
        }
    }
}

void Annealer::finish() {
    if (!cycle_best_.plan.empty()) share(cycle_best_);
}

Evaluation Annealer::evaluate(const Plan& plan, std::vector<Verdict> drafts) {
    Evaluation evaluation = evaluator_.evaluate(plan, std::move(drafts), search_nodes);
    work_ += evaluation.work;
    ++exacts;
    share(evaluation);
    return evaluation;
}

void Annealer::restart_from(const Evaluation& evaluation) {
    plan_ = evaluation.plan;
    pricer_->reset(evaluation, rules_->spare(plan_));
    proposer_.set_plan(plan_, rules_->spare(plan_));
}

void Annealer::start_cycle() {
    static const int log = knob("LOG", 0);
    if (log && !plan_.empty()) {
        std::fprintf(stderr, "  descent end %.5f best %.5f exacts %d margin %.5f\n",
                     problem_->objective(pricer_->gain()), problem_->objective(best_.gain), exacts,
                     problem_->objective(std::sqrt(margin_)) - problem_->objective(0));
        if (log > 1)
            for (int k = 0; k < 7; ++k) std::fprintf(stderr, " k%d %.2f%%", k, 100.0 * ac[k] / (tr[k] + 1));
    }
    const double one_move =
        problem_->scenario_count() * (work::repair + work::repair_per_call * problem_->mean_calls());
    static const double growth = knob("GROW", 2);
    static const double most = knob("MOST", 1500);
    const int units = rules_->fleet().total() + 1;
    cycle_work_ = std::clamp(growth * cycle_work_, 5.0 * units * one_move, most * units * one_move);
    static const int from = knob("FROM", 0);
    if (from == 0 || plan_.empty() || !suggestion_.empty() || random_.chance(0.3))
        restart_from(suggestion_.empty() ? best_ : evaluate(std::exchange(suggestion_, {}), {}));
    cycle_start_ = work_;
    cycle_best_ = {};
    descending_ = false;
}

bool Annealer::propose() {
    shifts_ = proposer_.propose();
    proposed_ = plan_;
    apply(shifts_, proposed_);
    return proposed_ != plan_ && rules_->allows(proposed_);
}

void Annealer::accept() {
    pricer_->accept();
    plan_ = proposed_;
    proposer_.set_plan(plan_, rules_->spare(plan_));
}

void Annealer::anneal() {
    if (!propose()) return;
    const double wanted = -random_.exponential(thermostat_.temperature());
    const double change = pricer_->price(shifts_, wanted);
    proposer_.learn(change);
    ++trials;
    ++tr[proposer_.kind];

    static const double first = knob("A0", 0.03), last = knob("A1", 0.002);
    if (change < -tolerance_) {
        thermostat_.observe(-change, first * std::pow(last / first, (work_ - cycle_start_) / cycle_work_));
    }

    if (change < wanted) return pricer_->reject();
    if (change > tolerance_) ++ac[proposer_.kind];
    accept();
    static const int every = knob("EVERY", 3);
    if (++accepted_ % every == 0) pricer_->improve();
    if (cycle_best_.plan.empty() || pricer_->gain() > cycle_best_.gain + tolerance_) {
        cycle_best_ = {plan_, pricer_->drafts(), pricer_->gain(), unreachable};
    }
}

void Annealer::start_descent() {
    static const int log = knob("LOG", 0);
    const double rough = cycle_best_.gain;
    if (!cycle_best_.plan.empty()) restart_from(evaluate(cycle_best_.plan, std::move(cycle_best_.verdicts)));
    if (log)
        std::fprintf(stderr, "cycle %.2fs trials %ld T %.5f rough %.5f exact %.5f", cycle_work_ / 1e6, trials,
                     problem_->objective(thermostat_.temperature()) - problem_->objective(0),
                     problem_->objective(rough), problem_->objective(pricer_->gain()));
    cycle_best_ = {};
    descending_ = true;
    static const double share = knob("DESC", 0.3);
    descent_end_ = work_ + share * cycle_work_;
}

/// Takes only moves that gain. One that a repair prices just short of that is priced again exactly.
void Annealer::descend() {
    if (!propose() || tried_.contains(hash_of(proposed_))) return;
    static const double times = knob("MARGIN", 1);
    const double wanted = -random_.exponential(times * std::sqrt(margin_)) - tolerance_;
    const double change = pricer_->price(shifts_, wanted);
    proposer_.learn(change);
    if (change < wanted) return pricer_->reject();

    tried_.insert(hash_of(proposed_));
    const Evaluation exact = evaluate(proposed_, pricer_->drafts());
    pricer_->reject();
    const double missed = exact.gain - pricer_->gain() - change;
    margin_ += (missed * missed - margin_) / std::min(++checks_, 50);
    if (exact.gain >= pricer_->gain() - tolerance_) restart_from(exact);
}

}  // namespace ambuplan::detail
