#pragma once

#include <filesystem>
#include <vector>

#include "ambuplan/plan.hpp"
#include "frame/command.hpp"

/// The flags that `plan`, `frontier` and `simulate` share.
namespace ambuplan::cli {

/// Adds --calls, --stations and --out.
void add_file_flags(Command& command, PlanOptions& options, std::filesystem::path& out);
/// Adds --bls and --als.
void add_fleet_flags(Command& command, PlanOptions& options);
/// Adds --current and the limits on moves and sites.
void add_what_if_flags(Command& command, PlanOptions& options);
/// Adds --target and --spread.
void add_frontier_flags(Command& command, FrontierOptions& options);
/// Adds the groups on reading the files, on travel and on the replay.
void add_replay_flags(Command& command, PlanOptions& options);
/// Adds the groups on the model and the solver.
void add_model_flags(Command& command, PlanOptions& options);

/// Sends notes, warnings and progress to the terminal, and records the command line.
void attend(const Command& command, PlanOptions& options);
/// Lets Ctrl-C keep the best plan so far.
void stop_on_interrupt(PlanOptions& options);

/// Every file that the command reads.
[[nodiscard]] std::vector<std::filesystem::path> inputs_of(const Command& command);

}  // namespace ambuplan::cli
