#include "ambuplan/plan.hpp"

#include "bindings.hpp"

namespace ambuplan::python {
namespace {

void take_place_keywords(Keywords& keywords, const std::string& start, PlaceOptions& options) {
    keywords.take((start + "lat_column").c_str(), options.lat_column);
    keywords.take((start + "lon_column").c_str(), options.lon_column);
    keywords.take((start + "location_column").c_str(), options.location_column);
    keywords.take((start + "crs").c_str(), options.crs);
    keywords.take((start + "swap_coordinates").c_str(), options.swap_coordinates);
    keywords.take((start + "sheet").c_str(), options.sheet);
    keywords.take((start + "encoding").c_str(), options.encoding);
}

void take_input_keywords(Keywords& keywords, CallOptions& calls, StationOptions& stations) {
    keywords.take("only", calls.only);
    keywords.take("bls_when", calls.bls_when);
    keywords.take("als_when", calls.als_when);
    keywords.take("incident", calls.incident_column);
    keywords.take("time_column", calls.time_column);
    keywords.take("date_column", calls.date_column);
    keywords.take("clear_column", calls.clear_column);
    keywords.take("zone_column", calls.zone_column);
    keywords.take_word("date_order", {"detect", "dmy", "mdy", "ymd"}, calls.date_order);
    keywords.take("timezone", calls.timezone);
    keywords.take("far_km", calls.far_km);
    take_place_keywords(keywords, "", calls.places);

    stations.places.crs = calls.places.crs;
    keywords.take("station_id_column", stations.id_column);
    keywords.take("capacity_column", stations.capacity_column);
    keywords.take("station_far_km", stations.far_km);
    take_place_keywords(keywords, "station_", stations.places);
}

void take_travel_keywords(Keywords& keywords, TravelOptions& options) {
    keywords.take("roads", options.roads);
    keywords.take("times", options.times);
    keywords.take("osrm", options.osrm);
    keywords.take("turnout", options.turnout_minutes);
    keywords.take("speed", options.speed_kmh);
    keywords.take("detour", options.detour);
    keywords.take("speed_factor", options.speed_factor);
    keywords.take("snap", options.snap_metres);
    keywords.take("clip_to_map", options.clip_to_map);
    keywords.take("candidates", options.candidates);
    keywords.take("times_unit", options.times_unit);
    keywords.take("times_columns", options.times_columns);
    keywords.take("osrm_timeout", options.osrm_timeout_seconds);
    keywords.take("osrm_table_size", options.osrm_table_size);
    keywords.take("points", options.points);
    keywords.take("point_id_column", options.point_id_column);
    take_place_keywords(keywords, "point_", options.point_places);
}

void take_what_if_keywords(Keywords& keywords, PlanOptions& options) {
    keywords.take("current", options.current);
    keywords.take("max_moves", options.max_moves);
    keywords.take("zone_floor", options.zone_floor);

    std::vector<std::tuple<std::string, std::string, std::optional<Counts>>> shifts;
    keywords.take("shifts", shifts);
    for (const auto& [name, hours, fleet] : shifts) {
        options.shifts.push_back({name, hours});
        if (fleet) options.shifts.back().fleet = Units{fleet->first, fleet->second};
    }

    bool wanted = false;
    std::optional<int> spread;
    FrontierOptions frontier;
    keywords.take("frontier", wanted);
    keywords.take("spread", spread);
    keywords.take("target", frontier.target);
    frontier.spread = spread.value_or(frontier.spread);
    if (wanted || spread || frontier.target) options.frontier = frontier;
}

std::tuple<Instance, Solution, std::string> run_plan(const nb::dict& given, const Stop& stop) {
    PlanOptions options{.cancelled = stop.poller()};
    std::filesystem::path out;
    Keywords keywords(given);
    keywords.take("calls", options.calls);
    keywords.take("stations", options.stations);
    keywords.take("out", out);
    keywords.require("bls", options.fleet.bls);
    keywords.require("als", options.fleet.als);
    keywords.take("on_time", options.on_time_minutes);
    keywords.take("max", options.max_minutes);
    keywords.take("days", options.days);
    keywords.take("hours", options.hours);
    keywords.take("cell", options.cell_metres);
    keywords.take("window", options.window_minutes);
    keywords.take("scenarios", options.scenarios);
    keywords.take("holdout", options.holdout);
    keywords.take("refine", options.refine);
    take_weights(keywords, options.weights);
    take_input_keywords(keywords, options.call_options, options.station_options);
    take_travel_keywords(keywords, options.travel);
    take_replay_keywords(keywords, options.replay);
    take_what_if_keywords(keywords, options);
    take_solver_keywords(keywords, options);
    keywords.finish();

    const nb::gil_scoped_release released;
    const PlanResult result = make_plan(options);
    if (!out.empty()) result.write(out);
    return {result.instance(), result.solution(), result.summary_json()};
}

}  // namespace

void bind_plan(nb::module_& module) {
    module.def("plan", run_plan);
}

}  // namespace ambuplan::python
