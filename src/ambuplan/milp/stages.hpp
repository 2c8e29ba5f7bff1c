#pragma once

#include <chrono>

#include "ambuplan/solve.hpp"

namespace ambuplan::detail {

/// Shares one time limit among the stages of a method.
class Stages {
public:
    explicit Stages(const SolveOptions& options) : options_(options) {}

    [[nodiscard]] double elapsed() const;
    [[nodiscard]] double left() const { return options_.time_limit - elapsed(); }
    [[nodiscard]] bool cancelled() const { return options_.cancelled && options_.cancelled(); }

    /// The best dispatch of a plan that can be found in `seconds`. After a cancellation it still gets a moment,
    /// because a plan is worth little without its dispatch.
    [[nodiscard]] Solution dispatch(const Instance& instance, const Plan& plan, double seconds) const;

private:
    const SolveOptions& options_;
    std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
};

}  // namespace ambuplan::detail
