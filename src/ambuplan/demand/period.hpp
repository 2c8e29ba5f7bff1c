#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "ambuplan/model/call_log.hpp"

namespace ambuplan::detail {

/// The part of the week to plan for. Hours that run past midnight belong to the day on which they start.
class Period {
public:
    /// The whole week.
    Period() = default;
    /// `days` as in "fri,sat" or "mon-fri", `hours` as in "18-24", "22-6" or "7:30-19"; empty means all.
    /// Throws InputError, naming --days or --hours.
    Period(std::string_view days, std::string_view hours);

    [[nodiscard]] bool contains(ClockTime time) const;
    /// The parts of `spans` that lie in the period, in order, with those that touch joined.
    [[nodiscard]] std::vector<TimeSpan> within(std::span<const TimeSpan> spans) const;

private:
    std::array<bool, 7> days_{true, true, true, true, true, true, true};
    ClockTime start_ = 0;  ///< Seconds after midnight.
    ClockTime length_ = seconds_per_day;
};

}  // namespace ambuplan::detail
