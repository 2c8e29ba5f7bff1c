#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "ambuplan/instance.hpp"
#include "ambuplan/solution.hpp"

namespace ambuplan {

struct Progress {
    double seconds = 0;
    double objective = 0;
    std::optional<double> bound;
};

/// Allows only plans that can be reached from `from` by relocating at most `max_moves` units. A unit that is added
/// or withdrawn because the fleet differs from that of `from` is not a move.
struct MoveLimit {
    Plan from;
    int max_moves = 0;
};

struct SolveOptions {
    double time_limit = 20;  ///< Wall-clock seconds, final dispatch included. May be infinite.
    double gap = 0.001;      ///< Stops once the proven relative gap is at most this.
    int threads = 0;         ///< 0 uses every core.
    std::uint64_t seed = 1;
    /// Stops after this many rounds of search and bounding. A run that the clock does not stop gives the same plan
    /// for the same seed on any number of threads.
    std::optional<std::int64_t> work_limit;

    std::optional<Plan> start;  ///< A hint, mended where it breaks a rule.
    std::optional<MoveLimit> move_limit;
    std::optional<int> max_sites;  ///< At most this many sites hold a unit.

    /// Called from any solver thread, one call at a time.
    std::function<void(const Progress&)> on_progress;
    /// Polled often, from several threads at once. On true the best plan so far is returned as `interrupted`.
    std::function<bool()> cancelled;
};

/// Finds a plan, its dispatch and a proven bound. Throws InputError where the options are invalid or allow no plan.
[[nodiscard]] Solution solve(const Instance& instance, const SolveOptions& options = {});

/// The best dispatch of every scenario under a fixed plan, as a `feasible` solution with no bound. Among dispatches
/// of equal value it prefers short response times. Of the options it reads `time_limit`, `threads` and `cancelled`;
/// where one of them cuts a scenario short, the status says so. Throws InputError for a plan that is not allowed.
[[nodiscard]] Solution evaluate(const Instance& instance, const Plan& plan,
                                const SolveOptions& options = {.time_limit = unreachable});

}  // namespace ambuplan
