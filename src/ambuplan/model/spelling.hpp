#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ambuplan::detail {

/// The known word that `word` most likely misspells, ignoring case, or an empty string where none is close.
[[nodiscard]] std::string likely_meant(std::string_view word, const std::vector<std::string>& known);

}  // namespace ambuplan::detail
