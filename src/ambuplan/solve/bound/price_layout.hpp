#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "ambuplan/dispatch/problem.hpp"

namespace ambuplan::detail {

/// Stack sizes that the bound tells apart. The last stands for that many units or more.
inline constexpr int stack_levels = 16;

[[nodiscard]] constexpr int level_of(int units) {
    return units < stack_levels ? units : stack_levels - 1;
}

/// The multipliers of the Lagrangian bound, and where each is stored. docs/solver.md derives the bound.
///
/// A scenario's block holds, in this order: a price for a unit of each site; a surcharge for an ALS place at each
/// site; the calls' tickets; the links' discounts; the links' rents. After the last block comes one levy
/// for each district. All are in units of Problem::scale().
class PriceLayout {
public:
    /// A call and one of its on-time sites. Fields index the scenario's block.
    struct Link {
        int rents = 0;      ///< The rent for drawing exactly d units is at rents + d - 1.
        int draws = 0;      ///< The largest d. Zero where the link has no rents.
        int discount = -1;  ///< Ties a mixed call's ALS places to the sites that it draws on; -1 for other calls.
    };
    struct Demand {
        int first_link = -1;  ///< One link for each on-time site follows; -1 where the call pays prices only.
        int pool = 0;         ///< Calls with the same sites in reach share a pool.
        int tickets = -1;     ///< For any unit on time, then for all of them; -1 where the call pays none.
        int district = 0;     ///< Meaningful with tickets.
        Units team;           ///< The part of a multi-unit need that pays rents. The rest pays prices only.
    };
    /// The links with rents at one site.
    struct Supply {
        int site = 0;
        std::vector<Link> links;
    };
    /// A ticket that a district collects if it holds at least `units` units.
    struct Ticket {
        std::size_t index;  ///< Into all multipliers.
        int units;
        double probability;
    };
    /// The on-time sites of an area whose calls pay tickets.
    struct District {
        int area = 0;
        double calls = 0;  ///< Expected.
        std::vector<Ticket> tickets;
    };
    struct Block {
        std::size_t start = 0;
        int size = 0;
        int first_rent = 0;
        bool shares_fleet = false;    ///< Whether the calls together must keep to the size of the fleet.
        std::vector<Demand> demands;  ///< By task.
        std::vector<Link> links;
        std::vector<Supply> supplies;
        std::vector<int> pools;  ///< Indices into Problem::reaches().
    };

    explicit PriceLayout(const Problem& problem);

    [[nodiscard]] const Problem& problem() const { return *problem_; }
    [[nodiscard]] const Block& block(int scenario) const { return blocks_[scenario]; }
    [[nodiscard]] const std::vector<District>& districts() const { return districts_; }
    [[nodiscard]] std::size_t first_levy() const { return blocks_.back().start + blocks_.back().size; }
    [[nodiscard]] std::size_t size() const { return first_levy() + districts_.size(); }
    /// Whether so many calls need several units that the bound follows the size of every stack.
    [[nodiscard]] bool stacks_matter() const { return stacks_matter_; }
    /// Of one step on every scenario.
    [[nodiscard]] double step_work() const { return step_work_; }

private:
    void add_tickets(int scenario, bool for_single_calls, std::map<std::vector<int>, int>& district_of, Block& block);

    const Problem* problem_;
    std::vector<Block> blocks_;
    std::vector<District> districts_;
    double step_work_ = 0;
    bool stacks_matter_ = false;
};

}  // namespace ambuplan::detail
