#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "ambuplan/location.hpp"
#include "ambuplan/units.hpp"

namespace ambuplan::detail {

/// Seconds since 1970-01-01 00:00 on the service's own clock, with no time zone.
using ClockTime = std::int64_t;

inline constexpr ClockTime seconds_per_day = 86'400;

/// Days since 1970-01-01.
[[nodiscard]] constexpr std::int64_t day_of(ClockTime time) {
    return time / seconds_per_day - (time % seconds_per_day < 0 ? 1 : 0);
}

/// 0 is Monday.
[[nodiscard]] constexpr int weekday_of(std::int64_t day) {
    return static_cast<int>((day % 7 + 10) % 7);
}

/// "2017-03-31".
[[nodiscard]] std::string date_text(ClockTime time);

/// "2017-03-31 18:05:00".
[[nodiscard]] std::string time_text(ClockTime time);

/// One call of a log. Its exact location is patient data and never reaches an output.
struct LoggedCall {
    ClockTime time = 0;
    Location location;
    Units need;
    float busy_minutes = -1;  ///< From the call until its unit was free again; negative where the log does not say.
    int zone = -1;            ///< Index into CallLog::zones, or -1.
};

/// A half-open stretch of clock time.
struct TimeSpan {
    ClockTime begin = 0;
    ClockTime end = 0;

    friend constexpr bool operator==(const TimeSpan&, const TimeSpan&) = default;
};

/// Adds a span unless it is empty, joining it to the last one if they touch or overlap.
void append_span(std::vector<TimeSpan>& spans, TimeSpan span);

/// A row that the rules select but that cannot be used. It holds nothing of the row's content.
struct RejectedRow {
    int file = 0;  ///< Index into CallLog::files.
    std::int64_t line = 0;
    std::string_view reason;  ///< A key of CallLog::skipped, with static storage.
};

/// The usable calls of one or more files, and an account of every other row.
struct CallLog {
    std::vector<LoggedCall> calls;  ///< In time order.
    std::vector<std::string> zones;
    /// The stretches that the log records, in order. Time between them is missing, not quiet.
    std::vector<TimeSpan> recorded;
    std::int64_t rows_read = 0;                   ///< calls.size() plus all of `skipped`.
    std::map<std::string, std::int64_t> skipped;  ///< Rows left out, by reason.
    std::vector<std::string> files;
    std::vector<RejectedRow> rejected;  ///< In file and line order.
    std::vector<std::string> notes;     ///< What was detected and assumed, as sentences for the user.
    std::vector<std::string> warnings;  ///< What the user should check.
};

}  // namespace ambuplan::detail
