#include "ambuplan/solve.hpp"

#include <algorithm>

#include "ambuplan/certificate.hpp"
#include "ambuplan/error.hpp"
#include "ambuplan/model/scoring.hpp"
#include "ambuplan/solve/coordinator.hpp"
#include "ambuplan/solve/deadline.hpp"
#include "ambuplan/solve/parallel.hpp"
#include "ambuplan/solve/search/construct.hpp"
#include "ambuplan/solve/search/response_time.hpp"
#include "ambuplan/solve/work.hpp"

namespace ambuplan {
namespace detail {
namespace {

/// Enough for any ordinary scenario, and an end to one that would never finish.
constexpr std::int64_t final_nodes = 2'000'000;

// Once the gap is reached, a little more work often proves the optimum: as much again, within these rounds.
constexpr double fewest_closing_rounds = 2;
constexpr double most_closing_rounds = 20;

// Shortening trips only breaks ties, so it gets a small share of the work, but enough for a few passes.
constexpr double shortening_share = 0.03;
constexpr double fewest_shortening_rounds = 10;

/// The seconds before the limit at which each stage must end, so that the later ones fit.
struct Reserves {
    double search;
    double shortening;
    double dispatch;
};

Reserves reserves_for(double time_limit, double naming_seconds) {
    constexpr double naming_margin = 1.2;
    // Shortening trips gets a share of a short limit, and else a moment and a few namings.
    constexpr double shortening_share_of_time = 0.03;
    constexpr double shortening_seconds = 0.3;
    constexpr double shortening_namings = 4;
    // The last exact dispatch has a draft to start from, so it needs less.
    constexpr double dispatch_share_of_time = 0.01;
    constexpr double dispatch_seconds = 0.1;
    const double naming = naming_margin * naming_seconds;
    return {naming + std::min(shortening_share_of_time * time_limit, shortening_seconds + shortening_namings * naming),
            2 * naming + std::min(dispatch_share_of_time * time_limit, dispatch_seconds), naming};
}

/// Times the naming of units on a few scenarios, to know how long before the limit the search must end.
double seconds_to_name_units(const Problem& problem, const Evaluation& evaluation, Deadline& deadline) {
    constexpr int largest_sample = 8;
    const int sample = std::min(problem.scenario_count(), largest_sample);
    const double before = deadline.elapsed();
    NearestUnits nearest(problem);
    nearest.set_plan(evaluation.plan);
    for (int i = 0; i < sample; ++i) {
        const int s = static_cast<int>(std::int64_t{i} * problem.scenario_count() / sample);
        nearest.assign(s, evaluation.verdicts[s].classes, deadline.overdue());
    }
    return (deadline.elapsed() - before) * problem.scenario_count() / sample;
}

Solution solution_of(const Problem& problem, const Evaluation& evaluation, Deadline& deadline) {
    Solution solution{.plan = evaluation.plan, .scenarios = name_units(problem, evaluation, deadline.overdue())};
    solution.objective = objective_of(problem.instance(), solution.scenarios);
    return solution;
}

void report(const SolveOptions& options, const Deadline& deadline, double objective, double bound) {
    if (options.on_progress) options.on_progress({deadline.elapsed(), objective, bound});
}

/// True if it ends at a limit of time or work.
bool run_rounds(Coordinator& coordinator, const SolveOptions& options, const Deadline& deadline, const Stop& stop) {
    double last_work = options.work_limit ? static_cast<double>(*options.work_limit) * work::round : unreachable;
    bool reached = false;
    while (true) {
        report(options, deadline, coordinator.objective(), coordinator.bound());
        if (coordinator.exhausted()) return false;
        if (!reached && gap_between(coordinator.objective(), coordinator.bound()) <= options.gap) {
            reached = true;
            last_work = std::min(
                last_work, coordinator.work() + std::clamp(coordinator.work(), fewest_closing_rounds * work::round,
                                                           most_closing_rounds * work::round));
        }
        if (coordinator.work() >= last_work || stop()) return true;
        coordinator.run_round(last_work - coordinator.work());
    }
}

struct Outcome {
    Solution solution;
    proof::Proof proof;
    std::optional<double> uncertified_bound;
};

Outcome search_and_prove(const Problem& problem, const SolveOptions& options, Deadline& deadline, bool certifying) {
    const PlanRules rules(problem.instance(), options);
    const Plan first = construct(problem, rules, options.start.value_or(Plan{}));
    Evaluation start = Evaluator(problem, deadline.stop(0)).evaluate(first, {}, 0);
    const Reserves reserves = reserves_for(options.time_limit, seconds_to_name_units(problem, start, deadline));
    const Stop stop = deadline.stop(reserves.search);

    Coordinator coordinator(problem, rules, std::move(start), options, stop, certifying);
    const bool limited = run_rounds(coordinator, options, deadline, stop);
    Evaluation best = place_spare_units(problem, rules, coordinator.best());
    best = shorten_trips(problem, rules, std::move(best),
                         std::max(fewest_shortening_rounds * work::round, shortening_share * coordinator.work()),
                         deadline.stop(reserves.shortening));
    best =
        Evaluator(problem, deadline.stop(reserves.dispatch)).evaluate(best.plan, std::move(best.verdicts), final_nodes);

    Solution solution = solution_of(problem, best, deadline);
    const bool proven = coordinator.bound() <= coordinator.objective();
    solution.bound = proven ? solution.objective : std::max(coordinator.bound(), solution.objective);
    const double gap = gap_between(solution.objective, *solution.bound);
    solution.status = deadline.interrupted() ? Status::interrupted
                      : gap <= optimal_gap   ? Status::optimal
                      : gap <= options.gap   ? Status::gap_reached
                      : limited && stop()    ? Status::time_limit
                                             : Status::feasible;
    report(options, deadline, solution.objective, *solution.bound);
    if (!certifying) return {std::move(solution)};
    const double uncertified = std::max(coordinator.uncertified_bound(), solution.objective);
    const bool is_lower = gap_between(uncertified, *solution.bound) > optimal_gap;
    return {std::move(solution), coordinator.take_proof(), is_lower ? std::optional(uncertified) : std::nullopt};
}

Outcome run_solver(const Instance& instance, const SolveOptions& options, bool certifying) {
    Deadline deadline(options);
    if (options.start && options.start->size() != instance.sites().size()) {
        throw InputError("the start plan needs one entry for each site.");
    }
    const Problem problem(instance);
    Outcome outcome;
    with_threads(options.threads, [&] { outcome = search_and_prove(problem, options, deadline, certifying); });
    return outcome;
}

}  // namespace
}  // namespace detail

Solution solve(const Instance& instance, const SolveOptions& options) {
    return detail::run_solver(instance, options, false).solution;
}

CertifiedSolution solve_certified(const Instance& instance, const SolveOptions& options) {
    if (options.move_limit || options.max_sites)
        throw InputError("a certificate bounds every plan, so it allows no limit on moves or sites. Leave one out.");
    auto [solution, proof, uncertified_bound] = detail::run_solver(instance, options, true);
    return {std::move(solution), Certificate(std::make_shared<const detail::proof::Proof>(std::move(proof))),
            uncertified_bound};
}

Solution evaluate(const Instance& instance, const Plan& plan, const SolveOptions& options) {
    detail::Deadline deadline(options);
    instance.check(plan);
    const detail::Problem problem(instance);
    Solution solution;
    detail::with_threads(options.threads, [&] {
        constexpr double naming_share = 0.05;
        constexpr double most_naming_seconds = 1;
        const detail::Stop stop = deadline.stop(std::min(naming_share * options.time_limit, most_naming_seconds));
        detail::Evaluator evaluator(problem, stop);
        // Every scenario gets a good dispatch before any hard one gets the time that is left.
        detail::Evaluation evaluation = evaluator.evaluate(plan, {}, detail::search_nodes);
        evaluator.settle(evaluation, detail::final_nodes);
        solution = detail::solution_of(problem, evaluation, deadline);
        if (deadline.interrupted()) {
            solution.status = Status::interrupted;
        } else if (evaluation.gain < evaluation.ceiling || deadline.overran()) {
            solution.status = Status::time_limit;
        }
    });
    return solution;
}

}  // namespace ambuplan
