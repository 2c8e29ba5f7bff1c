#include "ambuplan/demand/period.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "ambuplan/error.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

int parse_day(std::string_view word) {
    constexpr std::array<std::string_view, 7> names{"monday", "tuesday",  "wednesday", "thursday",
                                                    "friday", "saturday", "sunday"};
    for (std::size_t day = 0; day < names.size(); ++day) {
        if (word.size() >= 2 && names[day].starts_with(word)) return static_cast<int>(day);
    }
    throw InputError(
        fmt::format("--days has {}, which is not a day. Give days such as fri,sat or mon-fri.", in_quotes(word)));
}

std::array<bool, 7> parse_days(std::string_view text) {
    std::array<bool, 7> days{};
    const std::string lower = lowered(text);
    for (std::string_view item : split(lower, ',')) {
        if (item == "weekdays") item = "mon-fri";
        if (item == "weekend" || item == "weekends") item = "sat-sun";
        const std::size_t dash = item.find('-');
        int day = parse_day(trimmed(item.substr(0, dash)));
        const int last = dash == std::string_view::npos ? day : parse_day(trimmed(item.substr(dash + 1)));
        for (days[day] = true; day != last; days[day] = true) day = (day + 1) % 7;
    }
    return days;
}

/// "7" or "7:30" as seconds after midnight.
std::optional<ClockTime> parse_hour(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ':');
    if (parts.size() > 2) return std::nullopt;
    std::array<unsigned, 2> values{};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const char* const end = parts[i].data() + parts[i].size();
        const auto [stop, error] = std::from_chars(parts[i].data(), end, values[i]);
        if (error != std::errc{} || stop != end || values[i] > 59) return std::nullopt;
    }
    const ClockTime seconds = values[0] * 3600 + values[1] * 60;
    return seconds <= seconds_per_day ? std::optional(seconds) : std::nullopt;
}

}  // namespace

Period::Period(std::string_view days, std::string_view hours) {
    if (!days.empty()) days_ = parse_days(days);
    if (hours.empty()) return;
    const std::vector<std::string_view> ends = split(hours, '-');
    const auto first = parse_hour(ends.front());
    const auto last = parse_hour(ends.back());
    if (ends.size() != 2 || !first || !last || *first == *last || *first - *last == seconds_per_day) {
        throw InputError(
            fmt::format("--hours is {}. Give two different hours from 0 to 24, such as 18-24, 22-6 or "
                        "7:30-19.",
                        in_quotes(hours)));
    }
    start_ = *first % seconds_per_day;
    length_ = *last - *first + (*last > *first ? 0 : seconds_per_day);
}

bool Period::contains(ClockTime time) const {
    const std::int64_t day = day_of(time - start_);
    return days_[weekday_of(day)] && time - start_ - day * seconds_per_day < length_;
}

std::vector<TimeSpan> Period::within(std::span<const TimeSpan> spans) const {
    std::vector<TimeSpan> parts;
    for (const TimeSpan& span : spans) {
        for (std::int64_t day = day_of(span.begin - start_); day <= day_of(span.end); ++day) {
            if (!days_[weekday_of(day)]) continue;
            const ClockTime begin = day * seconds_per_day + start_;
            append_span(parts, {std::max(begin, span.begin), std::min(begin + length_, span.end)});
        }
    }
    return parts;
}

}  // namespace ambuplan::detail
