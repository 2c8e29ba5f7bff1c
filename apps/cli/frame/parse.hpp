#pragma once

#include "frame/command.hpp"

namespace ambuplan::cli {

/// Stores the flags and the config file's settings, and returns the command to run. Returns null after printing the
/// help or the version. Throws InputError for bad usage.
[[nodiscard]] const Command* parse_command_line(Command& root, int argc, char** argv);

}  // namespace ambuplan::cli
