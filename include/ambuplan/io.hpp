#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "ambuplan/instance.hpp"
#include "ambuplan/solution.hpp"

/// The stored formats. Readers take plain or gzipped files and throw InputError, naming the file, the place and the
/// cure. Writers replace a file atomically.
namespace ambuplan {

[[nodiscard]] Instance read_instance(const std::filesystem::path& file);
void write_instance(const std::filesystem::path& file, const Instance& instance);

/// Also checks that the plan and the dispatch are allowed in `instance`, and scored correctly.
[[nodiscard]] Solution read_solution(const std::filesystem::path& file, const Instance& instance);
void write_solution(const std::filesystem::path& file, const Instance& instance, const Solution& solution);

/// plan.csv. Reading also checks that the plan is allowed in `instance`.
[[nodiscard]] Plan read_plan(const std::filesystem::path& file, const Instance& instance);
void write_plan(const std::filesystem::path& file, const Instance& instance, const Plan& plan);

/// Reads the text format of the paper's authors, with the fleet, the times and the weights of their runs.
[[nodiscard]] Instance read_authors_instance(const std::filesystem::path& file);

/// The text of instance.json and solution.json. `source` names the text in error messages.
[[nodiscard]] std::string instance_to_json(const Instance& instance);
[[nodiscard]] std::string solution_to_json(const Instance& instance, const Solution& solution);
[[nodiscard]] Instance instance_from_json(std::string_view text, std::string_view source = "instance");
[[nodiscard]] Solution solution_from_json(std::string_view text, const Instance& instance,
                                          std::string_view source = "solution");

}  // namespace ambuplan
