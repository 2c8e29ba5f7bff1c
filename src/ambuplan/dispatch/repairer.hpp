#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "ambuplan/dispatch/matching.hpp"

namespace ambuplan::detail {

/// A dispatch of one scenario that the units can meet.
template <class Set>
struct Draft {
    Matching<Set> matching;
    std::vector<Coverage> classes;
    Gain gain = 0;
};

/// Mends a draft after units have moved, by ejection chains around those units. The result is always allowed and
/// nearly always the best, at a small part of the cost of proving so. Use one per thread.
template <class Set>
class Repairer {
public:
    Repairer(const Problem& problem, const Roster<Set>& roster) : problem_(&problem), roster_(&roster) {}

    /// Makes a draft from classes that the units can meet.
    void load(int scenario, const std::vector<Coverage>& classes, Draft<Set>& draft) {
        attach(scenario, draft);
        draft.matching.clear(*roster_, tasks_.size());
        draft.classes.assign(tasks_.size(), Coverage::none);
        draft.gain = 0;
        for (int t = 0; t < std::ssize(classes); ++t) serve(t, classes[t], 0);
    }

    /// `moved` are the units whose sites have changed in the roster since the draft was made.
    void repair(int scenario, const Set& moved, Draft<Set>& draft) {
        attach(scenario, draft);
        touched_ = moved;
        reseat(moved);
        settle();
        list_candidates();
        for (const int t : candidates_) promote(t);
        tidy();
    }

    /// Tries to raise every call, and to put every team to other use.
    void improve(int scenario, Draft<Set>& draft) {
        attach(scenario, draft);
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            promote(t);
            disband(t);
        }
        tidy();
    }

private:
    void attach(int scenario, Draft<Set>& draft) {
        tasks_ = problem_->tasks(scenario);
        draft_ = &draft;
        evicted_.clear();
    }

    [[nodiscard]] Gain gain(Coverage coverage) const { return problem_->gain(coverage); }

    void drop(int task) {
        draft_->gain -= gain(draft_->classes[task]);
        draft_->classes[task] = Coverage::none;
        draft_->matching.release(task);
    }

    void evict(int task) {
        if (draft_->classes[task] == Coverage::total) touched_ |= draft_->matching.held[task];
        drop(task);
        evicted_.push_back(task);
    }

    /// The blocking place that is cheapest to give up, or null.
    [[nodiscard]] const Place* cheapest_blocking(bool need_several) const {
        const float Place::*const measure = need_several ? &Place::loss_per_unit : &Place::loss;
        const Place* cheapest = nullptr;
        float least = filling;
        paths_.blocking().for_each([&](int unit) {
            const Place& place = draft_->matching.places[unit];
            cheapest = place.*measure < least ? &place : cheapest;
            least = std::min(least, place.*measure);
        });
        return cheapest;
    }

    /// Gives an unserved call a class, evicting others while their estimated loss stays below the budget. On failure
    /// the call is unserved again, but those evicted stay so.
    bool serve(int t, Coverage coverage, float budget) {
        const Task& task = tasks_[t];
        const Units places = task.places(coverage);
        const int count = places.total();
        const bool on_time = is_on_time(coverage);
        auto loss = static_cast<float>(gain(coverage));
        if (count > 1) loss -= static_cast<float>(gain(task.with_one_unit(roster_->suited_alone(task, true).any())));
        Place place{t, 0, loss, count > 1 ? loss / static_cast<float>(count - 1) : loss};
        if (count > 1) place.loss = place.loss_per_unit = filling;
        for (int i = 0; i < count; ++i) {
            place.key = place_key(task.area, on_time, i < places.als ? UnitType::als : UnitType::bls);
            while (!paths_.fill(*roster_, draft_->matching, place)) {
                const Place* victim = budget > 0 ? cheapest_blocking(i + 1 < count) : nullptr;
                if (victim == nullptr || (budget -= victim->loss_per_unit) <= 0) {
                    draft_->matching.release(t);
                    return false;
                }
                evict(victim->task);
            }
        }
        if (count > 1) {
            draft_->matching.held[t].for_each([&](int unit) {
                draft_->matching.places[unit].loss = loss;
                draft_->matching.places[unit].loss_per_unit = loss / static_cast<float>(count - 1);
            });
        }
        draft_->classes[t] = coverage;
        draft_->gain += gain(coverage);
        return true;
    }

    /// Refills the places that moved units no longer suit, at the cost of whichever call loses least.
    void reseat(const Set& moved) {
        Matching<Set>& matching = draft_->matching;
        vacated_.clear();
        (moved - matching.idle).for_each([&](int unit) {
            const Place& place = matching.places[unit];
            if (roster_->suited(place.key).contains(unit)) return;
            vacated_.push_back(place);
            matching.held[place.task].remove(unit);
            matching.idle.add(unit);
        });
        for (const Place& place : vacated_) {
            while (draft_->classes[place.task] != Coverage::none && !paths_.fill(*roster_, matching, place)) {
                const Place* victim = cheapest_blocking(false);
                evict(victim != nullptr && victim->loss < place.loss ? victim->task : place.task);
            }
        }
    }

    /// Gives evicted calls one unit where a lesser call holds it, then puts idle units to work.
    void settle() {
        while (!evicted_.empty()) {
            const int t = evicted_.back();
            evicted_.pop_back();
            for (const bool on_time : {true, false}) {
                const Coverage coverage = tasks_[t].with_one_unit(on_time);
                if (roster_->suited_alone(tasks_[t], on_time).any() && serve_alone(t, coverage)) break;
            }
        }
        use_idle_units();
    }

    bool serve_alone(int t, Coverage coverage) {
        if (serve(t, coverage, 0)) return true;
        const Place* victim = cheapest_blocking(false);
        if (victim == nullptr || gain(draft_->classes[victim->task]) >= gain(coverage)) return false;
        evict(victim->task);
        return serve(t, coverage, 0);
    }

    void use_idle_units() {
        const Set& idle = draft_->matching.idle;
        Set exhausted;
        const auto try_alone = [&](int t, bool on_time) {
            if (!(roster_->suited_alone(tasks_[t], on_time) - exhausted).any()) return false;
            if (serve(t, tasks_[t].with_one_unit(on_time), 0)) return true;
            exhausted |= paths_.blocking();
            return false;
        };
        waiting_.clear();
        for (int t = 0; t < std::ssize(tasks_) && idle.any(); ++t) {
            if (draft_->classes[t] != Coverage::none || try_alone(t, true)) continue;
            if (tasks_[t].single()) {
                try_alone(t, false);
            } else {
                waiting_.push_back(t);
            }
        }
        for (std::size_t i = 0; i < waiting_.size() && idle.any(); ++i) try_alone(waiting_[i], false);

        int spare = idle.count();
        for (int t = 0; t < std::ssize(tasks_) && tasks_[t].need.total() <= spare + 1 && spare > 0; ++t) {
            const Coverage before = draft_->classes[t];
            if (tasks_[t].single() || gain(before) >= gain(Coverage::total_late)) continue;
            if (!roster_->can_earn(tasks_[t], Coverage::total_late)) continue;
            drop(t);
            if (!serve(t, Coverage::total_late, 0)) serve(t, before, 0);
            spare = idle.count();
        }
    }

    /// The calls that a touched unit might raise, directly or by relieving a unit that is on time elsewhere.
    void list_candidates() {
        const auto& held = draft_->matching.held;
        Set tight;
        for (std::size_t t = 0; t < tasks_.size(); ++t) {
            if (is_on_time(draft_->classes[t])) tight |= held[t];
        }
        tight |= touched_;
        for (std::size_t t = 0; t < tasks_.size(); ++t) {
            const Set& near = roster_->suited_alone(tasks_[t], true);
            if ((near & touched_).any() && is_on_time(draft_->classes[t]) && !(near - tight).any()) touched_ |= held[t];
        }
        candidates_.clear();
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            if ((roster_->suited_alone(tasks_[t], true) & touched_).any() && draft_->classes[t] != Coverage::total) {
                candidates_.push_back(t);
            }
        }
    }

    void disband(int t) {
        if (tasks_[t].places(draft_->classes[t]).total() < 2) return;
        const float loss = draft_->matching.places[draft_->matching.held[t].first()].loss_per_unit;
        if (loss > static_cast<float>(gain(Coverage::partial))) return;
        keep_if_better([&] {
            drop(t);
            return serve(t, Coverage::partial, 0) || serve(t, Coverage::partial_late, 0);
        });
    }

    void promote(int t) {
        const Task& task = tasks_[t];
        if (draft_->classes[t] == Coverage::total || attempt(t, Coverage::total)) return;
        if (!task.single() && draft_->classes[t] == Coverage::none) attempt(t, Coverage::partial);
    }

    /// Exchanges that evictions do not find, since they start with a step that gains nothing.
    void tidy() {
        spend_leftovers();
        Set exhausted;
        int waiting_team = -1;
        for (int t = std::ssize(tasks_); t-- > 0;) {
            if (draft_->classes[t] == Coverage::partial_late && !make_on_time(t, exhausted)) waiting_team = t;
            if (draft_->classes[t] == Coverage::none && tasks_[t].single()) relay(t);
        }
        for (int t = std::ssize(tasks_); t-- > 0 && waiting_team >= 0;) {
            if (draft_->classes[t] != Coverage::total_late || tasks_[t].single()) continue;
            if (trade_team(t, waiting_team, exhausted)) break;
        }
    }

    /// Replaces a call's one late unit by one on time, if others can shift to allow it.
    bool make_on_time(int t, Set& exhausted) {
        if (!(roster_->suited_alone(tasks_[t], true) - exhausted).any()) return false;
        drop(t);
        if (serve(t, Coverage::partial, 0)) return true;
        exhausted |= paths_.blocking();
        serve(t, Coverage::partial_late, 0);
        return false;
    }

    /// An unserved call takes over an on-time unit from a call that an idle unit can still reach late.
    void relay(int t) {
        const Matching<Set>& matching = draft_->matching;
        if (!matching.idle.any() || !roster_->suited_alone(tasks_[t], true).any()) return;
        if (serve(t, Coverage::total, 0)) return;
        Set rivals = paths_.blocking();
        if (serve(t, Coverage::total_late, 0)) return;
        for (Set exhausted = paths_.blocking(); rivals.any(); rivals.remove(rivals.first())) {
            const int rival = matching.places[rivals.first()].task;
            if (!tasks_[rival].single() || !(roster_->suited_alone(tasks_[rival], false) - exhausted).any()) continue;
            const Coverage before = draft_->classes[rival];
            drop(rival);
            const bool taken = serve(t, Coverage::total, 0);
            if (taken && serve(rival, Coverage::total_late, 0)) return;
            exhausted |= paths_.blocking();
            drop(t);
            serve(rival, before, 0);
        }
    }

    /// A late team goes to a call that has no unit on time, instead of one that can have one.
    bool trade_team(int from, int to, const Set& exhausted) {
        if (tasks_[from].need.total() + draft_->matching.idle.count() < tasks_[to].need.total()) return false;
        if (!(roster_->suited_alone(tasks_[from], true) - exhausted).any()) return false;
        return keep_if_better([&] {
            drop(from);
            drop(to);
            return serve(from, Coverage::partial, 0) && serve(to, Coverage::total_late, 0);
        });
    }

    /// Units too few for the smallest call that wants them may be worth topping up.
    void spend_leftovers() {
        if (!draft_->matching.idle.any()) return;
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            if (tasks_[t].single() || draft_->classes[t] <= Coverage::total_late) continue;
            attempt(t, Coverage::total_late);
            return;
        }
    }

    bool attempt(int t, Coverage coverage) {
        if (gain(coverage) <= gain(draft_->classes[t]) || !roster_->can_earn(tasks_[t], coverage)) return false;
        return keep_if_better([&] {
            drop(t);
            return serve(t, coverage, static_cast<float>(gain(coverage)));
        });
    }

    template <class Change>
    bool keep_if_better(Change change) {
        saved_ = *draft_;
        if (change()) {
            settle();
            if (draft_->gain > saved_.gain) return true;
        }
        evicted_.clear();
        std::swap(*draft_, saved_);
        return false;
    }

    /// The loss of a place whose call is still being filled, so that it is never evicted.
    static constexpr float filling = std::numeric_limits<float>::infinity();

    const Problem* problem_;
    const Roster<Set>* roster_;
    std::span<const Task> tasks_;
    Draft<Set>* draft_ = nullptr;
    Draft<Set> saved_;
    PathFinder<Set> paths_;
    Set touched_;
    std::vector<Place> vacated_;
    std::vector<int> evicted_;
    std::vector<int> waiting_;
    std::vector<int> candidates_;
};

}  // namespace ambuplan::detail
