#include "ambuplan/outputs/result_json.hpp"

#include <fstream>

#include "ambuplan/model/scoring.hpp"
#include "ambuplan/outputs/json_parts.hpp"
#include "ambuplan/study/sentences.hpp"

namespace ambuplan::detail {
namespace result_json {
namespace {

Json name_or_null(const std::filesystem::path& file) {
    return file.empty() ? Json() : Json(file.filename().string());
}

std::string text_of(const Json& json) {
    return json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json heading(std::string_view format, const Background& background) {
    Json logs = Json::array();
    for (const std::filesystem::path& file : background.inputs.calls) logs.push_back(name_or_null(file));
    return {{"format", format},
            {"version", 1},
            {"command", background.command},
            {"validation", validation(background)},
            {"inputs",
             {{"calls", logs},
              {"stations", name_or_null(background.inputs.stations)},
              {"current", name_or_null(background.inputs.current)},
              {"roads", name_or_null(background.inputs.roads)},
              {"hospitals", name_or_null(background.inputs.hospitals)},
              {"service", name_or_null(background.inputs.service)}}},
            {"calls",
             {{"rows_read", background.rows_read}, {"used", background.calls_used}, {"skipped", background.skipped}}},
            {"notes", background.notes},
            {"warnings", background.warnings},
            {"assumptions", background.assumptions},
            {"what_if", background.what_if},
            {"service", service(background)},
            {"settings",
             {{"seed", background.seed},
              {"cell_metres", or_null(background.cell_metres)},
              {"busy_minutes", background.replay.busy_minutes},
              {"busy_distribution", name_of(background.replay.busy_distribution)},
              {"logged_busy_share", rounded(background.logged_busy_share)},
              {"hold_als", background.replay.hold_als},
              {"queue", background.replay.queue}}},
            {"on_time_minutes", background.on_time_minutes}};
}

Json fleet_entry(const FleetFindings& entry, const std::vector<Site>& sites) {
    const Json shares = joined(
        {{"unit_hours", unit_hours(entry.roster)}, {"training_on_time_share", rounded(entry.training_on_time_share)}},
        stats(entry.replayed));
    return joined(joined(units(entry.fleet), shares), {{"plan", placement(entry.roster, sites)}});
}

Json unit_post(const RosterUnit& unit, const std::vector<Site>& sites) {
    return {{"site", sites[unit.site].id}, {"hours", hours_text(unit.hours)}};
}

Json fleets(const FrontierFindings& frontier, const std::vector<Site>& sites) {
    const auto entry = [&](const FleetFindings& of) { return fleet_entry(of, sites); };
    Json list = Json::array();
    for (const FleetFindings& each : frontier.fleets) list.push_back(entry(each));
    Json purchases = Json::array();
    for (const auto& [unit, gain] : frontier.purchases) {
        purchases.push_back(joined(
            joined({{"type", name_of(unit.type)}, {"unit_hours", unit.hours.length / 60}}, unit_post(unit, sites)),
            {{"gain", estimate(gain)}}));
    }
    const auto target = [&](const FleetTarget& of) {
        return Json{{"share", of.share},
                    {"fleet", or_null(of.smallest, units)},
                    {"same_mix", or_null(of.same_mix, units)},
                    {"fewest_hours", or_null(of.fewest_hours, entry)},
                    {"text", of.text}};
    };
    return {{"held_out", frontier.held_out},
            {"complete", frontier.complete},
            {"ceiling", rounded(frontier.ceiling)},
            {"one_more",
             {{"bls", or_null(frontier.one_more[0], estimate)}, {"als", or_null(frontier.one_more[1], estimate)}}},
            {"purchases", purchases},
            {"target", or_null(frontier.target, target)},
            {"fleets", list}};
}

Json model(const PlanFindings& findings) {
    const Solution& solution = findings.solution;
    Json coverage;
    const auto shares = coverage_shares(findings.instance, solution);
    for (std::size_t index = 0; index < shares.size(); ++index) {
        coverage[name_of(static_cast<Coverage>(index))] = rounded(shares.at(index));
    }
    const auto best_gap = [&](double bound) { return gap_between(findings.best_objective, bound); };
    return {{"status", name_of(solution.status)},        {"objective", solution.objective},
            {"bound", or_null(solution.bound)},          {"gap", or_null(solution.gap())},
            {"best_objective", findings.best_objective}, {"best_gap", or_null(solution.bound, best_gap)},
            {"hours", hours_text(findings.model_hours)}, {"coverage", coverage}};
}

Json moves(const std::vector<Relocation>& relocations, const std::vector<Site>& sites) {
    const auto id = [&](int site) { return sites[site].id; };
    Json list = Json::array();
    for (const Relocation& move : relocations) {
        list.push_back({{"type", name_of(move.type)},
                        {"from", or_null(move.from, id)},
                        {"to", or_null(move.to, id)},
                        {"count", move.count}});
    }
    return list;
}

Json zone_floor(const FloorFindings& floor, const std::vector<std::string>& zones) {
    Json below = Json::array();
    for (const ZoneBelowFloor& zone : floor.below) {
        below.push_back(
            {{"zone", zones[zone.zone]}, {"calls", zone.calls}, {"on_time_share", rounded(zone.on_time_share)}});
    }
    return {{"floor", floor.floor}, {"met", floor.below.empty()}, {"below", below}};
}

Json shifts(const PlanFindings& findings) {
    Json list = Json::array();
    for (const PlanFindings& shift : findings.shifts) {
        list.push_back({{"name", shift.shift},
                        {"directory", shift_directory(shift.shift)},
                        {"hours", shift.hours},
                        {"fleet", units(shift.fleet)},
                        {"plan", placement(shift.advice.deployment.roster, shift.background.sites)},
                        {"verdict", shift.verdict}});
    }
    return list;
}

Json advice(const PlanFindings& findings) {
    const std::vector<Site>& sites = findings.background.sites;
    const auto post = [&](const RosterUnit& unit) { return unit_post(unit, sites); };
    const auto split = [](const GainSplit& of) {
        return Json{{"sites", estimate(of.sites)}, {"shifts", estimate(of.shifts)}, {"posting", estimate(of.posting)}};
    };
    Json changes = Json::array();
    for (std::size_t index = 0; index < findings.gain_after.size(); ++index) {
        const UnitChange& change = findings.advice.changes[index];
        changes.push_back({{"type", name_of(change.from.value_or(RosterUnit{}).type)},
                           {"from", or_null(change.from, post)},
                           {"to", or_null(change.to, post)},
                           {"gain_so_far", or_null(findings.gain_after[index], estimate)}});
    }
    Json unseen = Json::array();
    for (const int site : findings.unseen_posts) unseen.push_back(sites[site].id);
    return {{"changes", changes},
            {"changes_dropped", findings.advice.changes_dropped},
            {"split", or_null(findings.split, split)},
            {"unseen_posts", unseen},
            {"unseen_posts_text", unseen_posts_text(findings)}};
}

Json summary(const PlanFindings& findings) {
    const Background& background = findings.background;
    Json json = heading("ambuplan-summary", background);
    json["settings"].update({{"window_minutes", findings.window_minutes},
                             {"max_moves", or_null(findings.max_moves)},
                             {"max_sites", or_null(findings.max_sites)},
                             {"retime", findings.retime},
                             {"move_up", findings.move_up}});
    json["max_minutes"] = findings.instance.max_minutes();
    json["fleet"] = units(findings.fleet);
    json["shift"] = findings.shift.empty() ? Json() : Json(findings.shift);
    json["verdict"] = findings.verdict;
    json["plans"] = placements(findings.comparison, background.sites);
    json["postings"] = postings(findings.comparison, background.sites);
    json["advice"] = advice(findings);
    json["moves"] = or_null(findings.moves, [&](const auto& list) { return moves(list, background.sites); });
    json["training"] = day_range(findings.training_days, findings.training_calls);
    json["training"]["scenarios"] = findings.instance.scenarios().size();
    json["model"] = model(findings);
    json["refinement"] = {{"outcome", name_of(findings.advice.outcome)},
                          {"text", findings.refinement_text},
                          {"search_days", findings.advice.search_days},
                          {"check_days", findings.advice.check_days},
                          {"cut_short", findings.advice.cut_short}};
    json["baselines"] = {{"mexclp",
                          {{"optimal", findings.baselines.mexclp_optimal},
                           {"busy_fraction", rounded(findings.baselines.busy_fraction)}}},
                         {"p_median", {{"optimal", findings.baselines.p_median_optimal}}}};
    json["zone_floor"] = or_null(findings.zone_floor, [&](const auto& of) { return zone_floor(of, background.zones); });
    json["shifts"] = shifts(findings);
    json["frontier"] = or_null(findings.frontier, [&](const auto& of) { return fleets(of, background.sites); });
    json["holdout"] = {{"days", 0}, {"calls", 0}, {"enough_days", false}, {"plans", Json::object()}};
    json["in_sample"] = nullptr;
    json[findings.held_out ? "holdout" : "in_sample"] = replayed(background, findings.comparison);
    return json;
}

Json features(const PlanFindings& findings) {
    Json list = Json::array();
    const std::size_t sites = findings.background.sites.size();
    const Plan plan = plan_of(findings.advice.deployment.roster, sites);
    const Plan current =
        plan_of(findings.moves ? findings.comparison.plans.at(1).deployment.roster : UnitRoster{}, sites);
    for (std::size_t index = 0; index < plan.size(); ++index) {
        const Site& site = findings.background.sites[index];
        const Units today = current[index];
        if (plan[index].total() + today.total() == 0) continue;
        Json properties = joined({{"site", site.id}}, units(plan[index]));
        if (findings.moves) properties.update({{"current_bls", today.bls}, {"current_als", today.als}});
        const auto point = [](Location at) { return Json{{"type", "Point"}, {"coordinates", {at.lon, at.lat}}}; };
        list.push_back({{"type", "Feature"}, {"geometry", or_null(site.location, point)}, {"properties", properties}});
    }
    return {{"type", "FeatureCollection"}, {"features", list}};
}

/// Null where the file is missing or is something else.
Json earlier_summary(const std::filesystem::path& file) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error)) return {};
    Json json = Json::parse(std::ifstream(file), nullptr, false);
    return json.contains("format") && json["format"] == "ambuplan-summary" ? json : Json();
}

}  // namespace
}  // namespace result_json

std::string summary_json(const PlanFindings& findings) {
    return result_json::text_of(result_json::summary(findings));
}

std::string calibration_json(const Background& background, const ServiceReview& review) {
    auto json = result_json::heading("ambuplan-calibration", background);
    json["sites"] = result_json::Json::array();
    for (const Site& site : background.sites) {
        const Location at = site.location.value_or(Location{});
        json["sites"].push_back({{"id", site.id}, {"lat", at.lat}, {"lon", at.lon}});
    }
    json["plans"] = {{"current", result_json::placement(background.service.today, background.sites)}};
    json["review"] = result_json::review(background, review);
    return result_json::text_of(json);
}

std::string simulation_json(const Background& background, const Comparison& comparison) {
    auto json = result_json::heading("ambuplan-simulation", background);
    json["plans"] = result_json::placements(comparison, background.sites);
    json["postings"] = result_json::postings(comparison, background.sites);
    json["replay"] = result_json::replayed(background, comparison);
    return result_json::text_of(json);
}

std::string frontier_json(const Background& background, const FrontierFindings& frontier) {
    return result_json::text_of(result_json::joined(result_json::heading("ambuplan-frontier", background),
                                                    result_json::fleets(frontier, background.sites)));
}

std::string plan_geojson(const PlanFindings& findings) {
    return result_json::text_of(result_json::features(findings));
}

bool summary_has_posting(const std::filesystem::path& file) {
    const auto json = result_json::earlier_summary(file);
    return json.contains("settings") && json["settings"].contains("move_up") && json["settings"]["move_up"] == true;
}

std::vector<std::string> shifts_in_summary(const std::filesystem::path& file) {
    const auto json = result_json::earlier_summary(file);
    if (!json.contains("shifts")) return {};
    std::vector<std::string> names;
    for (const auto& shift : json["shifts"]) {
        if (shift.contains("name") && shift["name"].is_string()) names.push_back(shift["name"]);
    }
    return names;
}

}  // namespace ambuplan::detail
