#pragma once

#include <deque>
#include <memory>
#include <set>
#include <utility>

#include "ambuplan/solve/bound/lagrangian_cut.hpp"
#include "ambuplan/solve/search/elite.hpp"
#include "ambuplan/solve/search/move_proposer.hpp"
#include "ambuplan/solve/search/recent_mean.hpp"

namespace ambuplan::detail {

/// What the annealers start their cycles from. It changes only while none of them runs.
struct Seeds {
    Evaluation best;
    Elite elite;
    std::vector<Plan> rounded;  ///< From relaxations. They may break the rules.
    LagrangianCut cut;
};

/// Simulated annealing over plans, in cycles that are short at first, so that it has a good plan at any time. Each
/// cycle cools down on repaired dispatches and ends in a descent on exact ones. Use one per thread.
class Annealer {
public:
    Annealer(const Problem& problem, const PlanRules& rules, const Seeds& seeds, Random random, Stop stop);

    /// Goes on for about this much work.
    void run(double work);

    /// Whether its cycles are still growing, on an instance so large that this takes many rounds.
    [[nodiscard]] bool warming_up() const;
    /// The best plan that it has seen, even in an unfinished cycle.
    [[nodiscard]] const Evaluation& best() const { return best_; }
    /// Where the cycles since the last call have ended.
    [[nodiscard]] std::vector<Elite::Member> take_results() { return std::exchange(results_, {}); }

private:
    void start_cycle();
    void anneal();
    void start_descent();
    void descend();
    bool propose(double wanted);
    double price(double wanted);
    Evaluation evaluate(const Plan& plan, std::vector<Verdict> drafts, std::int64_t nodes);
    void restart_from(const Evaluation& evaluation);
    void move_to(const Plan& plan);
    [[nodiscard]] double record() const { return std::max(best_.gain, seeds_->best.gain) + tolerance_; }

    const Problem* problem_;
    const PlanRules* rules_;
    const Seeds* seeds_;
    Random random_;
    Stop stop_;
    double tolerance_;
    Evaluator evaluator_;
    std::unique_ptr<MovePricer> pricer_;
    MoveEstimator estimator_;
    MoveProposer proposer_;

    Plan plan_;
    Plan proposed_;
    std::span<const UnitShift> shifts_;
    Evaluation best_;
    Evaluation cycle_best_;
    std::vector<Elite::Member> results_;
    std::deque<std::uint64_t> tabu_;  ///< Hashes of the stack sizes just left, which annealing may not return to.
    std::set<std::uint64_t> tried_;   ///< Hashes of the plans that this descent has priced exactly.

    double work_ = 0;
    double budget_ = 0;
    double cycle_start_ = 0;
    double cycle_work_ = 0;
    int generation_ = 0;  ///< Of the elite, at the start of the cycle.
    double heat_ = 0;     ///< At the start of the cycle.
    double descent_end_ = 0;
    bool descending_ = false;
    RecentMean roughness_{1000};   ///< The spread of a one-unit move's price.
    RecentMean improvement_{100};  ///< What the second look adds to a price.
    RecentMean squared_miss_{50};  ///< Of what both looks miss of a move's gain.
};

}  // namespace ambuplan::detail
