#include "ambuplan/report/map_data.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "ambuplan/demand/grid.hpp"
#include "ambuplan/report/wording.hpp"

namespace ambuplan::detail {
namespace {

using MapJson = nlohmann::ordered_json;

/// A smaller cell could single out a building.
constexpr double least_cell_metres = 200;
constexpr double usual_cell_metres = 500;
constexpr double most_cell_metres = 50'000;
// These keep the page small enough to mail.
constexpr std::size_t most_cells = 20'000;
constexpr std::size_t most_periods = 500;
constexpr std::size_t most_period_calls = 30'000;
constexpr std::size_t most_road_vertices = 200'000;

/// About a metre.
constexpr double steps_per_degree = 1e5;

double short_degrees(double degrees) {
    return std::round(degrees * steps_per_degree) / steps_per_degree;
}

/// The cells to draw and the calls in them.
class CellTally {
public:
    explicit CellTally(double metres) : grid_(metres) {}

    struct Counts {
        Location centre;
        double calls = 0;
        double on_time = 0;
        double on_time_today = 0;
    };

    std::size_t index_of(Location location) {
        const Cell cell = grid_.cell_of(location);
        const auto [entry, added] = index_.emplace(cell, counts.size());
        if (added) counts.push_back({grid_.point_of(cell).location.value_or(Location{})});
        return entry->second;
    }
    Counts& at(Location location) { return counts[index_of(location)]; }

    std::vector<Counts> counts;

private:
    Grid grid_;
    std::map<Cell, std::size_t> index_;
};

/// The study's cell size, doubled until cells are large enough for privacy and few enough to draw.
double shown_cell_metres(const Page& page) {
    const double asked = page.summary["settings"]["cell_metres"].number_if_any().value_or(usual_cell_metres);
    double metres = std::clamp(asked, 1.0, most_cell_metres);
    while (metres < least_cell_metres) metres *= 2;
    for (; 2 * metres <= most_cell_metres; metres *= 2) {
        CellTally cells(metres);
        for (const Point& point : page.instance.points()) {
            if (point.location) cells.index_of(*point.location);
        }
        if (cells.counts.size() <= most_cells) break;
    }
    return metres;
}

void tally_replay(const Page& page, CellTally& cells) {
    const auto columns = page.replay["cells"];
    const auto calls = columns["calls"].items();
    const auto column = [&](const SummaryField& list) {
        auto items = list.items();
        if (list && items.size() != calls.size()) list.fail("has the wrong length");
        items.resize(calls.size());
        return items;
    };
    const auto lat = column(columns["lat"]);
    const auto lon = column(columns["lon"]);
    const auto on_time = column(columns["on_time"]["recommended"]);
    const auto today = column(columns["on_time"]["current"]);
    for (std::size_t row = 0; row < calls.size(); ++row) {
        if (!lat[row]) continue;
        const Location place{lat[row].number(), lon[row].number()};
        if (std::abs(place.lat) > 90 || std::abs(place.lon) > 180) columns.fail("has a place that is not on Earth");
        auto& cell = cells.at(place);
        cell.calls += calls[row].number();
        cell.on_time += on_time[row].number();
        cell.on_time_today += today[row].number_if_any().value_or(0);
    }
}

/// A period of average weight counts once.
void tally_model(const Page& page, CellTally& cells) {
    const auto& scenarios = page.instance.scenarios();
    for (std::size_t scenario = 0; scenario < scenarios.size(); ++scenario) {
        const double weight = page.instance.probability(scenario) * static_cast<double>(scenarios.size());
        for (std::size_t call = 0; call < scenarios[scenario].calls.size(); ++call) {
            const auto& location = page.instance.points()[scenarios[scenario].calls[call].point].location;
            if (!location) continue;
            auto& cell = cells.at(*location);
            cell.calls += weight;
            if (page.solution.scenarios[scenario][call].coverage == Coverage::total) cell.on_time += weight;
        }
    }
}

/// The scenarios to offer, busiest first: all of them, or an even spread from the busiest to the quietest.
std::vector<std::size_t> shown_periods(const std::vector<Scenario>& scenarios) {
    std::vector<std::size_t> order;
    std::size_t calls = 0;
    for (std::size_t index = 0; index < scenarios.size(); ++index) {
        if (!scenarios[index].calls.empty()) order.push_back(index);
        calls += scenarios[index].calls.size();
    }
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return scenarios[index].calls.size(); });
    const std::size_t stride =
        std::max((order.size() + most_periods - 1) / most_periods, (calls + most_period_calls - 1) / most_period_calls);
    std::vector<std::size_t> shown;
    for (std::size_t rank = 0; rank < order.size(); rank += stride) shown.push_back(order[rank]);
    return shown;
}

MapJson period_json(const Page& page, std::size_t scenario, CellTally& cells) {
    MapJson calls = MapJson::array();
    for (std::size_t index = 0; index < page.instance.scenarios()[scenario].calls.size(); ++index) {
        const Call& call = page.instance.scenarios()[scenario].calls[index];
        const Response& response = page.solution.scenarios[scenario][index];
        MapJson sent = MapJson::array();
        for (const Sent& units : response.units) {
            // Whole minutes: exact times from several stations would pinpoint the call.
            const double minutes = std::ceil(page.instance.travel_minutes()(units.site, call.point));
            sent.push_back({units.site, unit_label(units.type), units.count, minutes});
        }
        const auto& location = page.instance.points()[call.point].location;
        calls.push_back({location ? MapJson(cells.index_of(*location)) : MapJson(), units_text(call.need),
                         static_cast<int>(response.coverage), std::move(sent)});
    }
    return {{"number", scenario + 1}, {"calls", std::move(calls)}};
}

MapJson sites_json(const Page& page) {
    MapJson sites = MapJson::array();
    for (std::size_t index = 0; index < page.instance.sites().size(); ++index) {
        const Site& site = page.instance.sites()[index];
        const Units plan = page.solution.plan[index];
        const Units today = page.current ? (*page.current)[index] : Units{};
        sites.push_back(
            {{"id", site.id},
             {"at", site.location ? MapJson{short_degrees(site.location->lat), short_degrees(site.location->lon)}
                                  : MapJson()},
             {"recommended", {plan.bls, plan.als}},
             {"current", {today.bls, today.als}}});
    }
    return sites;
}

/// Each road as steps of latitude and longitude from its previous vertex, which are far shorter to write. Takes whole
/// roads while `room` for vertices lasts.
MapJson roads_json(const std::vector<ReportRoad>& roads, bool major, std::size_t& room) {
    MapJson lines = MapJson::array();
    for (const ReportRoad& road : roads) {
        if (road.major != major || road.line.size() > room) continue;
        room -= road.line.size();
        std::vector<long> steps;
        long lat = 0;
        long lon = 0;
        for (const Location& vertex : road.line) {
            steps.push_back(std::lround(vertex.lat * steps_per_degree) - lat);
            lat += steps.back();
            steps.push_back(std::lround(vertex.lon * steps_per_degree) - lon);
            lon += steps.back();
        }
        lines.push_back(steps);
    }
    return lines;
}

/// "<" occurs only inside JSON strings, where its escape means the same and cannot end the element.
std::string for_script_element(const MapJson& data) {
    std::string text;
    for (const char letter : data.dump(-1, ' ', false, MapJson::error_handler_t::replace)) {
        if (letter == '<') {
            text += "\\u003c";
        } else {
            text += letter;
        }
    }
    return text;
}

}  // namespace

bool can_map(const Instance& instance) {
    const auto located = [](const auto& place) { return place.location.has_value(); };
    return std::ranges::all_of(instance.sites(), located) ||
           (std::ranges::any_of(instance.sites(), located) && std::ranges::any_of(instance.points(), located));
}

std::string map_json(const Page& page) {
    const double metres = shown_cell_metres(page);
    CellTally cells(metres);
    const bool replayed = static_cast<bool>(page.replay["cells"]);
    (replayed ? tally_replay : tally_model)(page, cells);

    MapJson data{{"cellMetres", metres},
                 {"onTimeMinutes", page.instance.on_time_minutes()},
                 {"hasCurrent", page.current.has_value()},
                 {"periodCount", std::ranges::count_if(page.instance.scenarios(),
                                                       [](const Scenario& at) { return !at.calls.empty(); })},
                 {"source", !replayed       ? "the model’s busy periods"
                            : page.held_out ? "the held-out days"
                                            : "the replayed days"},
                 {"sites", sites_json(page)}};
    for (const char* list : {"classes", "moves", "periods", "cells"}) data[list] = MapJson::array();
    for (std::size_t index = 0; index < coverage_count; ++index) {
        data["classes"].push_back(coverage_label(static_cast<Coverage>(index)));
    }
    for (const auto& move : page.moves) data["moves"].push_back({{"from", move.from}, {"to", move.to}});
    for (const std::size_t scenario : shown_periods(page.instance.scenarios())) {
        data["periods"].push_back(period_json(page, scenario, cells));
    }
    const auto short_count = [](double count) { return std::round(count * 1000) / 1000; };
    for (const auto& cell : cells.counts) {
        data["cells"].push_back({short_degrees(cell.centre.lat), short_degrees(cell.centre.lon),
                                 short_count(cell.calls), short_count(cell.on_time), short_count(cell.on_time_today)});
    }
    std::size_t room = most_road_vertices;
    data["osmRoads"] = page.extras.osm_roads;
    data["majorRoads"] = roads_json(page.extras.roads, true, room);
    data["minorRoads"] = roads_json(page.extras.roads, false, room);
    return for_script_element(data);
}

}  // namespace ambuplan::detail
