#pragma once

#include <deque>
#include <optional>

#include "ambuplan/solve/bound/branch_and_bound.hpp"
#include "ambuplan/solve/cut/branch_and_cut.hpp"
#include "ambuplan/solve/search/annealer.hpp"

namespace ambuplan::detail {

/// Runs the annealers and the two proof methods side by side in rounds of counted work. They share results only
/// between rounds, so the course of a run does not depend on the number of threads or on their speed.
class Coordinator {
public:
    /// With `certifying`, only what a certificate can hold counts towards bound().
    Coordinator(const Problem& problem, const PlanRules& rules, Evaluation start, const SolveOptions& options,
                const Stop& stop, bool certifying);

    /// Does at most about this much work.
    void run_round(double most_work);
    [[nodiscard]] const Evaluation& best() const { return seeds_.best; }

    [[nodiscard]] double objective() const { return problem_->objective(seeds_.best.gain); }
    [[nodiscard]] double bound() const { return problem_->objective(gain_bound(certifying_)); }
    [[nodiscard]] double uncertified_bound() const { return problem_->objective(gain_bound(false)); }
    [[nodiscard]] double work() const { return work_; }
    /// More work can change neither the objective nor the bound.
    [[nodiscard]] bool exhausted() const;
    /// Of bound(). It ends the run.
    [[nodiscard]] proof::Proof take_proof();

private:
    void gather(const Evaluation& evaluation);
    [[nodiscard]] double gain_bound(bool certified) const;
    [[nodiscard]] bool search_goes_first() const;
    [[nodiscard]] bool search_is_stale() const;
    [[nodiscard]] double tree_share() const;
    [[nodiscard]] double cutting_share() const;

    const Problem* problem_;
    bool certifying_;
    bool suits_cutting_;
    bool hurried_;
    Seeds seeds_;
    std::deque<Annealer> annealers_;
    BranchAndBound tree_;
    std::optional<BranchAndCut> cutting_;
    double work_ = 0;
    double improved_at_ = 0;
    std::vector<std::pair<double, double>> bound_history_;  ///< The tree's work and bound, round by round.
};

}  // namespace ambuplan::detail
