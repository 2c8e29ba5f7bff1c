#pragma once

#include <string>
#include <utility>
#include <vector>

#include "ambuplan/demand/synthetic.hpp"

namespace ambuplan::detail {

/// The name and content of each file of the sample town: what a planner would bring, and a plan.toml that names it.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> town_files(const Town& town);

}  // namespace ambuplan::detail
