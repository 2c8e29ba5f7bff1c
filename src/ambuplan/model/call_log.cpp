#include "ambuplan/model/call_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

namespace ambuplan::detail {

std::string date_text(ClockTime time) {
    const std::chrono::year_month_day date{std::chrono::sys_days{std::chrono::days{day_of(time)}}};
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                       static_cast<unsigned>(date.day()));
}

std::string time_text(ClockTime time) {
    const ClockTime seconds = time - day_of(time) * seconds_per_day;
    return fmt::format("{} {:02}:{:02}:{:02}", date_text(time), seconds / 3600, seconds / 60 % 60, seconds % 60);
}

void append_span(std::vector<TimeSpan>& spans, TimeSpan span) {
    if (span.begin >= span.end) return;
    if (spans.empty() || spans.back().end < span.begin) {
        spans.push_back(span);
    } else {
        spans.back().end = std::max(spans.back().end, span.end);
    }
}

}  // namespace ambuplan::detail
