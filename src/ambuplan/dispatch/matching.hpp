#pragma once

#include <vector>

#include "ambuplan/dispatch/roster.hpp"

namespace ambuplan::detail {

/// One place at a call, to be filled by one unit.
struct Place {
    int task = 0;
    int key = 0;  ///< See place_key.
    /// What the call loses without this place: in all, and for each unit that it then frees. For the Repairer.
    float loss = 0;
    float loss_per_unit = 0;
};

/// Which unit fills which place in one scenario.
template <class Set>
struct Matching {
    std::vector<Place> places;  ///< By unit; meaningless for an idle one.
    std::vector<Set> held;      ///< By task.
    Set idle;

    void clear(const Roster<Set>& roster, std::size_t tasks) {
        places.resize(roster.size());
        held.assign(tasks, Set{});
        idle = roster.all();
    }

    void release(int task) {
        idle |= held[task];
        held[task] = {};
    }
};

/// Fills places along augmenting paths. Keeps its buffers between calls, so use one per thread.
template <class Set>
class PathFinder {
public:
    /// Moves other units between places as needed, never leaving one of them empty.
    bool fill(const Roster<Set>& roster, Matching<Set>& matching, Place place) {
        Set seen = roster.suited(place.key);
        if (const Set ready = seen & matching.idle; ready.any()) {
            matching.idle.remove(ready.first());
            seat(matching, ready.first(), place);
            return true;
        }
        if (steps_.size() < matching.places.size() + 2) steps_.resize(matching.places.size() + 2);
        steps_[0] = {seen, -1};
        std::size_t count = 1;
        for (std::size_t next = 0; next < count && (roster.all() - seen).any(); ++next) {
            for (Set left = steps_[next].reached; left.any();) {
                const int unit = left.first();
                left.remove(unit);
                const Set reached = roster.suited(matching.places[unit].key) - seen;
                seen |= reached;
                steps_[count] = {reached, unit};
                if (const Set ready = reached & matching.idle; ready.any()) {
                    shift(matching, ready.first(), count, place);
                    return true;
                }
                count += reached.any() ? 1 : 0;
            }
        }
        blocking_ = seen;
        return false;
    }

    /// After `fill` fails: units that are all needed by places that no other unit suits. Freeing any one is enough.
    [[nodiscard]] const Set& blocking() const { return blocking_; }

private:
    struct Step {
        Set reached;  ///< Could take over from `unit`.
        int unit = 0;
    };

    static void seat(Matching<Set>& matching, int unit, Place place) {
        matching.places[unit] = place;
        matching.held[place.task].add(unit);
    }

    void shift(Matching<Set>& matching, int unit, std::size_t step, Place place) const {
        matching.idle.remove(unit);
        while (step > 0) {
            const int relieved = steps_[step].unit;
            seat(matching, unit, matching.places[relieved]);
            matching.held[matching.places[relieved].task].remove(relieved);
            unit = relieved;
            do --step;
            while (!steps_[step].reached.contains(unit));
        }
        seat(matching, unit, place);
    }

    std::vector<Step> steps_;
    Set blocking_;
};

}  // namespace ambuplan::detail
