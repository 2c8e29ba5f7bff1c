#include "ambuplan/demand/windows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ambuplan/error.hpp"
#include "ambuplan/model/random.hpp"

namespace ambuplan::detail {
namespace {

constexpr double longest_window_minutes = 7 * 24 * 60;

/// A systematic sample of the windows ranked by load. Each has the same chance, as in a plain random sample, but the
/// mix of quiet and busy windows is the log's own.
std::vector<std::size_t> sample(const std::vector<std::span<const LoggedCall>>& windows, std::size_t most,
                                std::uint64_t seed) {
    std::vector<std::size_t> ranked(windows.size());
    std::iota(ranked.begin(), ranked.end(), 0);
    if (windows.size() <= most) return ranked;

    Random random(seed);
    random.shuffle(ranked);
    std::ranges::stable_sort(ranked, {}, [&](std::size_t window) { return windows[window].size(); });
    const std::size_t offset = random.below(windows.size());
    std::vector<std::size_t> chosen;
    chosen.reserve(most);
    for (std::size_t i = 0; i < most; ++i) chosen.push_back(ranked[(offset + i * windows.size()) / most]);
    std::ranges::sort(chosen);
    return chosen;
}

}  // namespace

std::vector<TimeSpan> on_days(std::span<const TimeSpan> spans, std::span<const std::int64_t> days) {
    std::vector<TimeSpan> parts;
    for (const TimeSpan& span : spans) {
        auto day = std::ranges::lower_bound(days, day_of(span.begin));
        for (; day != days.end() && *day <= day_of(span.end); ++day) {
            const ClockTime midnight = *day * seconds_per_day;
            append_span(parts, {std::max(midnight, span.begin), std::min(midnight + seconds_per_day, span.end)});
        }
    }
    return parts;
}

std::vector<TimeSpan> cut_windows(std::span<const TimeSpan> spans, double window_minutes) {
    if (!(window_minutes >= 1 && window_minutes <= longest_window_minutes)) {
        throw InputError(
            fmt::format("--window is {}. Give from 1 to {} minutes.", window_minutes, longest_window_minutes));
    }
    const ClockTime length = std::llround(window_minutes * 60);
    std::vector<TimeSpan> windows;
    ClockTime longest = 0;
    ClockTime carried = 0;
    for (const TimeSpan& span : spans) {
        longest = std::max(longest, span.end - span.begin);
        // What does not fill a window is left at the end of one span and at the start of the next, so that the same
        // hours are not left out every day.
        const ClockTime spare = (span.end - span.begin) % length;
        carried = carried == 0 && &span != spans.data() ? spare : 0;
        for (ClockTime begin = span.begin + carried; begin + length <= span.end; begin += length) {
            windows.push_back({begin, begin + length});
        }
    }
    if (spans.empty())
        throw InputError("the log records no time on the chosen days and hours. Widen --days or --hours.");
    if (windows.empty()) {
        throw InputError(fmt::format(
            "no window of {} minutes fits: the longest stretch of the log on the chosen days and hours is {} minutes. "
            "Shorten --window, or widen --hours.",
            window_minutes, longest / 60));
    }
    return windows;
}

std::vector<Scenario> make_scenarios(std::span<const LoggedCall> calls, std::span<const int> point_of_call,
                                     std::span<const TimeSpan> windows, std::size_t most, std::uint64_t seed) {
    std::vector<std::span<const LoggedCall>> calls_in;
    calls_in.reserve(windows.size());
    for (const TimeSpan& window : windows) {
        calls_in.emplace_back(std::ranges::lower_bound(calls, window.begin, {}, &LoggedCall::time),
                              std::ranges::lower_bound(calls, window.end, {}, &LoggedCall::time));
    }
    std::vector<Scenario> scenarios;
    for (const std::size_t window : sample(calls_in, most, seed)) {
        Scenario& scenario = scenarios.emplace_back();
        for (const LoggedCall& call : calls_in[window]) {
            scenario.calls.push_back({point_of_call[&call - calls.data()], call.need});
        }
    }
    return scenarios;
}

}  // namespace ambuplan::detail
