#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ambuplan/instance.hpp"
#include "ambuplan/model/call_log.hpp"

namespace ambuplan::detail {

/// The parts of `spans` that lie on `days` (day_of() numbers, ascending), with those that touch joined.
[[nodiscard]] std::vector<TimeSpan> on_days(std::span<const TimeSpan> spans, std::span<const std::int64_t> days);

/// Cuts spans into whole windows of equal length. Typically `period.within(on_days(log.recorded, days))`.
/// Throws InputError, naming --window, if the length is out of range or no window fits.
[[nodiscard]] std::vector<TimeSpan> cut_windows(std::span<const TimeSpan> spans, double window_minutes);

/// One scenario for each window, in time order; a window with no call is an empty scenario. Where there are more than
/// `most` windows, a seeded sample of that many, spread evenly from the quietest to the busiest.
/// `calls` are in time order, and `point_of_call` has an entry for each.
[[nodiscard]] std::vector<Scenario> make_scenarios(std::span<const LoggedCall> calls,
                                                   std::span<const int> point_of_call,
                                                   std::span<const TimeSpan> windows, std::size_t most,
                                                   std::uint64_t seed);

}  // namespace ambuplan::detail
