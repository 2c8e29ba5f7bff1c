#pragma once

#include <filesystem>

#include "ambuplan/instance.hpp"
#include "frame/command.hpp"

namespace ambuplan::cli {

/// Adds the positional INSTANCE.json.
void add_instance_argument(Command& command, std::filesystem::path& file);

/// Reads an instance, and warns of fields that this release does not know.
[[nodiscard]] Instance load_instance(const std::filesystem::path& file);

/// Writes an instance and says what it holds.
void save_instance(const std::filesystem::path& file, const Instance& instance);

}  // namespace ambuplan::cli
