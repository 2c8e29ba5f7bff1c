#include "frame/study_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "ambuplan/model/text.hpp"
#include "ambuplan/study/sentences.hpp"
#include "frame/terminal.hpp"

namespace ambuplan::cli {
namespace {

using TableRows = std::vector<std::vector<std::string>>;

std::string type_label(UnitType type) {
    return type == UnitType::bls ? "BLS" : "ALS";
}

void print_moves(const std::vector<detail::Relocation>& moves, const std::vector<Site>& sites) {
    if (moves.empty()) return say("No unit moves from today's deployment.");
    TableRows rows;
    for (const detail::Relocation& move : moves) {
        const char* verb = move.from && move.to ? "move" : move.to ? "add" : "withdraw";
        rows.push_back({verb, fmt::format("{} {}", move.count, type_label(move.type)),
                        move.from ? "from " + sites[*move.from].id : "", move.to ? "to " + sites[*move.to].id : ""});
    }
    say("From today's deployment:");
    print_table(rows, "lrll");
}

/// Names the zones that clearly lose, so that a gain overall does not hide them.
void print_zones(const detail::PlanFindings& findings) {
    const auto& gains = findings.comparison.differences.front().on_time_share_by_zone;
    if (findings.moves && findings.held_out && findings.comparison.enough_days() && !gains.empty()) {
        std::int64_t better = 0;
        std::multimap<double, std::string> by_loss;
        for (std::size_t zone = 0; zone < gains.size(); ++zone) {
            const detail::Interval interval = gains[zone].interval.value_or(detail::Interval{});
            if (interval.low > 0) ++better;
            if (interval.high >= 0) continue;
            by_loss.emplace(gains[zone].value, fmt::format("{} ({:+.1f} points)", findings.background.zones[zone],
                                                           100 * gains[zone].value));
        }
        std::vector<std::string> worse;
        for (const auto& [gain, name] : by_loss) worse.push_back(name);
        say(fmt::format("Of {}, {} clearly gain against today and {} clearly lose{}{}.",
                        detail::count_of(std::ssize(gains), "zone"), better, worse.size(), worse.empty() ? "" : ": ",
                        detail::listed(worse, 5)));
    }
    if (findings.zone_floor && findings.zone_floor->below.empty()) {
        say(fmt::format("Every zone reaches the floor of {} on the training days.",
                        percent(findings.zone_floor->floor)));
    }
}

}  // namespace

void print_comparison(const detail::Comparison& comparison) {
    const detail::PlanReplay& first = comparison.plans.front();
    TableRows rows{{"plan", "on time", "mean min", "90% within"}};
    if (comparison.plans.size() > 1) {
        rows[0].push_back(
            fmt::format("lead of {}, points{}", first.name, comparison.enough_days() ? " (95% interval)" : ""));
    }
    for (std::size_t index = 0; index < comparison.plans.size(); ++index) {
        const detail::ResponseStats& stats = comparison.plans[index].all;
        rows.push_back({comparison.plans[index].name, percent(stats.on_time_share),
                        fmt::format("{:.1f}", stats.mean_minutes), fmt::format("{:.1f}", stats.p90_minutes)});
        if (index > 0)
            rows.back().push_back(detail::estimate_phrase(comparison.differences[index - 1].on_time_share, 100));
    }
    print_table(rows, "lrrrl");
    const auto share = [&](Reason reason) {
        return percent(static_cast<double>(first.reasons.at(static_cast<std::size_t>(reason))) /
                       static_cast<double>(first.all.calls));
    };
    say(fmt::format("Late under {}: {} with units busy, {} with no unit stationed in reach, {} with no site in reach.",
                    first.name, share(Reason::units_busy), share(Reason::no_unit_in_reach),
                    share(Reason::no_site_in_reach)));
}

void print_findings(const detail::PlanFindings& findings) {
    print_plan(findings.instance, findings.solution.plan);
    if (findings.moves) print_moves(*findings.moves, findings.background.sites);
    if (findings.shift.empty()) {
        say();
        say(detail::model_assumption(findings));
        print_coverage(findings.instance, findings.solution);
    }
    say(findings.refinement_text);
    say();
    say(fmt::format(
        "Replay of {} on {}:", detail::count_of(std::ssize(findings.comparison.calls), "call"),
        detail::days_phrase(findings.comparison.days, findings.held_out ? "held-out day" : "training day")));
    print_comparison(findings.comparison);
    print_zones(findings);
    say(findings.verdict);
}

void print_frontier(const detail::FrontierFindings& frontier, Units base, int spread) {
    TableRows rows{{""}};
    for (int bls = std::max(0, base.bls - spread); bls <= base.bls + spread; ++bls) {
        rows.push_back({fmt::format("{} BLS", bls)});
        for (int als = std::max(0, base.als - spread); als <= base.als + spread; ++als) {
            if (rows.size() == 2) rows[0].push_back(fmt::format("{} ALS", als));
            const auto entry = std::ranges::find(frontier.fleets, Units{bls, als}, &detail::FleetFindings::fleet);
            rows.back().push_back(entry == frontier.fleets.end() ? "-" : percent(entry->replayed.on_time_share));
        }
    }
    say(fmt::format("On time on the {} days, by fleet:", frontier.held_out ? "held-out" : "training"));
    print_table(rows, std::string(rows[0].size(), 'r'));
    for (const UnitType type : unit_types) {
        if (const auto& gain = frontier.one_more.at(static_cast<std::size_t>(type))) {
            say(fmt::format("One more {} unit than {} is worth {} points.", type_label(type),
                            detail::fleet_phrase(base), detail::estimate_phrase(*gain, 100)));
        }
    }
    if (frontier.target) say(frontier.target->text);
}

}  // namespace ambuplan::cli
