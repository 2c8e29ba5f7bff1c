#pragma once

#include <span>
#include <vector>

#include "ambuplan/model/call_log.hpp"

namespace ambuplan::detail {

/// The stretches of time that a log records, from its calls in time order. A silence is a gap where the log's own rate
/// at those hours of the day makes it all but impossible by chance, so a village's quiet night is kept and a city's
/// lost afternoon is not. Every call lies in a stretch.
[[nodiscard]] std::vector<TimeSpan> recorded_spans(std::span<const LoggedCall> calls);

}  // namespace ambuplan::detail
