#include "ambuplan/travel/supplied_times.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

#include <fmt/core.h>

#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

template <class Place>
std::ptrdiff_t count_named(const TimesTable::Ids& ids, std::span<const Place> places) {
    return std::count_if(places.begin(), places.end(), [&](const Place& place) { return ids.contains(place.id); });
}

std::string first_id(const TimesTable::Ids& ids) {
    const auto first = std::find_if(ids.begin(), ids.end(), [](const auto& id) { return id.second == 0; });
    return first == ids.end() ? "none" : in_quotes(first->first);
}

}  // namespace

SuppliedTimes::SuppliedTimes(TimesTable table, double turnout_minutes)
    : table_(std::move(table)), turnout_minutes_(turnout_minutes) {}

bool SuppliedTimes::stations_are_columns(std::span<const Site> sites, std::span<const Point> points) const {
    return count_named(table_.columns, sites) + count_named(table_.rows, points) >
           count_named(table_.rows, sites) + count_named(table_.columns, points);
}

TravelMatrix SuppliedTimes::minutes(std::span<const Site> sites, std::span<const Point> points) const {
    const bool turned = stations_are_columns(sites, points);
    const TimesTable::Ids& site_ids = turned ? table_.columns : table_.rows;
    const TimesTable::Ids& point_ids = turned ? table_.rows : table_.columns;
    std::vector<std::pair<std::size_t, std::size_t>> named_sites;
    for (std::size_t site = 0; site < sites.size(); ++site) {
        if (const auto id = site_ids.find(sites[site].id); id != site_ids.end())
            named_sites.emplace_back(site, id->second);
    }

    TravelMatrix matrix(sites.size(), points.size());
    for (std::size_t point = 0; point < points.size(); ++point) {
        const auto id = point_ids.find(points[point].id);
        if (id == point_ids.end()) continue;
        for (const auto& [site, position] : named_sites) {
            const std::vector<double>& row = table_.minutes[turned ? id->second : position];
            const std::size_t column = turned ? position : id->second;
            if (column < row.size() && !std::isnan(row[column])) matrix(site, point) = turnout_minutes_ + row[column];
        }
    }
    return matrix;
}

OnMap SuppliedTimes::on_map(std::span<const Site> sites, std::span<const Point> points) const {
    const bool turned = stations_are_columns(sites, points);
    return places_where(sites, points, [&]<class Place>(const Place& place) {
        return (std::is_same_v<Place, Site> == turned ? table_.columns : table_.rows).contains(place.id);
    });
}

std::string SuppliedTimes::outside_means() const {
    return "not named in " + table_.name;
}

std::string SuppliedTimes::outside_cure() const {
    return fmt::format(
        "The table's ids, such as {} and {}, must match to the letter. Give its points with --points and "
        "--point-id-column, or use the --cell size that it was made for",
        first_id(table_.rows), first_id(table_.columns));
}

std::string SuppliedTimes::assumptions() const {
    auto missing = static_cast<std::int64_t>(table_.rows.size() * table_.columns.size());
    for (const std::vector<double>& row : table_.minutes) {
        missing -= std::count_if(row.begin(), row.end(), [](double minutes) { return std::isfinite(minutes); });
    }
    std::string text = fmt::format("Times are those of {}, read as {}, plus {:g} min of turnout.", table_.name,
                                   table_.read_as, turnout_minutes_);
    if (missing > 0) text += fmt::format(" It has no time for {}, taken as unreachable.", count_of(missing, "pair"));
    return text;
}

}  // namespace ambuplan::detail
