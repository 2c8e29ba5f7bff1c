#include "ambuplan/study/trust.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ambuplan/model/terminal_text.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

/// Late stamps and overtime put a few dispatches beyond any roster.
constexpr double beyond_a_true_roster = 0.02;
/// The hours that a log shows are good to about this share.
constexpr double error_of_logged_hours = 0.1;

std::string roster_cause(const TrustClues& clues, const ServiceFindings& findings) {
    if (findings.today_from_log) return "";
    const double given = unit_hours(findings.today);
    const std::string hours = clues.logged_unit_hours == 0
                                  ? ""
                                  : fmt::format(" It has {:.0f} unit-hours a day, and the log shows about {:.0f}.",
                                                given, clues.logged_unit_hours);
    if (clues.beyond_roster > beyond_a_true_roster || clues.logged_unit_hours > (1 + error_of_logged_hours) * given) {
        const std::string busy =
            clues.beyond_roster <= beyond_a_true_roster
                ? ""
                : fmt::format(" At {:.0f}% of the logged dispatches, more units were at work than it has on duty.",
                              100 * clues.beyond_roster);
        return fmt::format("The roster in --current {} too few units.", busy.empty() ? "may have" : "has") + hours +
               busy + " Add the missing units and shifts, or leave out --current to take them from the log.";
    }
    if (clues.logged_unit_hours > 0 && clues.logged_unit_hours < (1 - error_of_logged_hours) * given) {
        return "The roster in --current may have too many units." + hours +
               " Check its rows, and give each shift its hours.";
    }
    return "";
}

std::vector<std::string> likely_causes(const TrustClues& clues, const PlanOptions& options,
                                       const ServiceFindings& findings) {
    const Service& service = findings.laws;
    std::vector<std::string> causes;
    const auto add_if = [&](bool holds, const std::string& cause) {
        if (holds) causes.push_back(cause);
    };
    add_if(!service.calibrated, "The times are assumed, not fitted. Leave out --no-calibrate.");
    add_if(service.calibrated && findings.stored,
           "The stored service may not describe this log. Leave out --service to fit one.");
    add_if(service.calibrated && service.drive.curve.empty(),
           "The log has too few on-scene stamps to fit the drives. Give a longer one.");
    const std::string roster = roster_cause(clues, findings);
    // The hours that a log shows are an estimate, and also depend on how units are chosen. They rule nothing out.
    const bool is_explained = !causes.empty() || (!roster.empty() && clues.beyond_roster > beyond_a_true_roster);
    add_if(!roster.empty(), roster);
    if (is_explained) return causes;

    add_if(findings.today_from_log,
           "Today's units and their sites were taken from the log. Give the real roster with --current.");
    add_if(!findings.today_from_log,
           "Units may stand elsewhere than the roster in --current says, or work other hours.");
    causes.emplace_back(
        "The replay always sends the nearest free suitable unit, and the service may not, as when it sends BLS first "
        "or keeps units to their districts. --hold-als keeps ALS units back; no other such rule can be replayed.");
    add_if(options.travel.roads.empty() && options.travel.osrm.empty() && options.travel.times.empty(),
           "There is no map, and straight lines miss water and motorways. Give one with --roads.");
    add_if(options.service.hospitals.empty() && service.priorities.back().transported_share > 0.1,
           "There is no list of hospitals, so where units come free is a guess. Give one with --hospitals.");
    add_if(findings.held_out, "The service may have changed during the log. Give only the days since its last change.");
    return causes;
}

std::string discrepancy_phrase(const Discrepancy& of, const Validation& validation, const Service& service) {
    const ResponseStats& logged = of.priority < 0 ? validation.logged.all : validation.logged.by_priority[of.priority];
    const ResponseStats& replayed =
        of.priority < 0 ? validation.replayed.all : validation.replayed.by_priority[of.priority];
    if (of.figure == Discrepancy::Figure::mean_minutes) {
        return fmt::format("a mean response of {:.1f} minutes against the log's {:.1f}", replayed.mean_minutes,
                           logged.mean_minutes);
    }
    const std::string calls =
        of.priority < 0 ? "calls" : "calls of priority " + in_quotes(service.priorities[of.priority].name);
    return fmt::format("{} of {} on time against the log's {}", percent_text(replayed.on_time_share), calls,
                       percent_text(logged.on_time_share));
}

}  // namespace

void judge_trust(const TrustClues& clues, const PlanOptions& options, ServiceFindings& findings) {
    if (!findings.validation) {
        findings.text = std::string("These figures are unchecked: ") +
                        (clues.has_arrivals
                             ? "the log shows too little of today's units to replay them. Give them with --current."
                             : "the log has no on-scene times to compare the replay with, so the drives are assumed.");
        return;
    }
    const Validation& validation = *findings.validation;
    const auto failed = std::ranges::find_if(validation.discrepancies, &Discrepancy::too_large);
    // A fit on simulated starts makes up for missing units, so there the match proves nothing if units are missing.
    const bool fit_absorbs_roster =
        !findings.laws.drive.from_stations && !findings.today_from_log && clues.beyond_roster > beyond_a_true_roster;
    findings.trusted = failed == validation.discrepancies.end() && !fit_absorbs_roster;
    const std::string days = count_of(std::ssize(validation.days), findings.held_out ? "held-out day" : "day");
    const std::string figure =
        discrepancy_phrase(failed == validation.discrepancies.end() ? validation.discrepancies.front() : *failed,
                           validation, findings.laws);
    if (findings.trusted) {
        findings.text = fmt::format("The replay matches the log: on {} it has {}.", days, figure);
        if (!findings.held_out) findings.text += " The fit saw those days too, so this is a weak check.";
        if (const double allowed = validation.discrepancies.front().allowed; allowed > 0.04) {
            findings.text += fmt::format(" So few calls could hide an error of {:.0f} points.", 100 * allowed);
        }
        return;
    }
    findings.causes = likely_causes(clues, options, findings);
    findings.text = failed == validation.discrepancies.end()
                        ? "The replay cannot be trusted."
                        : fmt::format("The replay does not match the log: on {} it has {}.", days, figure);
    findings.text += findings.causes.size() == 1 ? " The likely cause:" : " Possible causes:";
    for (const std::string& cause : findings.causes) findings.text += ' ' + cause;
}

}  // namespace ambuplan::detail
