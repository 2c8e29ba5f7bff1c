#include "ambuplan/study/sentences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ambuplan/model/call_log.hpp"
#include "ambuplan/model/scoring.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/study/service_sentences.hpp"

namespace ambuplan::detail {
namespace {

/// With this share of the calls queueing, waits outweigh where the units stand.
constexpr double overloaded_queue_share = 0.25;

std::string which_plan(const Advice& refinement) {
    const std::string check_days = count_of(static_cast<std::int64_t>(refinement.check_days), "training day");
    switch (refinement.outcome) {
        case RefineOutcome::kept:
            return "that of a search on the simulation, which won on " + check_days + " that the search did not use";
        case RefineOutcome::kept_for_floor:
            return "that of a search on the simulation, to keep to the floor of each zone or of the most urgent "
                   "priority";
        case RefineOutcome::rejected:
            return "the model's own plan; a refined one did not win on " + check_days + " that its search did not use";
        case RefineOutcome::no_better_plan:
            return refinement.cut_short ? "the model's own plan; the search on the replay was stopped early"
                                        : "the model's own plan; the search on the replay found none better";
        case RefineOutcome::too_few_days:
            return "the model's own plan; there are too few days to check a refinement";
        case RefineOutcome::keep_today:
            if (refinement.cut_short) return "today's own; the search was stopped before it found a better one";
            return "today's own; no other was clearly better on " + check_days + " that the search did not use";
        case RefineOutcome::off:
            break;
    }
    return "the model's own plan";
}

std::string against(const Estimate& gain, std::string_view other) {
    const Interval interval = gain.interval.value_or(Interval{});
    const std::string range = fmt::format("95% interval {:+.1f} to {:+.1f}", 100 * interval.low, 100 * interval.high);
    if (interval.low <= 0 && interval.high >= 0) {
        return fmt::format("no clear difference from {} ({:+.1f} points, {})", other, 100 * gain.value, range);
    }
    return fmt::format("{:.1f} points {} than {} ({})", 100 * std::abs(gain.value), gain.value > 0 ? "more" : "fewer",
                       other, range);
}

std::string floor_warning(const FloorFindings& floor, const std::vector<std::string>& zones) {
    std::vector<std::string> names;
    for (const ZoneBelowFloor& zone : floor.below) {
        names.push_back(fmt::format("{} ({:.1f}% of {})", in_quotes(zones[zone.zone]), 100 * zone.on_time_share,
                                    count_of(zone.calls, "call")));
    }
    return fmt::format(
        "The search could not reach the floor of {:g}% on time in {}: {}. Lower --zone-floor, or add "
        "units or sites.",
        100 * floor.floor, count_of(std::ssize(names), "zone"), listed(names, 5));
}

}  // namespace

std::string fleet_phrase(Units fleet) {
    return fmt::format("{} BLS + {} ALS", fleet.bls, fleet.als);
}

std::string gap_phrase(double gap) {
    if (gap <= optimal_gap) return "optimal in the model";
    if (gap > 1) return "not proven near the model's optimum";
    return fmt::format("within {:.2f}% of the model's optimum", std::ceil(gap * 1e4) / 100);
}

std::string estimate_phrase(const Estimate& estimate, double scale) {
    std::string phrase = fmt::format("{:+.1f}", scale * estimate.value);
    if (!estimate.interval) return phrase;
    return fmt::format("{} ({:+.1f} to {:+.1f})", phrase, scale * estimate.interval->low,
                       scale * estimate.interval->high);
}

std::string days_phrase(const std::vector<int>& days, std::string_view noun) {
    const std::string first = date_text(days.front() * seconds_per_day);
    const std::string last = date_text(days.back() * seconds_per_day);
    return fmt::format("{} ({})", count_of(std::ssize(days), noun), first == last ? first : first + " to " + last);
}

std::string progress_phrase(std::string_view stage, double share_done) {
    constexpr int width = 20;
    const auto filled = static_cast<int>(std::clamp(share_done, 0.0, 1.0) * width);
    return fmt::format("[{}{}] {}", std::string(filled, '#'), std::string(width - filled, '-'), stage);
}

std::string model_assumption(const PlanFindings& findings) {
    const std::string hours = findings.model_hours.all_day() ? ""
                                                             : fmt::format(", at hours {} with the units then on duty",
                                                                           hours_text(findings.model_hours));
    return fmt::format(
        "The model uses {} of {:g} minutes from {}{}. It knows all of a window's calls at once, and sends "
        "each unit at most once in it.",
        count_of(std::ssize(findings.instance.scenarios()), "window"), findings.window_minutes,
        days_phrase(findings.training_days, "training day"), hours);
}

std::string refinement_text(const PlanFindings& findings) {
    const Solution& solution = findings.solution;
    std::string text = fmt::format("The recommended plan is {}. It is {}", which_plan(findings.advice),
                                   gap_phrase(solution.gap().value_or(unreachable)));
    std::vector<std::string> limits;
    if (findings.max_moves) limits.push_back(count_of(*findings.max_moves, "move"));
    if (findings.max_sites) limits.push_back(count_of(*findings.max_sites, "site"));
    if (!limits.empty()) text += " for at most " + listed(limits);
    if (solution.bound && findings.best_objective > solution.objective) {
        text += "; the model's own plan is " + gap_phrase(gap_between(findings.best_objective, *solution.bound));
    }
    return text + ".";
}

std::string verdict_text(const PlanFindings& findings) {
    const Comparison& comparison = findings.comparison;
    if (!findings.held_out) {
        return "No day was held out, and that is too few days to claim a gain: the figures are from the days that the "
               "plan was made on.";
    }
    const std::string days = count_of(std::ssize(comparison.days), "held-out day");
    if (!comparison.enough_days()) {
        return fmt::format(
            "With {} there are too few days to claim a gain. An interval needs {}, so give a longer log.", days,
            days_for_interval);
    }
    const ServiceFindings& service = findings.background.service;
    const std::string result = fmt::format(
        "{} {} the plan reaches {:.1f}% of calls {}",
        service.failed()     ? "The replay does not match the log, so it cannot show a real gain. In that replay of"
        : service.validation ? "On"
                             : "In an unchecked replay of",
        days, 100 * comparison.plans[0].all.on_time_share, standard_phrase(service.laws));
    if (findings.moves && comparison.plans[0].deployment == comparison.plans[1].deployment) {
        return result + ". It is today's deployment" +
               (findings.advice.cut_short
                    ? ", as time ran out before the search found a better one. Run it again with a higher --time-limit."
                    : ".");
    }
    if (findings.moves)
        return result + ": " + against(comparison.differences[0].on_time_share, "today's deployment") + ".";

    // The baselines come last, MEXCLP first.
    const std::size_t last = comparison.differences.size() - 1;
    const Estimate& over_mexclp = comparison.differences[last - 1].on_time_share;
    const Estimate& over_median = comparison.differences[last].on_time_share;
    return result + ": " +
           (over_mexclp.value <= over_median.value ? against(over_mexclp, "MEXCLP, the better classical plan")
                                                   : against(over_median, "p-median, the better classical plan")) +
           ".";
}

std::string unseen_posts_text(const PlanFindings& findings) {
    std::vector<std::string> names;
    for (const int site : findings.unseen_posts) names.push_back(in_quotes(findings.background.sites[site].id));
    if (names.empty()) return "";
    return fmt::format(
        "The gain rests in part on {}, from which the log has no drive. Their times come from the map and the fit "
        "around them, so time a few trips before you commit.",
        listed(names));
}

std::string target_text(const FrontierFindings& frontier, const FleetTarget& target) {
    const std::string goal = fmt::format("{:g}% on time", 100 * target.share);
    if (target.share > frontier.ceiling) {
        return fmt::format(
            "No fleet reaches {}: only {:.1f}% of the calls have a site near enough. Add sites "
            "(--candidates), or lower the target.",
            goal, 100 * frontier.ceiling);
    }
    if (!target.smallest) {
        const FleetFindings best = std::ranges::max(frontier.fleets, {}, &FleetFindings::training_on_time_share);
        return fmt::format("No fleet that was tried reaches {}; the best was {}, with {:.1f}%.", goal,
                           fleet_phrase(best.fleet), 100 * best.training_on_time_share);
    }
    std::string text = fmt::format("The smallest fleet found that reaches {} on the training days is {}", goal,
                                   fleet_phrase(*target.smallest));
    if (frontier.held_out) {
        const auto entry = std::ranges::find(frontier.fleets, *target.smallest, &FleetFindings::fleet);
        text += fmt::format(" ({:.1f}% on the held-out days)", 100 * entry->replayed.on_time_share);
    }
    if (target.same_mix && target.same_mix != target.smallest) {
        text += ". In the given mix of types it takes " + fleet_phrase(*target.same_mix);
    }
    if (const auto& fewest = target.fewest_hours) {
        text += fmt::format(". The fewest unit-hours found are {:g} a day, in {}", unit_hours(fewest->roster),
                            fleet_phrase(fewest->fleet));
        if (frontier.held_out)
            text += fmt::format(" ({:.1f}% on the held-out days)", 100 * fewest->replayed.on_time_share);
    }
    return text + ".";
}

std::vector<std::string> replay_warnings(const Comparison& comparison, const PlanReplay& replay,
                                         std::string_view subject) {
    std::vector<std::string> warnings;
    if (replay.queued_share > overloaded_queue_share) {
        warnings.push_back(
            fmt::format("Under {}, {:.0f}% of calls wait for a free unit, so queues decide the response "
                        "times. Check the fleet's size and the busy time.",
                        subject, 100 * replay.queued_share));
    }
    if (replay.all.unserved > 0) {
        warnings.push_back(fmt::format(
            "Under {}, {} of {} never get all the units that they need. They count as late, and as {:.0f} minutes.",
            subject, with_commas(replay.all.unserved), count_of(replay.all.calls, "call"),
            comparison.unserved_minutes));
    }
    return warnings;
}

std::vector<std::string> plan_warnings(const PlanFindings& findings) {
    const Comparison& comparison = findings.comparison;
    std::vector<std::string> warnings = replay_warnings(comparison, comparison.plans[0], "the recommended plan");
    const Units placed = count_units(findings.advice.deployment.roster);
    if (placed != findings.fleet) {
        warnings.push_back(fmt::format("The sites have room for only {} of the {}.", fleet_phrase(placed),
                                       fleet_phrase(findings.fleet)));
    }
    if (findings.moves && count_units(comparison.plans[1].deployment.roster) != placed) {
        warnings.push_back(
            fmt::format("Today's deployment has {} and the plan {}, so their difference comes from the "
                        "fleet's size as well as from where it stands.",
                        fleet_phrase(count_units(comparison.plans[1].deployment.roster)), fleet_phrase(placed)));
    }
    if (findings.retime && !has_shifts(findings.advice.deployment.roster)) {
        warnings.emplace_back(
            "--retime has no shift to move, as every unit works all day. Give the shifts in a column \"hours\" of "
            "--current.");
    }
    if (!findings.baselines.mexclp_optimal) warnings.emplace_back("The MEXCLP baseline is not proven optimal.");
    if (!findings.baselines.p_median_optimal) warnings.emplace_back("The p-median baseline is not proven optimal.");
    if (findings.zone_floor && !findings.zone_floor->below.empty()) {
        warnings.push_back(floor_warning(*findings.zone_floor, findings.background.zones));
    }
    return warnings;
}

}  // namespace ambuplan::detail
