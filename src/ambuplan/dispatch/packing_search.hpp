#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "ambuplan/dispatch/matching.hpp"
#include "ambuplan/dispatch/packing_program.hpp"

namespace ambuplan::detail {

/// Dispatches a scenario in which many multi-unit calls compete, by branch and cut on the calls' classes.
///
/// The program has no variable for who goes where. By Hall's theorem, classes can be met exactly when no set of units
/// is asked for more than its size; this class finds the sets that matter by trying to match. Use one per thread.
template <class Set>
class PackingSearch final : private PackingProgram {
public:
    explicit PackingSearch(const Problem& problem) : PackingProgram(problem) {}

    /// Improves on the verdict's classes and sets its ceiling.
    void run(const Roster<Set>& roster, std::span<const Task> tasks, const Effort& effort, Verdict& verdict) {
        roster_ = &roster;
        tasks_ = tasks;
        limited_.clear();
        columns_.clear();
        for (int t = 0; t < std::ssize(tasks); ++t) {
            for (const Coverage coverage : served_classes) {
                if (tasks[t].single() && coverage > Coverage::total_late) break;
                if (roster.can_earn(tasks[t], coverage)) {
                    columns_.push_back({t, coverage, tasks[t].places(coverage).total()});
                }
            }
        }
        search(effort, verdict);
    }

private:
    bool round_and_cut() override {
        matching_.clear(*roster_, tasks_.size());
        classes_.assign(tasks_.size(), Coverage::none);
        suspects_.clear();
        for (const int c : rounding_order()) {
            const Column& column = columns_[c];
            const bool chosen = is_chosen(c);
            if (!chosen && !matching_.idle.any()) break;
            if (classes_[column.task] != Coverage::none) continue;
            if (fill(column)) {
                classes_[column.task] = column.coverage;
            } else if (chosen && !is_among(paths_.blocking(), suspects_)) {
                suspects_.push_back(paths_.blocking());
            }
        }
        offer(classes_);
        if (limited_.empty()) suspects_.push_back(roster_->all());
        bool cut = false;
        for (const Set& units : suspects_) cut = (!is_among(units, limited_) && limit(units)) || cut;
        return cut;
    }

    static bool is_among(const Set& units, const std::vector<Set>& sets) {
        return std::ranges::find(sets, units) != sets.end();
    }

    bool fill(const Column& column) {
        const Task& task = tasks_[column.task];
        const int als_places = task.places(column.coverage).als;
        for (int i = 0; i < column.units; ++i) {
            const UnitType type = i < als_places ? UnitType::als : UnitType::bls;
            if (!paths_.fill(*roster_, matching_,
                             {column.task, place_key(task.area, is_on_time(column.coverage), type)})) {
                matching_.release(column.task);
                return false;
            }
        }
        return true;
    }

    /// Adds the row for a set of units if the program's solution breaks it. Each class must draw on the set for the
    /// places that the units outside it cannot fill.
    bool limit(const Set& units) {
        draws_.resize(columns_.size());
        for (std::size_t c = 0; c < columns_.size(); ++c) {
            const Task& task = tasks_[columns_[c].task];
            const Units places = task.places(columns_[c].coverage);
            const bool on_time = is_on_time(columns_[c].coverage);
            if (columns_[c].units == 1) {
                draws_[c] = (roster_->suited_alone(task, on_time) - units).any() ? 0 : 1;
                continue;
            }
            const int outside = (roster_->suited(task, on_time, UnitType::bls) - units).count();
            const int als_outside = (roster_->suited(task, on_time, UnitType::als) - units).count();
            draws_[c] = places.total() - std::min(outside, places.bls + std::min(places.als, als_outside));
        }
        if (!add_if_broken(draws_, units.count())) return false;
        limited_.push_back(units);
        return true;
    }

    const Roster<Set>* roster_ = nullptr;
    std::span<const Task> tasks_;
    Matching<Set> matching_;
    PathFinder<Set> paths_;
    std::vector<Coverage> classes_;
    std::vector<Set> suspects_;
    std::vector<Set> limited_;
    std::vector<int> draws_;
};

}  // namespace ambuplan::detail
