#pragma once

#include <memory>
#include <set>

#include "ambuplan/solve/search/move_proposer.hpp"
#include "ambuplan/solve/search/thermostat.hpp"

namespace ambuplan::detail {

/// Simulated annealing over plans, in cycles that grow longer, so that it has a good plan at any time. Each cycle
/// cools down on repaired dispatches and ends in a descent on exact ones. Use one per thread.
class Annealer {
public:
    Annealer(const Problem& problem, const PlanRules& rules, Random random, Stop stop);

    /// Makes a plan the start of the next cycle, if it is better than this annealer's own best.
    void share(const Evaluation& evaluation);
    /// Makes a plan the start of the next cycle, however good it is.
    void suggest(Plan plan) { suggestion_ = std::move(plan); }

    /// Goes on for about this much work.
    void run(double work);
    /// Counts the best plan of an unfinished cycle.
    void finish();

    [[nodiscard]] const Evaluation& best() const { return best_; }

private:
    void start_cycle();
    void anneal();
    void start_descent();
    void descend();
    bool propose();
    void accept();
    Evaluation evaluate(const Plan& plan, std::vector<Verdict> drafts);
    void restart_from(const Evaluation& evaluation);

    const Problem* problem_;
    const PlanRules* rules_;
    Random random_;
    Stop stop_;
    double tolerance_;
    Evaluator evaluator_;
    std::unique_ptr<MovePricer> pricer_;
    MoveProposer proposer_;

    Plan plan_;
    Plan proposed_;
    std::span<const Shift> shifts_;
    Plan suggestion_;
    Evaluation best_;
    Evaluation cycle_best_;
    std::set<std::uint64_t> tried_;  ///< Hashes of the plans that a descent has priced exactly.

    double work_ = 0;
    double cycle_start_ = 0;
    double cycle_work_ = 0;
    double descent_end_ = 0;
    bool descending_ = false;
    Thermostat thermostat_;
    double margin_ = 0;  ///< By how much a repair typically understates a move.
    int accepted_ = 0;
    int checks_ = 0;

public:
    long trials = 0;
    long tr[7]{}, ac[7]{};
    int exacts = 0;
};

}  // namespace ambuplan::detail
