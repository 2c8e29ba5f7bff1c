#pragma once

#include "ambuplan/solve.hpp"
#include "frame/command.hpp"

namespace ambuplan::cli {

/// Adds --time-limit, --gap, --threads, --seed and --work-limit as a group, with the defaults that `options` holds.
void add_solver_flags(Command& command, SolveOptions& options);

/// Adds only --time-limit and --threads, for a command that searches for no plan.
void add_effort_flags(Command& command, SolveOptions& options);

/// Adds live progress and Ctrl-C to the options. Ctrl-C is deferred from the first time that `cancelled` is polled.
[[nodiscard]] SolveOptions attended(SolveOptions options);

}  // namespace ambuplan::cli
