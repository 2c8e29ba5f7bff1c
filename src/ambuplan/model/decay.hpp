#pragma once

#include <optional>

#include "ambuplan/solution.hpp"

namespace ambuplan::detail {

/// The paper's decay function c: 1 up to `full_minutes`, falling in a straight line to 0 at `zero_minutes`.
struct Decay {
    double full_minutes = 0;
    double zero_minutes = unreachable;

    /// Falls to 0 at `zero_at`, or else at the instance's max_minutes.
    explicit Decay(const Instance& instance, std::optional<double> zero_at = {})
        : full_minutes(instance.on_time_minutes()), zero_minutes(zero_at.value_or(instance.max_minutes())) {}

    /// Without an end there is no slope, and so no benefit to report.
    [[nodiscard]] bool is_defined() const { return zero_minutes != unreachable; }
    [[nodiscard]] double benefit(double minutes) const;
};

/// Means over the dispatched units, each weighted by its scenario.
struct UnitMeans {
    std::optional<double> minutes;  ///< Empty where no unit is sent.
    std::optional<double> benefit;  ///< Also empty where the decay is not defined.
};

[[nodiscard]] UnitMeans unit_means(const Instance& instance, const Solution& solution, const Decay& decay);

}  // namespace ambuplan::detail
