#pragma once

#include <array>
#include <span>
#include <vector>

#include "ambuplan/solve/bound/price_layout.hpp"
#include "ambuplan/solve/bound/size_listing.hpp"

namespace ambuplan::detail {

/// One value for each stack size, which is one vector on the widest processors.
inline constexpr int lanes = stack_levels;
using Lanes = std::array<float, lanes>;

/// What a stack at one site earns under the multipliers, as an expectation over the scenarios.
struct Income {
    double per_unit = 0;
    double per_als = 0;
    std::array<double, stack_levels> rents{};  ///< By stack size.

    Income& operator+=(const Income& other);
    [[nodiscard]] double of(Units units) const {
        return per_unit * units.total() + per_als * units.als + rents[level_of(units.total())];
    }
};

/// A site's stack in the relaxation, as a distribution.
struct Occupancy {
    Lanes level{};
    float total = 0;
    float als = 0;
    float total_variance = 0;
    float als_variance = 0;
};

/// The plan's side of the bound: each site picks the stack that earns most, after paying for what it takes of the
/// shared limits (the two fleets, the moves and the open sites).
class SiteMarket {
public:
    using Tolls = std::array<double, 4>;

    SiteMarket(const PlanRules& rules, const Region& region);

    /// Lets the sites choose at a temperature, and sets the tolls so that they keep to the limits.
    void choose(std::span<const Income> incomes, double temperature, Tolls& tolls, std::vector<Occupancy>& chosen);

    /// The least upper bound on any plan's income that tolls near the given ones prove. Leaves those tolls behind.
    [[nodiscard]] double best_income(std::span<const Income> incomes, Tolls& tolls) const;

    /// Drops the counts whose choice costs more than `room` of the bound under these tolls, and says what the
    /// sizes that are left cost.
    SizeLosses exclude(std::span<const Income> incomes, const Tolls& tolls, double room, Region& region) const;

private:
    struct Stack {
        Units units;
        Tolls use;
    };
    struct Response {
        double value = 0;
        Tolls excess{};
        std::array<Tolls, 4> covariance{};
    };

    [[nodiscard]] Stack stack(int site, Units units) const;
    [[nodiscard]] std::span<const Stack> corners(int site) const {
        return {corners_.data() + starts_[site], corners_.data() + starts_[site + 1]};
    }
    [[nodiscard]] static double profit(const Income& income, const Tolls& tolls, const Stack& stack);
    [[nodiscard]] const Stack& best_stack(int site, const Income& income, const Tolls& tolls) const;
    [[nodiscard]] double income_under(std::span<const Income> incomes, const Tolls& tolls, Tolls& slack) const;
    Response respond(std::span<const Income> incomes, const Tolls& tolls, double temperature);
    [[nodiscard]] Tolls newton_step(const Response& response, const Tolls& tolls, double temperature,
                                    double reach) const;

    const PlanRules* rules_;
    Tolls limits_;
    std::size_t toll_count_;      ///< The tolls after these stay zero, as their limits cannot bind.
    std::vector<Stack> corners_;  ///< Under any multipliers, one of these is a site's best stack.
    std::vector<std::size_t> starts_;
    std::vector<double> weights_;  ///< By corner.
    std::vector<double> last_per_unit_;
};

}  // namespace ambuplan::detail
