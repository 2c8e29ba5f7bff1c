#include "ambuplan/study/fitted_study.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ambuplan/calibrate/call_book.hpp"
#include "ambuplan/error.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/solve/parallel.hpp"
#include "ambuplan/study/given_plans.hpp"
#include "ambuplan/study/service_sentences.hpp"
#include "ambuplan/study/trust.hpp"
#include "ambuplan/travel/travel.hpp"

namespace ambuplan::detail {
namespace {

constexpr int refit_count = 8;

void check_priorities(const CallLog& log, const std::map<std::string, double>& named, std::string_view flag) {
    for (const auto& entry : named) {
        if (std::ranges::any_of(log.priorities, [&](const std::string& name) { return same_name(name, entry.first); }))
            continue;
        if (log.priorities.empty())
            throw InputError(
                fmt::format("{} needs each call's priority. Name that column with --priority-column.", flag));
        std::vector<std::string> names = log.priorities;
        std::ranges::sort(names);
        for (std::string& name : names) name = in_quotes(name);
        throw InputError(
            fmt::format("{} names the priority {}, which no call has. The log's are {}; or name another column with "
                        "--priority-column.",
                        flag, in_quotes(entry.first), listed(names)));
    }
}

ServiceSettings service_settings(const PlanOptions& options, const StudyArea& area) {
    check_priorities(area.log, options.service.standards, "--standard");
    check_priorities(area.log, options.service.weights, "--weight");
    return {.on_time_minutes = options.on_time_minutes,
            .standards = options.service.standards,
            .weights = options.service.weights,
            .turnout_minutes = turnout_minutes(options.travel),
            .turnout_given = options.travel.turnout_minutes.has_value(),
            .replay = options.replay,
            .map = map_name(options.travel),
            .map_knows_roads = map_name(options.travel) != map_name({}),
            .hospitals = area.hospitals};
}

}  // namespace

FittedStudy::FittedStudy(const PlanOptions& given)
    : options(given), background{given.command, input_files(given)}, area(load_area(options, background)) {
    const ServiceSettings settings = service_settings(options, area);
    ServiceFindings& findings = background.service;
    if (!options.current.empty()) findings.today = read_todays_roster(area, options, background);
    show_step(options, "Fitting the service");
    const LoggedUnits logged = logged_units(area.training(), area.training_spans);
    findings.today_from_log = options.current.empty();
    findings.log_names_units = logged.named;
    if (findings.today_from_log) findings.today = logged.roster;
    if (area.map.has_waypoints()) routes_ = std::make_shared<const Routes>(Routes::of_map(area.map));
    poll(options.cancelled);

    find_service(settings);
    poll(options.cancelled);
    background.on_time_minutes = service().priorities.back().standard_minutes;
    network = drive_network(area.map, service(), routes_);
    book = service().calibrated ? logged_call_book(area.whole(), area.training_calls, service(), options.seed)
                                : assumed_call_book(area.whole(), service(), options.seed);
    validate_service(logged);
    background.assumptions = replay_assumptions(background, area.travel_sentence);
    for (const std::string& note : {area.travel_sentence, time_away_assumption(background)}) {
        if (options.on_note) options.on_note(note);
    }
    if (findings.stored && !service().drive.curve.empty()) {
        background.assumptions.emplace_back(
            "The service is a stored one, so the interval of a gain leaves out the error of its fit and is too narrow. "
            "Leave out --service to include that error.");
        if (options.on_note) options.on_note(background.assumptions.back());
    }
    poll(options.cancelled);
    options.on_note = options.on_warning = options.on_progress = nullptr;
    options.cancelled = nullptr;
}

void FittedStudy::find_service(const ServiceSettings& settings) {
    ServiceFindings& findings = background.service;
    findings.stored = area.stored.has_value();
    if (area.stored) {
        findings.laws = *area.stored;
        const bool keeps = options.service.keeps_standards && options.on_time_minutes == PlanOptions{}.on_time_minutes;
        apply_standards(settings, keeps ? OnTime::keep : OnTime::set, findings.laws);
        if (findings.laws.map != settings.map && !findings.laws.drive.curve.empty()) {
            add_warning(background, options,
                        fmt::format("The stored service corrects the times of {}, but this run has those of {}. Give "
                                    "the same travel flags as for its fit.",
                                    in_quotes(findings.laws.map), in_quotes(settings.map)));
        }
    } else if (area.calibrated) {
        ServiceFit fit = fit_service(area.training(), settings, findings.today, routes_);
        findings.laws = std::move(fit.service);
        findings.drives_from_site = std::move(fit.drives_from_site);
        drives_ = std::move(fit.drives);
        for (const std::string& warning : hospital_warnings(area.log, area.hospitals, findings.laws))
            add_warning(background, options, warning);
    } else {
        const std::string& column = options.call_options.priority_column;
        const bool asked = !settings.standards.empty() || !settings.weights.empty() || !column.empty();
        findings.laws = assumed_service(area.training(), settings, asked);
    }
}

void FittedStudy::validate_service(const LoggedUnits& logged) {
    ServiceFindings& findings = background.service;
    for (const bool held_out : {true, false}) {
        if (findings.validation || findings.today.empty()) break;
        const auto split = book.calls.begin() + static_cast<std::ptrdiff_t>(area.training_calls);
        ReplayCalls calls(held_out ? split : book.calls.begin(), held_out ? book.calls.end() : split);
        findings.validation =
            validate_replay(area.whole(), world(), findings.today, calls, area.training_calls, options.seed);
        findings.held_out = held_out;
    }
    judge_trust({.logged_unit_hours = logged.named ? unit_hours(logged.roster) : 0,
                 .beyond_roster = findings.validation ? share_beyond_roster(area.training(), findings.today) : 0,
                 .has_arrivals = area.whole().has_column(Stage::on_scene)},
                options, findings);
    if (findings.validation && !findings.trusted) add_warning(background, options, findings.text);
}

std::span<const Refit> FittedStudy::refits() const {
    std::call_once(refitted_, [this] {
        if (drives_.drives.empty()) return;
        refits_.resize(refit_count);
        in_parallel(refit_count, 1000, [this](int first, int last) {
            for (int index = first; index < last; ++index) {
                Random random(options.seed, 100 + index);
                refits_[index].service = refitted(drives_, service(), random);
                refits_[index].network = drive_network(area.map, refits_[index].service, routes_);
                misjudge_unseen_posts(drives_, refits_[index].network, random);
            }
        });
    });
    return refits_;
}

const ServiceReview& FittedStudy::review() const {
    std::call_once(reviewed_, [this] {
        const ServiceFindings& findings = background.service;
        const bool known = !findings.today_from_log || findings.log_names_units;
        review_ = review_service(area.whole(), service(), known ? findings.today : UnitRoster{});
    });
    return review_;
}

}  // namespace ambuplan::detail
