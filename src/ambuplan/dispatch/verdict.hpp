#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "ambuplan/dispatch/problem.hpp"

namespace ambuplan::detail {

/// The best known dispatch of one scenario, as a class for each task.
struct Verdict {
    std::vector<Coverage> classes;  ///< The units can give every task at least its class.
    Gain gain = 0;                  ///< Of `classes`.
    Gain ceiling = 0;               ///< No dispatch gains more. Equals `gain` unless the search was cut short.
    std::int64_t nodes = 0;         ///< The branching that it took.

    [[nodiscard]] bool exact() const { return gain >= ceiling; }
};

/// When to cut the search of one scenario short.
struct Effort {
    std::int64_t nodes = std::numeric_limits<std::int64_t>::max();
    const std::function<bool()>* stop = nullptr;

    /// Polls `stop` at every 64th node.
    [[nodiscard]] bool spent(std::int64_t used) const {
        return used >= nodes || (used % 64 == 63 && stop != nullptr && (*stop)());
    }
};

}  // namespace ambuplan::detail
