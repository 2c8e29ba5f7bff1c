#include "ambuplan/milp/stages.hpp"

#include <algorithm>

namespace ambuplan::detail {

double Stages::elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

Solution Stages::dispatch(const Instance& instance, const Plan& plan, double seconds) const {
    constexpr double least_seconds = 0.05;
    constexpr double seconds_once_cancelled = 0.5;
    SolveOptions limits{.time_limit = std::max(seconds, least_seconds), .threads = options_.threads};
    if (cancelled()) {
        limits.time_limit = std::min(limits.time_limit, seconds_once_cancelled);
    } else {
        limits.cancelled = options_.cancelled;
    }
    return evaluate(instance, plan, limits);
}

}  // namespace ambuplan::detail
