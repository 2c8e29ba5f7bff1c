#include "ambuplan/solve/coordinator.hpp"

#include <algorithm>

#include "ambuplan/dispatch/knob.hpp"
#include "ambuplan/solve/parallel.hpp"
#include "ambuplan/solve/search/construct.hpp"
#include "ambuplan/solve/work.hpp"

namespace ambuplan::detail {

Coordinator::Coordinator(const Problem& problem, const PlanRules& rules, Evaluation start, std::uint64_t seed,
                         const Stop& stop)
    : problem_(&problem), rules_(&rules), best_(std::move(start)), prover_(problem, rules, stop) {
    constexpr int annealer_count = 2;
    for (int a = 0; a < annealer_count; ++a)
        annealers_.emplace_back(problem, rules, Random(seed, a + 1), stop).share(best_);
}

void Coordinator::gather(const Evaluation& evaluation) {
    if (evaluation.plan.empty() || evaluation.gain <= best_.gain + gain_tolerance(*problem_)) return;
    const double work = best_.work;
    best_ = evaluation;
    if (best_.work == 0) best_.work = work;
    improved_at_ = work_;
}

/// The prover gets more of the work the faster the second half of its run has closed the gap, and most of it once the
/// annealers have long found nothing.
double Coordinator::proof_share() const {
    if (knob("SHARE", -1) >= 0) return knob("SHARE", -1);
    if (!prover_.branching()) return 0.5;
    const double halfway = std::ranges::lower_bound(bound_history_, std::pair{prover_.work() / 2, 0.0})->second;
    const double closed = (halfway - bound_history_.back().second) / (halfway - best_.gain);
    if (closed < 0.08) return 0.15;
    return work_ > 4 * improved_at_ ? 0.8 : 0.4;
}

void Coordinator::run_round(double most_work) {
    // Short rounds at first, so that an easy problem ends soon.
    const double work = std::min(most_work, std::clamp(work_ / 2, 200.0, work::round));
    const double proof_work = proof_share() * work;
    const int count = static_cast<int>(annealers_.size());
    in_parallel(count + 1, work / (count + 1), [&](int begin, int end) {
        for (int part = begin; part < end; ++part) {
            if (part == count) {
                prover_.run(proof_work, best_);
            } else {
                annealers_[part].run((work - proof_work) / count);
            }
        }
    });
    work_ += work;

    for (const Annealer& annealer : annealers_) gather(annealer.best());
    gather(prover_.found());
    bound_history_.emplace_back(prover_.work(), prover_.bound(best_.gain));
    static const int mode = knob("SUG", 1);
    annealers_.front().share(best_);
    if (mode == 0) annealers_.back().share(best_);
    if (mode == 1 && !prover_.rounded().empty())
        annealers_.back().suggest(construct(*problem_, *rules_, prover_.rounded()));
}

Evaluation Coordinator::finish() {
    for (Annealer& annealer : annealers_) {
        annealer.finish();
        gather(annealer.best());
    }
    return best_;
}

}  // namespace ambuplan::detail
