#pragma once

#include <span>

#include "ambuplan/dispatch/roster.hpp"
#include "ambuplan/solve.hpp"

namespace ambuplan::detail {

/// One unit's change of site. Either end may be the depot.
struct UnitShift {
    int from = depot;
    int to = depot;
    UnitType type = UnitType::bls;
};

void apply(std::span<const UnitShift> shifts, Plan& plan);

/// Which plans are allowed: the fleet, capacities, minimums, and the limits on moves and on sites.
class PlanRules {
public:
    /// Throws InputError for limits that make no sense.
    PlanRules(const Instance& instance, const SolveOptions& options);

    [[nodiscard]] int site_count() const { return static_cast<int>(minimum_.size()); }
    [[nodiscard]] Units fleet() const { return fleet_; }
    [[nodiscard]] Units minimum(int site) const { return minimum_[site]; }
    [[nodiscard]] int capacity(int site) const { return capacity_[site]; }
    [[nodiscard]] int max_sites() const { return max_sites_; }
    /// Today's units at a site. All zero without a limit on moves.
    [[nodiscard]] Units today(int site) const { return today_[site]; }
    /// How many of today's units must stay where they are.
    [[nodiscard]] int must_keep() const { return must_keep_; }
    [[nodiscard]] int kept(int site, Units units) const {
        return std::min(units.bls, today_[site].bls) + std::min(units.als, today_[site].als);
    }

    [[nodiscard]] bool allows(const Plan& plan) const;
    /// The part of the fleet that a plan leaves at the depot.
    [[nodiscard]] Units spare(const Plan& plan) const;

private:
    Units fleet_;
    Plan minimum_;
    std::vector<int> capacity_;
    Plan today_;
    int must_keep_ = 0;
    int max_sites_ = 0;
};

}  // namespace ambuplan::detail
