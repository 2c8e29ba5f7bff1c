#include "frame/solver_flags.hpp"

#include <fmt/core.h>

#include "frame/interrupt.hpp"
#include "frame/terminal.hpp"

namespace ambuplan::cli {

void add_effort_flags(Command& command, SolveOptions& options) {
    constexpr int most_threads = 4096;
    command.group("Solver");
    Option& limit = command.option("--time-limit", "SECONDS", options.time_limit, "Wall-clock time for the solve");
    limit.above(0);
    if (options.time_limit == unreachable) limit.shown_default("none");
    command.option("--threads", "N", options.threads, "Threads to use; 0 is every core").between(0, most_threads);
}

void add_solver_flags(Command& command, SolveOptions& options) {
    add_effort_flags(command, options);
    command.option("--gap", "FRACTION", options.gap, "Stop once no plan can be better by more than this share")
        .at_least(0);
    command.option("--seed", "N", options.seed, "Seed of every random choice");
    command
        .option("--work-limit", "ROUNDS", options.work_limit,
                "Stop after this many rounds, so that a seed gives the same plan on any machine")
        .at_least(0);
}

SolveOptions attended(SolveOptions options) {
    options.cancelled = [] {
        defer_interrupts();
        return interrupted();
    };
    options.on_progress = [](const Progress& progress) {
        std::string line = fmt::format("Solving, {:.0f} s: best {:.4f}", progress.seconds, progress.objective);
        if (progress.bound) line += fmt::format(", bound {:.4f}", *progress.bound);
        show_progress(line + ". Ctrl-C keeps the best so far.");
    };
    return options;
}

}  // namespace ambuplan::cli
