#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "ambuplan/dispatch/draft_editor.hpp"

namespace ambuplan::detail {

/// Mends a draft after units have moved, by ejection chains around those units. The result is always allowed and
/// nearly always the best, at a small part of the cost of proving so. Use one per thread.
template <class Set>
class Repairer {
public:
    Repairer(const Problem& problem, const Roster<Set>& roster)
        : problem_(&problem), roster_(&roster), editor_(problem, roster) {}

    /// Makes a draft from classes that the units can meet.
    void load(int scenario, const std::vector<Coverage>& classes, Draft<Set>& draft) {
        attach(scenario, draft);
        draft.matching.clear(*roster_, tasks_.size());
        draft.classes.assign(tasks_.size(), Coverage::none);
        draft.gain = 0;
        for (int t = 0; t < std::ssize(classes); ++t) editor_.serve(t, classes[t]);
    }

    /// `moved` are the units whose sites have changed in the roster since the draft was made.
    void repair(int scenario, const Set& moved, Draft<Set>& draft) {
        attach(scenario, draft);
        editor_.reseat(moved);
        editor_.settle();
        const Set touched = spread_from(moved | editor_.freed());
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            if ((on_time_for(t) & touched).any()) promote(t, Depth::shallow);
        }
        tidy();
    }

    /// Tries to raise every call, through longer chains, and to put every team to other use.
    void improve(int scenario, Draft<Set>& draft) {
        attach(scenario, draft);
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            promote(t, Depth::deep);
            disband(t);
        }
        tidy();
    }

private:
    /// A deep change may hold shallow ones.
    enum class Depth : std::uint8_t { shallow, deep };

    void attach(int scenario, Draft<Set>& draft) {
        tasks_ = problem_->tasks(scenario);
        draft_ = &draft;
        editor_.attach(scenario, draft);
    }

    [[nodiscard]] Gain gain(Coverage coverage) const { return problem_->gain(coverage); }
    [[nodiscard]] Coverage class_of(int t) const { return draft_->classes[t]; }
    [[nodiscard]] const Set& on_time_for(int t) const { return roster_->suited_alone(tasks_[t], true); }

    /// Adds the on-time units that the touched ones can relieve, where no other unit could before.
    [[nodiscard]] Set spread_from(Set touched) const {
        const auto& held = draft_->matching.held;
        Set tight = touched;
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            if (is_on_time(class_of(t))) tight |= held[t];
        }
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            const Set& near = on_time_for(t);
            if ((near & touched).any() && is_on_time(class_of(t)) && !(near - tight).any()) touched |= held[t];
        }
        return touched;
    }

    void promote(int t, Depth depth) {
        if (class_of(t) == Coverage::total || attempt(t, Coverage::total, depth)) return;
        if (!tasks_[t].single() && class_of(t) == Coverage::none) attempt(t, Coverage::partial, Depth::shallow);
    }

    bool attempt(int t, Coverage coverage, Depth depth) {
        if (gain(coverage) <= gain(class_of(t)) || !roster_->can_earn(tasks_[t], coverage)) return false;
        int ousted = DraftEditor<Set>::no_task;
        const auto raise = [&] {
            editor_.drop(t);
            const bool served = editor_.serve(t, coverage, static_cast<float>(gain(coverage)));
            ousted = editor_.ousted();
            return served;
        };
        if (keep_if_better(depth, raise)) return true;
        if (depth == Depth::shallow || ousted == DraftEditor<Set>::no_task) return false;
        editor_.spare(ousted);
        const bool kept = keep_if_better(depth, raise);
        editor_.spare(DraftEditor<Set>::no_task);
        return kept;
    }

    void disband(int t) {
        if (tasks_[t].places(class_of(t)).total() < 2) return;
        const float loss = draft_->matching.places[draft_->matching.held[t].first()].loss_per_unit;
        if (loss > static_cast<float>(gain(Coverage::partial))) return;
        keep_if_better(Depth::shallow, [&] {
            editor_.drop(t);
            return editor_.serve(t, Coverage::partial) || editor_.serve(t, Coverage::partial_late);
        });
    }

    template <class Change>
    bool keep_if_better(Depth depth, Change change) {
        Draft<Set>& saved = saved_[static_cast<std::size_t>(depth)];
        saved = *draft_;
        editor_.forget_evictions();
        if (change()) {
            editor_.settle();
            // A team that takes another's place gains nothing itself, but may let others be on time.
            const Set freed = editor_.ousted() == DraftEditor<Set>::no_task ? Set{} : editor_.freed();
            if (draft_->gain == saved.gain) hasten_late_units();
            if (depth == Depth::deep && draft_->gain <= saved.gain && freed.any()) form_teams_from(freed, saved);
            if (draft_->gain > saved.gain) return true;
        }
        std::swap(*draft_, saved);
        return false;
    }

    void form_teams_from(const Set& freed, const Draft<Set>& before) {
        for (int t = 0; t < std::ssize(tasks_) && tasks_[t].need.total() <= freed.count() + 1; ++t) {
            if (before.classes[t] != Coverage::total && (on_time_for(t) & freed).any()) {
                attempt(t, Coverage::total, Depth::shallow);
            }
        }
    }

    /// Trades each lone late unit for one on time, at its own call or at an unserved one. Returns the units that are
    /// known to be unobtainable on time.
    Set hasten_late_units() {
        Set exhausted;
        bool others_tried = false;
        for (int t = 0; t < std::ssize(tasks_); ++t) {
            if (class_of(t) != Coverage::partial_late || (others_tried && !(on_time_for(t) - exhausted).any()))
                continue;
            editor_.drop(t);
            bool traded = editor_.serve_alone(t, true, exhausted);
            for (int other = 0; other < std::ssize(tasks_) && !traded && !others_tried; ++other) {
                traded = class_of(other) == Coverage::none && editor_.serve_alone(other, true, exhausted);
            }
            if (!traded) editor_.serve(t, Coverage::partial_late);
            others_tried = others_tried || !traded;
        }
        return exhausted;
    }

    /// Exchanges that evictions do not find, since they start with a step that gains nothing.
    void tidy() {
        while (form_late_team()) {
        }
        const Set exhausted = hasten_late_units();
        int waiting = DraftEditor<Set>::no_task;
        for (int t = std::ssize(tasks_); t-- > 0;) {
            if (class_of(t) == Coverage::partial_late) waiting = t;
            if (class_of(t) == Coverage::none && tasks_[t].single()) relay(t);
        }
        for (int t = std::ssize(tasks_); t-- > 0 && waiting != DraftEditor<Set>::no_task;) {
            if (class_of(t) == Coverage::total_late && !tasks_[t].single() && trade_team(t, waiting, exhausted)) break;
        }
    }

    /// Idle units and lone late ones may earn more as a late team for the smallest call that wants one.
    bool form_late_team() {
        const int idle = draft_->matching.idle.count();
        const auto late = static_cast<int>(std::ranges::count(draft_->classes, Coverage::partial_late));
        bool may_top_up = idle > 0;
        for (int t = 0; t < std::ssize(tasks_) && tasks_[t].need.total() <= idle + late + 1; ++t) {
            if (tasks_[t].single() || class_of(t) <= Coverage::total_late) continue;
            if (class_of(t) != Coverage::partial) {
                const int taken = tasks_[t].need.total() - idle;
                return taken <= late && taken * gain(Coverage::partial_late) < gain(Coverage::total_late) &&
                       pool_late_units(t);
            }
            if (std::exchange(may_top_up, false) && attempt(t, Coverage::total_late, Depth::shallow)) return true;
        }
        return false;
    }

    /// Evictions would break up another late team first, as that loses less for each unit.
    bool pool_late_units(int t) {
        return keep_if_better(Depth::shallow, [&] {
            editor_.drop(t);
            const Set& idle = draft_->matching.idle;
            for (int other = std::ssize(tasks_); other-- > 0 && idle.count() < tasks_[t].need.total();) {
                if (class_of(other) == Coverage::partial_late) editor_.drop(other);
            }
            return editor_.serve(t, Coverage::total_late);
        });
    }

    /// An unserved call takes over an on-time unit from a call that an idle unit can still reach late.
    void relay(int t) {
        const Matching<Set>& matching = draft_->matching;
        if (!matching.idle.any() || !on_time_for(t).any() || editor_.serve(t, Coverage::total)) return;
        Set rivals = editor_.blocking();
        if (editor_.serve(t, Coverage::total_late)) return;
        for (Set exhausted = editor_.blocking(); rivals.any(); rivals.remove(rivals.first())) {
            const int rival = matching.places[rivals.first()].task;
            if (!tasks_[rival].single() || !(roster_->suited_alone(tasks_[rival], false) - exhausted).any()) continue;
            const Coverage before = class_of(rival);
            editor_.drop(rival);
            if (editor_.serve(t, Coverage::total) && editor_.serve(rival, Coverage::total_late)) return;
            exhausted |= editor_.blocking();
            editor_.drop(t);
            editor_.serve(rival, before);
        }
    }

    /// A late team goes to a call that has no unit on time, instead of one that can have one.
    bool trade_team(int from, int to, const Set& exhausted) {
        if (tasks_[from].need.total() + draft_->matching.idle.count() < tasks_[to].need.total()) return false;
        if (!(on_time_for(from) - exhausted).any()) return false;
        return keep_if_better(Depth::shallow, [&] {
            editor_.drop(from);
            editor_.drop(to);
            return editor_.serve(from, Coverage::partial) && editor_.serve(to, Coverage::total_late);
        });
    }

    const Problem* problem_;
    const Roster<Set>* roster_;
    DraftEditor<Set> editor_;
    std::span<const Task> tasks_;
    Draft<Set>* draft_ = nullptr;
    std::array<Draft<Set>, 2> saved_;  ///< By depth.
};

}  // namespace ambuplan::detail
