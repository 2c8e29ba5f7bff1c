#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "ambuplan/dispatch/priced_matching.hpp"
#include "ambuplan/dispatch/roster.hpp"
#include "ambuplan/dispatch/verdict.hpp"

namespace ambuplan::detail {

/// Dispatches a scenario by matching, and branches on which multi-unit calls get all of their units.
///
/// A matching's gain is submodular in its requests, so what a call adds on its own bounds what it adds after others.
/// That bound is tight where multi-unit calls are few or far apart. Use one per thread.
template <class Set>
class ClassSearch {
public:
    explicit ClassSearch(const Problem& problem) : problem_(&problem) {}

    /// Improves on the verdict's classes and sets its ceiling.
    void run(const Roster<Set>& roster, std::span<const Task> tasks, const Effort& effort, Verdict& verdict) {
        tasks_ = tasks;
        verdict_ = &verdict;
        effort_ = effort;
        prepare(roster);
        verdict.ceiling = stack_[0].gain + remaining_[0];
        cut_short_ = false;
        branch(0);
        if (!cut_short_) verdict.ceiling = verdict.gain;
    }

private:
    /// One way to serve a multi-unit call. `Coverage::partial` stands for at most one unit, on time or late.
    struct Option {
        Coverage coverage = Coverage::partial;
        Gain alone = -1;  ///< What it adds to the matching of the other calls; negative where it cannot be met.
    };
    struct Choice {
        int task = 0;
        int request = 0;  ///< Its first of five: one unit; then ALS and BLS places on time; then both in reach.
        std::array<Option, 3> options;
    };

    void prepare(const Roster<Set>& roster) {
        requests_.clear();
        choices_.clear();
        if (stack_.size() < 2) stack_.resize(2);
        stack_[0].clear(roster.all(), roster.size());
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            const Task& task = tasks_[t];
            const int first = static_cast<int>(requests_.size());
            requests_.push_back({roster.suited_alone(task, true), roster.suited_alone(task, false),
                                 problem_->gain(task.with_one_unit(true)), problem_->gain(task.with_one_unit(false)),
                                 t});
            if (task.single() || !roster.can_earn(task, Coverage::total_late)) {
                auctioneer_.add(stack_[0], requests_, first);
                continue;
            }
            for (const bool on_time : {true, false}) {
                for (const UnitType type : {UnitType::als, UnitType::bls}) {
                    const Set& suited = roster.suited(task, on_time, type);
                    requests_.push_back({suited, suited, 0, 0, t, true});
                }
            }
            choices_.push_back({t, first, {{{Coverage::total}, {Coverage::total_late}, {Coverage::partial}}}});
        }
        for (Choice& choice : choices_) rank_options(roster, choice);
        std::ranges::sort(choices_, [](const Choice& a, const Choice& b) {
            return std::pair{-a.options[0].alone, a.task} < std::pair{-b.options[0].alone, b.task};
        });
        remaining_.assign(choices_.size() + 1, 0);
        for (std::size_t i = choices_.size(); i-- > 0;)
            remaining_[i] = remaining_[i + 1] + choices_[i].options[0].alone;
        if (stack_.size() <= choices_.size()) stack_.resize(choices_.size() + 1);
        taken_.resize(choices_.size());
    }

    void rank_options(const Roster<Set>& roster, Choice& choice) {
        auto& options = choice.options;
        for (std::size_t i = 0; i < options.size(); ++i) {
            const Coverage coverage = options[i].coverage;
            if (coverage == Coverage::total && !roster.can_earn(tasks_[choice.task], coverage)) continue;
            if (take(0, choice, coverage)) options[i].alone = stack_[1].gain - stack_[0].gain;
            for (std::size_t j = i; j > 0 && options[j].alone > options[j - 1].alone; --j) {
                std::swap(options[j], options[j - 1]);
            }
        }
    }

    /// Makes the matching at depth + 1 from the one at depth.
    bool take(std::size_t depth, const Choice& choice, Coverage coverage) {
        PricedMatching<Set>& matching = stack_[depth + 1] = stack_[depth];
        if (coverage == Coverage::partial) return auctioneer_.add(matching, requests_, choice.request);
        const Units need = tasks_[choice.task].need;
        const int als_request = choice.request + (coverage == Coverage::total ? 1 : 3);
        for (int i = 0; i < need.total(); ++i) {
            if (!auctioneer_.add(matching, requests_, als_request + (i < need.als ? 0 : 1))) return false;
        }
        matching.gain += problem_->gain(coverage);
        return true;
    }

    void branch(std::size_t depth) {
        if (depth == choices_.size()) return record();
        for (const Option& option : choices_[depth].options) {
            const Gain rest = remaining_[depth + 1];
            if (option.alone < 0 || stack_[depth].gain + option.alone + rest <= verdict_->gain) return;
            if (!take(depth, choices_[depth], option.coverage)) continue;
            if (stack_[depth + 1].gain + rest <= verdict_->gain) continue;
            taken_[depth] = option.coverage;
            branch(depth + 1);
            // Counted on the way back, so that the first descent always ends in a dispatch.
            cut_short_ = cut_short_ || effort_.spent(verdict_->nodes++);
            if (cut_short_) return;
        }
    }

    void record() {
        const PricedMatching<Set>& matching = stack_[choices_.size()];
        if (matching.gain <= verdict_->gain) return;
        verdict_->gain = matching.gain;
        verdict_->classes.assign(tasks_.size(), Coverage::none);
        for (int unit = 0; unit < std::ssize(matching.request_of); ++unit) {
            if (matching.idle.contains(unit)) continue;
            const Request<Set>& request = requests_[matching.request_of[unit]];
            verdict_->classes[request.task] = tasks_[request.task].with_one_unit(request.on_time.contains(unit));
        }
        for (std::size_t i = 0; i < choices_.size(); ++i) {
            if (taken_[i] != Coverage::partial) verdict_->classes[choices_[i].task] = taken_[i];
        }
    }

    const Problem* problem_;
    std::span<const Task> tasks_;
    Verdict* verdict_ = nullptr;
    Effort effort_;
    bool cut_short_ = false;
    Auctioneer<Set> auctioneer_;
    std::vector<Request<Set>> requests_;
    std::vector<Choice> choices_;
    std::vector<Gain> remaining_;
    std::vector<Coverage> taken_;
    std::vector<PricedMatching<Set>> stack_;
};

}  // namespace ambuplan::detail
