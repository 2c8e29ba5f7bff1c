#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "ambuplan/location.hpp"
#include "ambuplan/units.hpp"

namespace ambuplan::detail {

/// Seconds since 1970-01-01 00:00 on the service's own clock, with no time zone.
using ClockTime = std::int64_t;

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
};

/// The usable calls of one or more files, and an account of every other row.
struct CallLog {
    std::vector<LoggedCall> calls;  ///< In time order.
    std::vector<std::string> zones;
    /// The stretches that the log records, in order. Time between them is missing, not quiet.
    std::vector<TimeSpan> recorded;
    std::int64_t rows_read = 0;                   ///< calls.size() plus all of `skipped`.
    std::map<std::string, std::int64_t> skipped;  ///< Rows left out, by reason.
};

}  // namespace ambuplan::detail
