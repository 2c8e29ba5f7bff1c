#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ambuplan/solution.hpp"

/// Results go to stdout; progress, warnings and errors go to stderr. Control characters in any text are escaped.
namespace ambuplan::cli {

/// Prints a line, or several, to stdout.
void say(std::string_view text = "");
void warn(std::string_view text);
void print_error(std::string_view text);

/// Replaces the live progress line, until the next thing is printed. Does nothing unless stderr is a terminal.
void show_progress(std::string_view text);
void clear_progress();

/// Prints indented, aligned columns. `alignment` has an 'l' or an 'r' for each column.
void print_table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);

/// "49.0%" for 0.49
[[nodiscard]] std::string percent(double share);

/// The sites that hold units, and any units left unplaced.
void print_plan(const Instance& instance, const Plan& plan);
/// The share of calls in each coverage class.
void print_coverage(const Instance& instance, const Solution& solution);
/// The objective, the bound, the gap and why the solver stopped.
void print_quality(const Solution& solution);

}  // namespace ambuplan::cli
