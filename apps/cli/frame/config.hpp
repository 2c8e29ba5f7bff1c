#pragma once

#include <filesystem>

#include "frame/command.hpp"

namespace ambuplan::cli {

/// Sets the options that the command line left unset from a TOML file. Throws InputError, naming the line.
void apply_config(Command& command, const std::filesystem::path& file);

}  // namespace ambuplan::cli
