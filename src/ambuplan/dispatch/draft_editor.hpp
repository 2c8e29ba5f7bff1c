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

/// Serves and evicts calls in a draft, which stays allowed throughout. A team is the units of a fully served
/// multi-unit call. Use one per thread.
template <class Set>
class DraftEditor {
public:
    DraftEditor(const Problem& problem, const Roster<Set>& roster) : problem_(&problem), roster_(&roster) {}

    static constexpr int no_task = -1;

    void attach(int scenario, Draft<Set>& draft) {
        tasks_ = problem_->tasks(scenario);
        draft_ = &draft;
        forget_evictions();
    }
    void forget_evictions() {
        evicted_.clear();
        freed_ = {};
        ousted_ = no_task;
    }
    /// Keeps one call from being evicted.
    void spare(int task) { spared_ = task; }

    /// The units taken from calls that had all of theirs on time.
    [[nodiscard]] const Set& freed() const { return freed_; }
    /// The last call to lose an on-time team, or no_task.
    [[nodiscard]] int ousted() const { return ousted_; }
    /// After a call could not be served: the units that stood in its way.
    [[nodiscard]] const Set& blocking() const { return paths_.blocking(); }

    void drop(int task) {
        draft_->gain -= gain(draft_->classes[task]);
        draft_->classes[task] = Coverage::none;
        draft_->matching.release(task);
    }

    /// Gives an unserved call a class, evicting others while their estimated loss stays below the budget. On failure
    /// the call is unserved again, but those evicted stay so.
    bool serve(int t, Coverage coverage, float budget = 0) {
        const Task& task = tasks_[t];
        const Units places = task.places(coverage);
        const int count = places.total();
        auto loss = static_cast<float>(gain(coverage));
        Place place{t, 0, count > 1 ? filling : loss, count > 1 ? filling : loss};
        for (int i = 0; i < count; ++i) {
            place.key = place_key(task.area, is_on_time(coverage), i < places.als ? UnitType::als : UnitType::bls);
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
            loss -= static_cast<float>(gain(task.with_one_unit(roster_->suited_alone(task, true).any())));
            draft_->matching.held[t].for_each([&](int unit) {
                draft_->matching.places[unit].loss = loss;
                draft_->matching.places[unit].loss_per_unit = loss / static_cast<float>(count - 1);
            });
        }
        draft_->classes[t] = coverage;
        draft_->gain += gain(coverage);
        return true;
    }

    /// Gives an unserved call one unit without evicting. `exhausted` gathers the units known to be unobtainable.
    bool serve_alone(int t, bool on_time, Set& exhausted) {
        if (!(roster_->suited_alone(tasks_[t], on_time) - exhausted).any()) return false;
        if (serve(t, tasks_[t].with_one_unit(on_time))) return true;
        exhausted |= blocking();
        return false;
    }

    /// Refills the places that moved units no longer suit, at the cost of whichever call loses least.
    void reseat(const Set& moved) {
        Matching<Set>& matching = draft_->matching;
        vacated_.clear();
        matching.idle |= moved - matching.stationed;
        matching.stationed = roster_->all();
        (moved - matching.idle).for_each([&](int unit) {
            const Place& place = matching.places[unit];
            if (roster_->suited(place.key).contains(unit)) return;
            vacated_.push_back(place);
            matching.held[place.task].remove(unit);
            matching.idle.add(unit);
        });
        matching.idle &= matching.stationed;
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
                if (roster_->suited_alone(tasks_[t], on_time).any() && outrank(t, tasks_[t].with_one_unit(on_time)))
                    break;
            }
        }
        send_idle_units_alone();
        send_idle_units_in_teams();
    }

private:
    /// The loss of a place whose team is still being formed, so that it is never evicted.
    static constexpr float filling = std::numeric_limits<float>::infinity();

    [[nodiscard]] Gain gain(Coverage coverage) const { return problem_->gain(coverage); }

    void evict(int task) {
        if (draft_->classes[task] == Coverage::total) {
            freed_ |= draft_->matching.held[task];
            if (!tasks_[task].single()) ousted_ = task;
        }
        drop(task);
        evicted_.push_back(task);
    }

    /// The blocking place that is cheapest to give up, or null.
    [[nodiscard]] const Place* cheapest_blocking(bool need_several) const {
        const float Place::*const measure = need_several ? &Place::loss_per_unit : &Place::loss;
        const Place* cheapest = nullptr;
        float least = filling;
        (spared_ == no_task ? blocking() : blocking() - draft_->matching.held[spared_]).for_each([&](int unit) {
            const Place& place = draft_->matching.places[unit];
            cheapest = place.*measure < least ? &place : cheapest;
            least = std::min(least, place.*measure);
        });
        return cheapest;
    }

    bool outrank(int t, Coverage coverage) {
        if (serve(t, coverage)) return true;
        const Place* victim = cheapest_blocking(false);
        if (victim == nullptr || gain(draft_->classes[victim->task]) >= gain(coverage)) return false;
        evict(victim->task);
        return serve(t, coverage);
    }

    void send_idle_units_alone() {
        const Set& idle = draft_->matching.idle;
        Set exhausted;
        waiting_.clear();
        for (int t = 0; t < std::ssize(tasks_) && idle.any(); ++t) {
            if (draft_->classes[t] != Coverage::none || serve_alone(t, true, exhausted)) continue;
            if (tasks_[t].single()) {
                serve_alone(t, false, exhausted);
            } else {
                waiting_.push_back(t);
            }
        }
        for (std::size_t i = 0; i < waiting_.size() && idle.any(); ++i) serve_alone(waiting_[i], false, exhausted);
    }

    void send_idle_units_in_teams() {
        int idle = draft_->matching.idle.count();
        for (int t = 0; t < std::ssize(tasks_) && tasks_[t].need.total() <= idle + 1 && idle > 0; ++t) {
            const Coverage before = draft_->classes[t];
            if (tasks_[t].single() || gain(before) >= gain(Coverage::total_late)) continue;
            if (!roster_->can_earn(tasks_[t], Coverage::total_late)) continue;
            drop(t);
            if (!serve(t, Coverage::total_late)) serve(t, before);
            idle = draft_->matching.idle.count();
        }
    }

    const Problem* problem_;
    const Roster<Set>* roster_;
    std::span<const Task> tasks_;
    Draft<Set>* draft_ = nullptr;
    PathFinder<Set> paths_;
    Set freed_;
    int ousted_ = no_task;
    int spared_ = no_task;
    std::vector<Place> vacated_;
    std::vector<int> evicted_;
    std::vector<int> waiting_;
};

}  // namespace ambuplan::detail
