#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <memory>
#include <optional>
#include <vector>

#include "ambuplan/solve/bound/plan_cap.hpp"
#include "ambuplan/solve/evaluator.hpp"

namespace ambuplan::detail {

class PriceStep;

struct Multipliers {
    std::vector<float> prices;  ///< See PriceLayout.
    SiteMarket::Tolls tolls{};
};

/// The Lagrangian relaxation of one region of plans. Serves one caller at a time, and spreads its scenarios over
/// threads in fixed batches, so that its sums do not depend on their number.
class Relaxation {
public:
    Relaxation(const PriceLayout& layout, const PlanRules& rules, Stop stop);
    ~Relaxation();

    void start(const Region& region, Multipliers multipliers, double temperature);
    void step(double temperature, double inertia);

    /// An upper bound on the expected gain of every allowed plan in the region, from the current multipliers.
    /// Infinite after a stop.
    [[nodiscard]] double bound();
    /// The part of the region that the last bound() does not prove to gain less than `wanted`.
    [[nodiscard]] Doubt in_doubt(double wanted) const;

    /// From the last bound().
    [[nodiscard]] const PlanCap& cap() const { return cap_; }
    [[nodiscard]] const Multipliers& multipliers() const { return multipliers_; }
    [[nodiscard]] const std::vector<Occupancy>& occupancy() const { return occupancy_; }

private:
    [[nodiscard]] PriceStep& local_step();
    void add_levies();
    template <class Visit>
    bool sum_incomes(std::vector<Income>& incomes, Visit visit);

    const PriceLayout* layout_;
    const PlanRules* rules_;
    Stop stop_;
    Region region_;
    std::optional<SiteMarket> market_;
    Multipliers multipliers_;
    std::vector<float> velocity_;
    std::vector<Income> incomes_;
    std::vector<Occupancy> occupancy_;
    std::vector<Lanes> at_least_;
    std::vector<std::vector<Income>> batch_incomes_;
    tbb::enumerable_thread_specific<std::unique_ptr<PriceStep>> steps_;

    PlanCap cap_;
    SiteMarket::Tolls proven_tolls_{};
    double proven_ = 0;
};

}  // namespace ambuplan::detail
