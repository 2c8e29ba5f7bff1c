#include <fmt/core.h>

#include "ambuplan/paper.hpp"
#include "flags/instance_flags.hpp"
#include "flags/solution_flags.hpp"
#include "frame/interrupt.hpp"
#include "frame/solver_flags.hpp"
#include "frame/terminal.hpp"

namespace ambuplan::cli {
namespace {

struct SolveFlags {
    std::filesystem::path instance;
    SolutionOutput out{.notes = {.method = "auto"}};
    SolveOptions solver;
    SurrogateWeights surrogate;
};

int run_solve(const Command& command, SolveFlags& flags) {
    const std::string& method = flags.out.notes.method;
    const bool by_surrogate = method == "sabc" || method == "feedback";
    if (!by_surrogate) refuse_surrogate_flags(command, "--method sabc or --method feedback");
    defer_interrupts();
    const Instance instance = load_instance(flags.instance);
    flags.out.check(instance);

    SolveOptions options = attended(flags.solver);
    options.time_limit = SolutionOutput::seconds_to_solve(options.time_limit, instance);
    if (!by_surrogate) {
        flags.out.deliver(instance, method == "mec" ? solve_mec(instance, options) : solve(instance, options));
        return exit_code::success;
    }
    options.on_progress = [](const Progress& progress) {
        show_progress(fmt::format("Solving the surrogate, {:.0f} s: best {:.4f} on its own scale.", progress.seconds,
                                  progress.objective));
    };
    const SurrogateSolution result =
        (method == "sabc" ? solve_sabc : solve_feedback)(instance, options, flags.surrogate);
    flags.out.notes.surrogate = result.surrogate;
    flags.out.deliver(instance, result.solution);
    return exit_code::success;
}

void define_solve(Command& command) {
    auto& flags = command.keep<SolveFlags>();
    command.description =
        "auto searches, and proves a bound at any size. The others are the paper's: mec gives the whole model to\n"
        "Cbc, sabc solves the surrogate that counts units, and feedback takes the surrogate's plan and dispatches it\n"
        "exactly. The time limit covers reading and writing too.";
    command.examples = {"ambuplan solve instance.json --out solution.json --time-limit 10",
                        "ambuplan solve instance.json --out solution.json --method feedback"};
    add_instance_argument(command, flags.instance);
    command.option("--method", "NAME", flags.out.notes.method, "How to solve")
        .one_of({"auto", "mec", "sabc", "feedback"});
    flags.out.add_flags(command);
    add_solver_flags(command, flags.solver);
    add_surrogate_flags(command, flags.surrogate);
    command.run = [&] { return run_solve(command, flags); };
}

const Registration solve_registration{"solve", 70, "Find the best plan for an instance", define_solve};

}  // namespace
}  // namespace ambuplan::cli
