#pragma once

#include <bit>
#include <vector>

#include "ambuplan/dispatch/problem.hpp"

namespace ambuplan::detail {

/// Names the units that may fill one kind of place in one area.
[[nodiscard]] constexpr int place_key(int area, bool on_time, UnitType type) {
    return 4 * area + (on_time ? 0 : 2) + (type == UnitType::als ? 1 : 0);
}

[[nodiscard]] constexpr int area_of_place(int key) {
    return key / 4;
}

[[nodiscard]] constexpr UnitType type_of_place(int key) {
    return key % 2 == 1 ? UnitType::als : UnitType::bls;
}

/// The site of a unit that is not stationed.
inline constexpr int depot = -1;

/// A plan's units, numbered with the BLS units first, and which of them suit each place.
template <class Set>
class Roster {
public:
    explicit Roster(const Problem& problem) : problem_(&problem) {}

    /// `spare` more units wait at the depot.
    void assign(const Plan& plan, Units spare = {}) {
        sites_.clear();
        all_ = {};
        suited_.assign(4 * problem_->areas().size(), Set{});
        for (const UnitType type : unit_types) {
            if (type == UnitType::als) first_als_ = size();
            for (int site = 0; site < problem_->site_count(); ++site) {
                if (plan[site][type] == 0) continue;
                Set stack;
                for (int i = 0; i < plan[site][type]; ++i) {
                    stack.add(size());
                    sites_.push_back(site);
                }
                all_ |= stack;
                for_each_change(depot, site, type, [&](Set& suited) { suited |= stack; });
            }
            sites_.insert(sites_.end(), spare[type], depot);
        }
    }

    /// Touches only the areas that one of the two sites serves and the other does not.
    void move(int unit, int site) {
        for_each_change(sites_[unit], site, type_of(unit), [&](Set& suited) { suited.flip(unit); });
        if ((site == depot) != (sites_[unit] == depot)) all_.flip(unit);
        sites_[unit] = site;
    }

    [[nodiscard]] int size() const { return static_cast<int>(sites_.size()); }
    [[nodiscard]] int site_of(int unit) const { return sites_[unit]; }
    [[nodiscard]] UnitType type_of(int unit) const { return unit < first_als_ ? UnitType::bls : UnitType::als; }
    /// The units that are stationed.
    [[nodiscard]] const Set& all() const { return all_; }
    [[nodiscard]] const Set& suited(int key) const { return suited_[key]; }
    [[nodiscard]] const Set& suited(const Task& task, bool on_time, UnitType type) const {
        return suited_[place_key(task.area, on_time, type)];
    }
    /// The units that could be the only one at a call.
    [[nodiscard]] const Set& suited_alone(const Task& task, bool on_time) const {
        return suited(task, on_time, task.need.bls > 0 ? UnitType::bls : UnitType::als);
    }

    /// Whether a call could earn a class if it had the fleet to itself.
    [[nodiscard]] bool can_earn(const Task& task, Coverage coverage) const {
        const Units places = task.places(coverage);
        const bool on_time = is_on_time(coverage);
        if (places.total() == 1) return suited_alone(task, on_time).any();
        return suited(task, on_time, UnitType::bls).count() >= places.total() &&
               suited(task, on_time, UnitType::als).count() >= places.als;
    }

private:
    template <class Change>
    void for_each_change(int from, int to, UnitType type, Change change) {
        for (const bool on_time : {true, false}) {
            const auto areas = [&](int site, std::size_t w) {
                return site == depot ? 0 : problem_->areas_of(site, on_time)[w];
            };
            for (std::size_t w = 0; w < problem_->areas_of(0, on_time).size(); ++w) {
                for (std::uint64_t bits = areas(from, w) ^ areas(to, w); bits != 0; bits &= bits - 1) {
                    const int area = static_cast<int>(64 * w) + std::countr_zero(bits);
                    change(suited_[place_key(area, on_time, UnitType::bls)]);
                    if (type == UnitType::als) change(suited_[place_key(area, on_time, UnitType::als)]);
                }
            }
        }
    }

    const Problem* problem_;
    std::vector<int> sites_;
    int first_als_ = 0;
    Set all_;
    std::vector<Set> suited_;
};

}  // namespace ambuplan::detail
