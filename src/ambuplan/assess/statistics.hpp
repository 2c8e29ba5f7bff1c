#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "ambuplan/simulate.hpp"

namespace ambuplan::detail {

inline constexpr double confidence = 0.95;
/// With fewer days than this, resampling them says too little, and no interval is given.
inline constexpr std::size_t days_for_interval = 7;

/// The share and the minutes are NaN where there is no call.
struct ResponseStats {
    std::int64_t calls = 0;
    std::int64_t unserved = 0;
    double on_time_share = 0;
    double mean_minutes = 0;
    double p90_minutes = 0;  ///< The shortest time within which 90% of the calls are reached.
};

/// What an unserved call counts as in a mean: the slowest response, and at least an hour.
[[nodiscard]] double charge_for_unserved(std::span<const CallOutcome> outcomes);

/// Of outcomes that have their reasons.
[[nodiscard]] ResponseStats response_stats(std::span<const CallOutcome> outcomes, double unserved_minutes);

struct Interval {
    double low = 0;
    double high = 0;
};

struct Estimate {
    double value = 0;  ///< NaN where nothing was observed.
    std::optional<Interval> interval;
};

/// One day's part of a mean.
struct DaySum {
    double sum = 0;
    double count = 0;
};

/// The mean over all days, with an interval from resampling whole days: calls of one day share their weather, events
/// and queues, so they are not independent. Sum differences between two plans to get a paired interval.
[[nodiscard]] Estimate mean_over_days(std::span<const DaySum> days, std::uint64_t seed);

}  // namespace ambuplan::detail
