#include "ambuplan/solve.hpp"

#include <chrono>

#include "ambuplan/model/scoring.hpp"
#include "ambuplan/solve/search/annealer.hpp"
#include "ambuplan/solve/search/construct.hpp"
#include "ambuplan/solve/parallel.hpp"

namespace ambuplan {
using namespace detail;

Solution solve(const Instance& instance, const SolveOptions& options) {
    const auto start = std::chrono::steady_clock::now();
    const Problem problem(instance);
    const PlanRules rules(instance, options);
    const Stop stop = [&] {
        return (options.cancelled && options.cancelled()) ||
               std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() > options.time_limit;
    };
    Solution solution;
    with_threads(options.threads, [&] {
        Evaluator evaluator(problem, stop);
        Annealer annealer(problem, rules, Random(options.seed), stop);
        annealer.share(evaluator.evaluate(construct(problem, rules, options.start.value_or(Plan{})), {}, 200));
        annealer.run(std::min(1e6, 200.0 * static_cast<double>(problem.task_count())));
        annealer.finish();
        solution.plan = annealer.best().plan;
        solution.scenarios = evaluator.responses(annealer.best());
    });
    solution.objective = objective_of(instance, solution.scenarios);
    if (options.cancelled && options.cancelled()) solution.status = Status::interrupted;
    return solution;
}

Solution evaluate(const Instance& instance, const Plan& plan, const SolveOptions& options) {
    instance.check(plan);
    const Problem problem(instance);
    Solution solution{.plan = plan};
    with_threads(options.threads, [&] {
        Evaluator evaluator(problem, [] { return false; });
        solution.scenarios = evaluator.responses(evaluator.evaluate(plan, {}, 1'000'000));
    });
    solution.objective = objective_of(instance, solution.scenarios);
    return solution;
}

}  // namespace ambuplan
