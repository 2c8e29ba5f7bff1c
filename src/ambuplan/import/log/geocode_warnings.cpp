#include "ambuplan/import/log/geocode_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <vector>

#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/column_name.hpp"
#include "ambuplan/tables/number.hpp"

namespace ambuplan::detail {
namespace {

struct DayTally {
    std::int64_t rows = 0;
    std::int64_t lost = 0;

    DayTally& operator+=(const DayTally& other) {
        rows += other.rows;
        lost += other.lost;
        return *this;
    }
    [[nodiscard]] double share() const { return rows == 0 ? 0 : static_cast<double>(lost) / static_cast<double>(rows); }
};

/// "12 Mill Lane" of "12 MILL LN, APT 4": a care home has many rooms, but one number and street.
std::size_t building_hash(std::string_view address) {
    const ColumnName words(address.substr(0, 60));
    std::string start;
    for (std::size_t i = 0; i < std::min<std::size_t>(2, words.words().size()); ++i) start += words.words()[i];
    return std::hash<std::string>{}(start);
}

}  // namespace

void FallbackFinder::bind(const Table& table) {
    address_.reset();
    for (std::size_t column = 0; column < table.columns().size() && !address_; ++column) {
        const ColumnName name(table.columns()[column]);
        const bool is_address = name.has("*address* addr *adres* street strase strasse direccion indirizzo") ||
                                name.is("location incidentlocation einsatzort");
        if (is_address && !name.has("type id city zip hosp* dest* patient caller home")) address_ = column;
    }
}

void FallbackFinder::add(const Table& table, Location location) {
    // The sample thins as the log grows, so it covers all of it at little cost.
    constexpr std::int64_t rows_per_stride = 5'000;
    if (--until_next_ > 0) return;
    until_next_ = stride_;
    if (++sampled_ % rows_per_stride == 0) stride_ *= 3;
    Pile& pile = piles_[{location.lat, location.lon}];
    if (++pile.rows == 2) pile.example = table.where();
    if (address_ && !is_blank(table[*address_])) pile.addresses.insert(building_hash(table[*address_]));
}

std::string FallbackFinder::warning(const CallLog& log) const {
    // Each of a few positions has many calls and addresses where a log gives only the centres of zones.
    constexpr std::size_t compared_with = 5;
    if (piles_.size() < 4 * compared_with) return {};
    const bool by_address =
        std::ranges::any_of(piles_, [](const auto& pile) { return !pile.second.addresses.empty(); });
    std::vector<std::pair<std::int64_t, std::pair<double, double>>> sizes;
    for (const auto& [at, pile] : piles_) sizes.emplace_back(by_address ? std::ssize(pile.addresses) : pile.rows, at);
    std::ranges::partial_sort(sizes, sizes.begin() + compared_with + 1, std::greater{});
    const auto [size, at] = sizes.front();
    const Location position{at.first, at.second};
    const std::int64_t calls = std::ranges::count(log.calls, position, &LoggedCall::location);
    const double share = static_cast<double>(calls) / static_cast<double>(log.calls.size());
    const bool stands_out = by_address ? size >= 8 && size >= 4 * sizes[compared_with].first && share >= 0.005
                                       : size >= 15 && size >= 8 * sizes[compared_with].first && share >= 0.05;
    if (!stands_out) return {};
    return fmt::format(
        "{} ({:.1f}%) have the very same coordinates{}. If that is the geocoder's fallback for addresses it cannot "
        "place, it is a false hot spot. Find the rows with the coordinates of {}, and geocode them again, or blank "
        "their coordinates to leave them out.",
        count_of(calls, "call"), 100 * share, by_address ? ", though their addresses differ" : "",
        piles_.at(at).example);
}

std::string lost_geocodes_warning(const CallRows& rows) {
    constexpr std::int64_t fewest = 10;
    const auto is_lost = [](const CallRow& row) {
        return row.time_fault == Skip::none && row.place_fault != Skip::none;
    };
    if (std::ranges::count_if(rows, is_lost) < fewest) return {};
    std::map<std::int64_t, DayTally> days;
    DayTally all;
    for (const CallRow& row : rows) {
        if (row.time_fault != Skip::none) continue;
        const DayTally one{1, is_lost(row) ? 1 : 0};
        days[day_of(row.call.time)] += one;
        all += one;
    }
    // The run of days with the most rows lost beyond the usual share and a margin: a maximum subarray.
    const auto excess = [usual = all.share() + 0.1](const DayTally& tally) {
        return static_cast<double>(tally.lost) - usual * static_cast<double>(tally.rows);
    };
    DayTally run;
    DayTally worst;
    TimeSpan worst_days;
    std::int64_t run_start = 0;
    for (const auto& [day, tally] : days) {
        if (excess(run) <= 0) {
            run = {};
            run_start = day;
        }
        if (excess(run += tally) <= excess(worst)) continue;
        worst = run;
        worst_days = {run_start * seconds_per_day, day * seconds_per_day};
    }
    const DayTally rest{all.rows - worst.rows, all.lost - worst.lost};
    if (worst.lost < fewest || worst.share() < 0.2 || worst.share() < 2.5 * rest.share()) return {};
    const bool is_at_end = day_of(worst_days.end) + 1 >= days.rbegin()->first;
    return fmt::format(
        "From {} to {}, {:.0f}% of the rows have no usable coordinates, against {:.0f}% on other days, so those days "
        "seem quieter than they were.{} Geocode them, or export the log without those days.",
        date_text(worst_days.begin), date_text(worst_days.end), 100 * worst.share(), 100 * rest.share(),
        is_at_end ? " They end the log, where the held-out days are." : "");
}

}  // namespace ambuplan::detail
