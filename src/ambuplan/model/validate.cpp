#include "ambuplan/model/validate.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/model/limits.hpp"

namespace ambuplan::detail {
namespace {

template <class... Args>
void require(bool holds, fmt::format_string<const Args&...> message, const Args&... args) {
    if (!holds) throw InputError(fmt::format(message, args...));
}

bool is_count(int value, int most) {
    return value >= 0 && value <= most;
}

void validate_rules(const InstanceData& data) {
    for (const UnitType type : unit_types) {
        require(is_count(data.fleet[type], limits::fleet), "fleet.{} is {}. Give a count from 0 to {}.", name_of(type),
                data.fleet[type], limits::fleet);
    }
    require(std::isfinite(data.on_time_minutes) && data.on_time_minutes >= 0,
            "on_time_minutes is {}. Give a time of 0 minutes or more.", data.on_time_minutes);
    require(data.max_minutes >= data.on_time_minutes,
            "max_minutes is {}, below on_time_minutes ({}). Raise it, or set no limit.", data.max_minutes,
            data.on_time_minutes);

    const Weights& w = data.weights;
    for (const auto& [name, value] :
         {std::pair{"total", w.total}, std::pair{"total_late", w.total_late}, std::pair{"partial", w.partial},
          std::pair{"partial_late", w.partial_late}, std::pair{"null_penalty", w.null_penalty}}) {
        require(value >= 0 && value <= limits::weight, "weights.{} is {}. Give a value from 0 to {}.", name, value,
                limits::weight);
    }
    require(w.total >= w.total_late && w.total_late >= w.partial_late,
            "weights are out of order ({}, {}, {}). Make total >= total_late >= partial_late.", w.total, w.total_late,
            w.partial_late);
    require(w.total >= w.partial && w.partial >= w.partial_late,
            "weights are out of order ({}, {}, {}). Make total >= partial >= partial_late.", w.total, w.partial,
            w.partial_late);
}

template <class Place>
void validate_places(std::string_view field, const std::vector<Place>& places) {
    std::unordered_map<std::string_view, std::size_t> seen;
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Place& place = places[i];
        require(!place.id.empty(), "{}[{}] has an empty id. Give it a name.", field, i);
        const auto [first, is_new] = seen.emplace(place.id, i);
        require(is_new, R"({0}[{1}] and {0}[{2}] share the id "{3}". Give each its own.)", field, first->second, i,
                place.id);
        if (const auto& at = place.location) {
            require(std::abs(at->lat) <= 90 && std::abs(at->lon) <= 180,
                    R"({}[{}] ("{}") has lat {} and lon {}. Give degrees, lat within 90 and lon within 180.)", field, i,
                    place.id, at->lat, at->lon);
        }
    }
}

void validate_sites(const InstanceData& data) {
    require(!data.sites.empty(), "sites is empty. Give at least one site.");
    require(data.sites.size() <= limits::sites, "sites has {} entries. Give at most {}.", data.sites.size(),
            limits::sites);
    validate_places("sites", data.sites);
    for (const UnitType type : unit_types) {
        std::int64_t fixed = 0;
        for (const Site& site : data.sites) {
            require(is_count(site.minimum[type], limits::fleet),
                    R"(site "{}" has min_{} {}. Give a count from 0 to {}.)", site.id, name_of(type),
                    site.minimum[type], limits::fleet);
            fixed += site.minimum[type];
        }
        require(fixed <= data.fleet[type],
                "the sites' min_{0} add up to {1}, but fleet.{0} is {2}. Lower the minimums or enlarge the fleet.",
                name_of(type), fixed, data.fleet[type]);
    }
    for (const Site& site : data.sites) {
        if (!site.capacity) continue;
        require(*site.capacity >= 0, R"(site "{}" has capacity {}. Give 0 or more, or leave it out.)", site.id,
                *site.capacity);
        require(site.minimum.total() <= *site.capacity,
                R"(site "{}" must hold {} units but has capacity {}. Raise the capacity or lower its minimums.)",
                site.id, site.minimum.total(), *site.capacity);
    }
}

void validate_travel(const InstanceData& data) {
    const TravelMatrix& minutes = data.travel_minutes;
    require(minutes.sites() == data.sites.size() && minutes.points() == data.points.size(),
            "travel_minutes is {} by {}. Give one row for each of the {} sites and one column for each of the {} "
            "points.",
            minutes.sites(), minutes.points(), data.sites.size(), data.points.size());
    for (std::size_t point = 0; point < minutes.points(); ++point) {
        for (std::size_t site = 0; site < minutes.sites(); ++site) {
            require(minutes(site, point) >= 0,
                    R"(travel_minutes[{}][{}] (site "{}" to point "{}") is {}. Give 0 or more, or null for no route.)",
                    site, point, data.sites[site].id, data.points[point].id, minutes(site, point));
        }
    }
}

void validate_scenarios(const InstanceData& data) {
    require(!data.scenarios.empty(), "scenarios is empty. Give at least one scenario.");
    bool weighs = false;
    for (std::size_t s = 0; s < data.scenarios.size(); ++s) {
        const Scenario& scenario = data.scenarios[s];
        require(scenario.weight >= 0 && scenario.weight <= limits::weight,
                "scenarios[{}].weight is {}. Give a value from 0 to {}.", s, scenario.weight, limits::weight);
        weighs = weighs || scenario.weight > 0;
        for (std::size_t c = 0; c < scenario.calls.size(); ++c) {
            const auto [point, need] = scenario.calls[c];
            require(point >= 0 && std::cmp_less(point, data.points.size()),
                    "scenarios[{}].calls[{}].point is {}, but there are {} points. Give an index that counts from 0.",
                    s, c, point, data.points.size());
            require(is_count(need.bls, limits::units_per_call) && is_count(need.als, limits::units_per_call) &&
                        need.total() >= 1 && need.total() <= limits::units_per_call,
                    "scenarios[{}].calls[{}] needs {} bls and {} als. Give counts that add up to between 1 and {}.", s,
                    c, need.bls, need.als, limits::units_per_call);
        }
    }
    require(weighs, "every scenario has weight 0. Give at least one a positive weight.");
}

}  // namespace

void validate(const InstanceData& data) {
    validate_rules(data);
    validate_sites(data);
    validate_places("points", data.points);
    validate_travel(data);
    validate_scenarios(data);
}

void validate(const InstanceData& data, const Plan& plan) {
    require(plan.size() == data.sites.size(), "the plan has {} entries. Give one for each of the {} sites.",
            plan.size(), data.sites.size());
    for (const UnitType type : unit_types) {
        std::int64_t placed = 0;
        for (std::size_t s = 0; s < plan.size(); ++s) {
            const Site& site = data.sites[s];
            require(plan[s][type] >= site.minimum[type],
                    R"(the plan has {} {} units at site "{}". Place at least {} there.)", plan[s][type], name_of(type),
                    site.id, site.minimum[type]);
            placed += plan[s][type];
        }
        require(placed <= data.fleet[type],
                "the plan places {} {} units, but the fleet has {}. Remove some, or enlarge the fleet.", placed,
                name_of(type), data.fleet[type]);
    }
    for (std::size_t s = 0; s < plan.size(); ++s) {
        const int capacity = data.sites[s].capacity.value_or(plan[s].total());
        require(plan[s].total() <= capacity, R"(the plan has {} units at site "{}", whose capacity is {}. Move some.)",
                plan[s].total(), data.sites[s].id, capacity);
    }
}

}  // namespace ambuplan::detail
