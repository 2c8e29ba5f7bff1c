#include "ambuplan/study/days.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "ambuplan/demand/period.hpp"
#include "ambuplan/error.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

constexpr TimeSpan all_time{std::numeric_limits<ClockTime>::min(), std::numeric_limits<ClockTime>::max()};

Stretch stretch_of(const Service& service, const Period& period, TimeSpan range) {
    Stretch stretch;
    for (const TimeSpan span : period.within(service.log.recorded)) {
        const TimeSpan part{std::max(span.begin, range.begin), std::min(span.end, range.end)};
        if (part.begin >= part.end) continue;
        stretch.spans.push_back(part);
        stretch.recorded.minutes += static_cast<double>(part.end - part.begin) / 60;
    }
    for (std::size_t call = 0; call < service.calls.size(); ++call) {
        const ClockTime time = service.log.calls[call].time;
        if (time >= range.begin && time < range.end && period.contains(time)) {
            stretch.recorded.calls.push_back(service.calls[call]);
        }
    }
    return stretch;
}

}  // namespace

Stretch whole_log(const Service& service, const PlanOptions& options, const std::string& hours) {
    Stretch stretch = stretch_of(service, Period(options.days, hours), all_time);
    if (stretch.recorded.calls.empty()) {
        throw InputError(fmt::format("None of the {} is on days {} at hours {}. Choose other days or hours.",
                                     count_of(std::ssize(service.calls), "call"),
                                     in_quotes(options.days.empty() ? "mon-sun" : options.days),
                                     in_quotes(hours.empty() ? "0-24" : hours)));
    }
    return stretch;
}

SplitDays split_days(const Service& service, const PlanOptions& options, const std::string& hours) {
    const Period period(options.days, hours);
    SplitDays days{stretch_of(service, period, {all_time.begin, service.held_out_from}),
                   stretch_of(service, period, {service.held_out_from, all_time.end})};
    if (days.training.recorded.calls.empty()) return {whole_log(service, options, hours)};
    return days;
}

}  // namespace ambuplan::detail
