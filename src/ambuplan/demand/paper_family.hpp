#pragma once

#include <cstdint>

#include "ambuplan/instance.hpp"

namespace ambuplan::detail {

struct PaperFamily {
    int points = 168;
    int sites = 16;
    int scenarios = 10;
    Units fleet{35, 20};
    std::uint64_t seed = 1;
};

/// An instance like those of the paper's section 4.1; docs/paper.md lists what is assumed. One seed is one city:
/// asking for more sites or more scenarios keeps the earlier ones.
[[nodiscard]] Instance paper_instance(const PaperFamily& family);

}  // namespace ambuplan::detail
