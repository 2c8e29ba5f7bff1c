#pragma once

#include <string_view>

#include "ambuplan/plan.hpp"

namespace ambuplan::detail {

/// Throws InputError, naming the flag, for what is wrong with the options of a replay. Reads no file.
void check_replay_options(const PlanOptions& options);

/// The same, and for the options that choose a plan.
void check_plan_options(const PlanOptions& options);

/// Such a name is safe as part of a directory's name.
[[nodiscard]] bool is_shift_name(std::string_view name);

}  // namespace ambuplan::detail
