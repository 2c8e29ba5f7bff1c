#include "ambuplan/solve/coordinator.hpp"

#include <algorithm>

#include "ambuplan/model/scoring.hpp"
#include "ambuplan/solve/parallel.hpp"
#include "ambuplan/solve/pruning.hpp"
#include "ambuplan/solve/work.hpp"

namespace ambuplan::detail {
namespace {

// Shares of a round's work. Branch and cut is one task, so on two cores it can use no more than half.
constexpr double even_share = 0.5;
constexpr double token_share = 0.12;  ///< Keeps a part going, in case it turns out to matter.
constexpr double early_share = 0.15;
constexpr double hopeful_share = 0.4;
constexpr double closing_share = 1 - token_share;

/// A longer run leaves the search time to catch up, so nothing is won by making the bound wait.
constexpr double hurried_seconds = 3;

/// The linear program is weak where calls need many units, and the Lagrangian bound is made for those.
bool most_calls_need_one_unit(const Problem& problem) {
    constexpr std::size_t units_per_call = 2;
    std::size_t units = 0;
    for (int s = 0; s < problem.scenario_count(); ++s) {
        for (const Task& task : problem.tasks(s)) units += task.need.total();
    }
    return units < units_per_call * problem.task_count();
}

}  // namespace

Coordinator::Coordinator(const Problem& problem, const PlanRules& rules, Evaluation start, const SolveOptions& options,
                         const Stop& stop, bool certifying)
    : problem_(&problem),
      certifying_(certifying),
      suits_cutting_(most_calls_need_one_unit(problem)),
      hurried_(!options.work_limit && options.time_limit <= hurried_seconds),
      seeds_{std::move(start)},
      tree_(problem, rules, stop, certifying) {
    constexpr int annealer_count = 2;
    for (int a = 0; a < annealer_count; ++a)
        annealers_.emplace_back(problem, rules, seeds_, Random(options.seed, a + 1), stop);
    if ((suits_cutting_ || certifying) && BranchAndCut::applies_to(problem, rules))
        cutting_.emplace(problem, rules, stop, certifying);
}

double Coordinator::gain_bound(bool certified) const {
    double bound = certified ? tree_.certified_bound() : tree_.bound();
    if (cutting_) bound = std::min(bound, certified ? cutting_->certified_bound() : cutting_->bound());
    return rounded_bound(*problem_, bound, seeds_.best.gain);
}

bool Coordinator::exhausted() const {
    if (gain_bound(certifying_) <= seeds_.best.gain) return true;
    if (cutting_ && cutting_->finished()) return tree_.finished() || gap_between(objective(), bound()) <= optimal_gap;
    return tree_.finished() && !(certifying_ && cutting_);
}

proof::Proof Coordinator::take_proof() {
    const bool by_cutting = cutting_ && cutting_->certified_bound() < tree_.certified_bound();
    proof::Proof proof = by_cutting ? cutting_->take_proof() : tree_.take_proof();
    proof.instance = proof::fingerprint(problem_->instance());
    proof.grid = problem_->resolution() * problem_->step();
    return proof;
}

void Coordinator::gather(const Evaluation& evaluation) {
    if (evaluation.plan.empty() || evaluation.gain <= seeds_.best.gain + gain_tolerance(*problem_)) return;
    const double work = seeds_.best.work;
    seeds_.best = evaluation;
    if (seeds_.best.work == 0) seeds_.best.work = work;
    improved_at_ = work_;
}

bool Coordinator::search_is_stale() const {
    constexpr double times_as_long = 3;  // As it took to find the best plan.
    return work_ > times_as_long * improved_at_;
}

/// A hurried run is judged by its plan, which gains most from the search's first cycles. Not so where most calls need
/// one unit: there the relaxation is nearly exact, and rounding it gives the best starts.
bool Coordinator::search_goes_first() const {
    return hurried_ && !suits_cutting_ && annealers_.front().warming_up() && !search_is_stale();
}

/// Of what branch and cut leaves. The tree gets little unless the second half of its run has closed much of the gap,
/// or its nodes are being settled. With a proof in sight, it gets most once the search is stale.
double Coordinator::tree_share() const {
    // At these rates a proof takes some hundred and some ten times the work so far.
    constexpr double slow_closing = 0.15;
    constexpr double fast_closing = 0.25;
    constexpr double settling_share = 0.06;
    if (tree_.finished()) return 0;
    // The search has use for the root's multipliers, even where they give the weaker bound.
    if (cutting_ && cutting_->bound() < tree_.bound()) return token_share;
    if (!tree_.branching()) return search_goes_first() ? early_share : even_share;
    const double halfway = std::ranges::lower_bound(bound_history_, std::pair{tree_.work() / 2, 0.0})->second;
    const double closed = (halfway - bound_history_.back().second) / (halfway - seeds_.best.gain);
    const bool settling = tree_.settled_share() >= settling_share;
    if (closed < slow_closing && !settling) return token_share;
    return (settling || closed >= fast_closing) && search_is_stale() ? closing_share : hopeful_share;
}

/// Where it does not suit, branch and cut only serves to certify what the tree has proven by other means.
double Coordinator::cutting_share() const {
    // Most proofs that come at all come within this, or have closed this much of their tree by then.
    constexpr double trial_work = 10 * work::round;
    constexpr double hopeful_progress = 0.02;
    if (!cutting_ || cutting_->finished()) return 0;
    if (tree_.finished()) return 1;
    if (!suits_cutting_) return 0;
    const bool hopeful =
        cutting_->at_root() || cutting_->work() < trial_work || cutting_->progress() >= hopeful_progress;
    return hopeful || search_is_stale() ? even_share : token_share;
}

void Coordinator::run_round(double most_work) {
    // Short rounds at first, so that an easy problem ends soon.
    constexpr double first_round = 200;
    const double work = std::min(most_work, std::clamp(work_ / 2, first_round, work::round));
    const double cutting_work = cutting_share() * work;
    const double tree_work = tree_share() * (work - cutting_work);
    const bool at_root = !tree_.branching();
    // The longest task comes first, so that no thread starts it late.
    std::vector<std::function<void()>> tasks;
    if (cutting_work > 0) tasks.emplace_back([&] { cutting_->run(cutting_work, seeds_.best.gain); });
    for (Annealer& annealer : annealers_) {
        tasks.emplace_back(
            [&] { annealer.run((work - cutting_work - tree_work) / static_cast<double>(annealers_.size())); });
    }
    tasks.emplace_back([&] { tree_.run(tree_work, seeds_.best); });
    const int count = static_cast<int>(tasks.size());
    in_parallel(count, work / count, [&](int begin, int end) {
        for (int task = begin; task < end; ++task) tasks[task]();
    });
    work_ += work;

    for (Annealer& annealer : annealers_) {
        gather(annealer.best());
        for (Elite::Member& result : annealer.take_results()) seeds_.elite.offer(std::move(result));
    }
    gather(tree_.found());
    if (cutting_) gather(cutting_->found());
    seeds_.rounded = tree_.rounded();
    if (at_root) seeds_.cut = tree_.cut();
    bound_history_.emplace_back(tree_.work(), rounded_bound(*problem_, tree_.bound(), seeds_.best.gain));
}

}  // namespace ambuplan::detail
