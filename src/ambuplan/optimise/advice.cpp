#include "ambuplan/optimise/advice.hpp"

#include <algorithm>
#include <array>

#include "ambuplan/optimise/ranked_changes.hpp"
#include "ambuplan/optimise/resizing.hpp"
#include "ambuplan/simulate/drawn_days.hpp"

namespace ambuplan::detail {
namespace {

constexpr std::size_t days_per_check_day = 4;
/// The work of each search, in replays of its whole sample.
constexpr double replays_for_sites = 600;
constexpr double replays_for_starts = 500;
constexpr double replays_for_posting = 1000;
/// A larger sample counts as this many calls there, which bounds the time that a large service takes.
constexpr std::size_t most_calls_of_a_replay = 450'000;
/// The last changes of a plan are dropped unless they are likelier to gain than not by about five to one.
constexpr double strictness_for_last_changes = 0.5;
/// A smaller gain in the on-time share is not worth changing a service for, however sure it is.
constexpr double least_gain_over_today = 0.002;

std::vector<ReplayCalls> rounds_of(const ReplayCalls& logged, std::size_t calls, Random& random) {
    std::vector<ReplayCalls> rounds;
    do {
        rounds.push_back(dealt_again(logged, Deal::within_days, random));
    } while (rounds.size() * logged.size() < calls);
    return rounds;
}

bool has_same_units(const UnitRoster& a, const UnitRoster& b) {
    const auto kinds = [](UnitRoster roster) {
        for (RosterUnit& unit : roster) unit = {unit.type, 0, {unit.hours.length}};
        return sorted(roster);
    };
    return kinds(a) == kinds(b);
}

class Adviser {
public:
    Adviser(const Testbench& bench, const DeploymentRules& rules, const ReplayCalls& training, const Deployment& model,
            const AdviceSettings& settings, std::size_t check_days)
        : bench_(bench),
          rules_(rules),
          training_(training),
          settings_(settings),
          model_(model),
          today_{rules.today},
          comparable_(has_same_units(rules.today, model.roster)),
          random_(bench.seed),
          days_(split_by_day(training, check_days, random_)),
          size_(sample_size(days_.second.size(), model.roster.size())),
          judge_(bench.world, days_.second, size_, bench.seed, settings.zone_floor ? settings.zones : 0,
                 settings.zone_floor ? &training : nullptr),
          goal_{settings.zone_floor} {
        if (comparable_) goal_.today = rules.today;
        if (comparable_ && settings.protect_urgent && bench.world.service.priorities.size() > 2) {
            goal_.urgent_floor = judge_.whole(today_).urgent;
        }
        if (check_days > 0)
            check_.emplace(bench, rounds_of(days_.first, size_.calls / 2, random_),
                           GainMeter::Count::by_priority_weight);
    }

    Deployment searched(const std::vector<Deployment>& starts, Freedom freedom, double replays, double share_of_time,
                        std::string_view stage) {
        const Stop stop = settings_.stop_after(share_of_time);
        DeploymentSearch search(judge_, rules_, goal_, bench_.seed, [&] { return stop() && (was_stopped_ = true); });
        const auto work =
            static_cast<std::int64_t>(replays * static_cast<double>(std::min(size_.calls, most_calls_of_a_replay)));
        return search.best_from(starts, freedom, work, [&](double done) { settings_.on_progress(stage, done); });
    }

    /// Sets the outcome and the deployment, given the best roster found.
    void check(const Deployment& found, Advice& advice) {
        const bool against_today = comparable_ && rules_.allow(today_) && check_;
        const Deployment& fallback = against_today ? today_ : model_;
        const bool lifts_floor =
            goal_.zone_shortfall(judge_.whole(found)) < goal_.zone_shortfall(judge_.whole(fallback));
        const bool wins = check_ && found != fallback &&
                          (against_today ? check_->is_clear(found, fallback, 1, least_gain_over_today)
                                         : check_->is_clear(found, fallback, 0));
        const bool fairer = !goal_.as_fair(judge_.whole(fallback), judge_.whole(found));
        advice.deployment = lifts_floor || wins || fairer ? found : fallback;
        if (against_today && advice.deployment == today_) {
            advice.outcome = RefineOutcome::keep_today;
        } else if (found == model_) {
            advice.outcome = RefineOutcome::no_better_plan;
        } else if (advice.deployment == found) {
            advice.outcome = wins && !lifts_floor ? RefineOutcome::kept : RefineOutcome::kept_for_floor;
        } else {
            advice.outcome = check_ ? RefineOutcome::rejected : RefineOutcome::too_few_days;
        }
    }

    /// Orders the changes from today, and with `prune` drops the last ones if they cannot be told from no change.
    void rank_changes(Advice& advice, bool prune, const Stop& stop) {
        if (!comparable_) return;
        advice.changes = ranked_changes(judge_, goal_, rules_, advice.deployment.roster, random_, stop);
        if (!prune || advice.changes.size() < 2) return;
        // Fresh days, since the search has fitted itself a little to its own.
        GainMeter meter(bench_, rounds_of(training_, size_.calls, random_), GainMeter::Count::by_priority_weight);
        const Deployment whole = advice.deployment;
        Deployment fewer = whole;
        for (std::size_t kept = advice.changes.size() - 1; kept > 0 && !stop(); --kept) {
            fewer.roster = changed(fewer.roster, {advice.changes[kept].to, advice.changes[kept].from});
            if (meter.is_clear(whole, fewer, strictness_for_last_changes)) break;
            if (!rules_.allow(fewer) || !goal_.as_fair(judge_.whole(fewer), judge_.whole(whole))) continue;
            advice.deployment = fewer;
            advice.changes_dropped += advice.changes.size() - kept;
            advice.changes.resize(kept);
        }
    }

    void add_posting(Advice& advice) {
        DeploymentSearch first(judge_, rules_, {}, bench_.seed, settings_.stop_after(0.2));
        Deployment posted = with_first_posting(first, rules_, advice.deployment);
        if (!posted.has_posting()) return;
        if (settings_.refine)
            posted = searched({posted}, Freedom::posting, replays_for_posting, 0.9, "Searching for a posting list");
        const bool fair = goal_.as_fair(judge_.whole(posted), judge_.whole(advice.deployment));
        if (fair && (check_ ? check_->is_clear(posted, advice.deployment)
                            : judge_.whole(posted).value > judge_.whole(advice.deployment).value)) {
            advice.deployment = posted;
        }
    }

    /// Whether a search ended before its work was done.
    [[nodiscard]] bool was_stopped() const { return was_stopped_; }

private:
    const Testbench& bench_;
    const DeploymentRules& rules_;
    const ReplayCalls& training_;
    const AdviceSettings& settings_;
    const Deployment& model_;
    Deployment today_;
    bool comparable_;
    bool was_stopped_ = false;
    Random random_;
    std::pair<ReplayCalls, ReplayCalls> days_;  ///< Those that check, and those that are searched.
    SampleSize size_;
    Judge judge_;
    Goal goal_;
    std::optional<GainMeter> check_;
};

}  // namespace

std::string_view name_of(RefineOutcome outcome) {
    constexpr std::array<std::string_view, 7> names{
        "kept", "kept_for_floor", "rejected", "no_better_plan", "too_few_days", "off", "keep_today"};
    return names.at(static_cast<std::size_t>(outcome));
}

Advice advise(const Testbench& bench, const DeploymentRules& rules, const ReplayCalls& training,
              const std::vector<Deployment>& starts, const AdviceSettings& settings) {
    const std::size_t days = days_of(training).size();
    const std::size_t check_days = days / days_per_check_day;
    const bool searches = settings.refine && (check_days > 0 || settings.zone_floor);
    Advice advice{settings.refine ? RefineOutcome::too_few_days : RefineOutcome::off, starts.front()};
    if (!searches && !settings.move_up && rules.today.empty()) return advice;

    Adviser adviser(bench, rules, training, starts.front(), settings, check_days);
    const double for_roster = settings.move_up ? 0.45 : 0.8;
    if (searches) {
        advice.search_days = days - check_days;
        advice.check_days = check_days;
        const bool retimes = settings.retime && has_shifts(starts.front().roster);
        const Deployment found =
            adviser.searched(starts, retimes ? Freedom::sites_and_starts : Freedom::sites,
                             replays_for_sites + (retimes ? replays_for_starts : 0), for_roster,
                             retimes ? "Searching for sites and shift starts" : "Searching for sites");
        adviser.check(found, advice);
    }
    const bool prunes = advice.outcome == RefineOutcome::kept || advice.outcome == RefineOutcome::no_better_plan;
    adviser.rank_changes(advice, prunes, settings.stop_after(settings.move_up ? 0.2 : 1));
    if (advice.changes_dropped > 0) advice.outcome = RefineOutcome::kept;
    if (settings.move_up) adviser.add_posting(advice);
    advice.cut_short = adviser.was_stopped();
    return advice;
}

}  // namespace ambuplan::detail
