#pragma once

#include <vector>

#include "ambuplan/dispatch/roster.hpp"

namespace ambuplan::detail {

/// One place at a call, to be filled by one unit.
struct Place {
    int task = 0;
    int key = 0;  ///< See place_key.
    /// What the call loses without this place: in all, and for each unit that it then frees. For the DraftEditor.
    float loss = 0;
    float loss_per_unit = 0;
};

/// Which unit fills which place in one scenario.
template <class Set>
struct Matching {
    std::vector<Place> places;  ///< By unit; meaningless for an idle one.
    std::vector<Set> held;      ///< By task.
    Set stationed;
    Set idle;  ///< Of the stationed units.

    void clear(const Roster<Set>& roster, std::size_t tasks) {
        places.resize(roster.size());
        held.assign(tasks, Set{});
        idle = stationed = roster.all();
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
        if (levels_.size() <= matching.places.size()) levels_.resize(matching.places.size() + 1);
        Set seen = roster.suited(place.key);
        Set level = seen;
        for (std::size_t depth = 0; level.any(); ++depth) {
            if (const Set ready = level & matching.idle; ready.any()) {
                shift(roster, matching, ready.first(), depth, place);
                return true;
            }
            if (!(roster.all() - seen).any()) break;
            levels_[depth] = level;
            Set reached;
            level.for_each([&](int unit) { reached |= roster.suited(matching.places[unit].key); });
            level = reached - seen;
            seen |= reached;
        }
        blocking_ = seen;
        return false;
    }

    /// After `fill` fails: units that are all needed by places that no other unit suits. Freeing any one is enough.
    [[nodiscard]] const Set& blocking() const { return blocking_; }

private:
    static void seat(Matching<Set>& matching, int unit, Place place) {
        matching.places[unit] = place;
        matching.held[place.task].add(unit);
    }

    void shift(const Roster<Set>& roster, Matching<Set>& matching, int unit, std::size_t depth, Place place) const {
        matching.idle.remove(unit);
        while (depth-- > 0) {
            Set level = levels_[depth];
            while (!roster.suited(matching.places[level.first()].key).contains(unit)) level.remove(level.first());
            const int relieved = level.first();
            seat(matching, unit, matching.places[relieved]);
            matching.held[matching.places[relieved].task].remove(relieved);
            unit = relieved;
        }
        seat(matching, unit, place);
    }

    std::vector<Set> levels_;  ///< Each unit of a level suits the place of a unit of the level before.
    Set blocking_;
};

}  // namespace ambuplan::detail
