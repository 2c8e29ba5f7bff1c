#include "ambuplan/io.hpp"
#include "flags/instance_flags.hpp"
#include "flags/solution_flags.hpp"
#include "frame/solver_flags.hpp"
#include "frame/terminal.hpp"

namespace ambuplan::cli {
namespace {

struct EvaluateFlags {
    std::filesystem::path instance;
    std::filesystem::path plan;
    SolutionOutput out{.notes = {.method = "evaluate"}};
    SolveOptions solver{.time_limit = unreachable};
};

int run_evaluate(const EvaluateFlags& flags) {
    const Instance instance = load_instance(flags.instance);
    const Plan plan = read_plan(flags.plan, instance);
    flags.out.check(instance);
    SolveOptions options = attended(flags.solver);
    options.time_limit = SolutionOutput::seconds_to_solve(options.time_limit, instance);
    show_progress("Dispatching every scenario.");
    const Solution solution = evaluate(instance, plan, options);
    flags.out.deliver(instance, solution);
    if (solution.status != Status::feasible) warn("some dispatches were cut short, so the plan may be worth more.");
    return exit_code::success;
}

void define_evaluate(Command& command) {
    auto& flags = command.keep<EvaluateFlags>();
    command.examples = {"ambuplan evaluate instance.json --plan plan.csv --out solution.json"};
    add_instance_argument(command, flags.instance);
    command.option("--plan", "PLAN.csv", flags.plan, "The plan, with columns site, bls and als").required();
    flags.out.add_flags(command);
    add_effort_flags(command, flags.solver);
    command.run = [&] { return run_evaluate(flags); };
}

const Registration evaluate_registration{"evaluate", 71, "Score a given plan by its best dispatch", define_evaluate};

}  // namespace
}  // namespace ambuplan::cli
