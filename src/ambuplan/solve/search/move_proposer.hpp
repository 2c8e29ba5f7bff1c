#pragma once

#include <array>
#include <vector>

#include "ambuplan/model/random.hpp"
#include "ambuplan/solve/search/move_pricer.hpp"

namespace ambuplan::detail {

/// Draws moves of units and stacks. It learns which sites are cheap to leave and good to enter, and favours those.
class MoveProposer {
public:
    MoveProposer(const Problem& problem, const MovePricer& pricer, Random& random);

    void set_plan(const Plan& plan, Units spare);

    /// May break the rules, and may be empty.
    [[nodiscard]] const std::vector<UnitShift>& propose();
    /// Reports the change in gain of the last proposal.
    void learn(double change);

private:
    struct Unit {
        int site;
        UnitType type;
    };
    struct Promise {
        std::array<double, 2> leave{};
        std::array<double, 2> enter{};
    };

    [[nodiscard]] Promise& promise(int site) { return promises_[site + 1]; }
    [[nodiscard]] Unit cheap_unit(std::optional<UnitType> type = std::nullopt, int more_rivals = 0);
    [[nodiscard]] int good_site(UnitType type);
    [[nodiscard]] int nearby_site(int site);
    [[nodiscard]] int target_from(Unit unit);
    [[nodiscard]] const Task* wanting_task();
    void shift(Unit unit, int to);

    void relocate();
    void swap_types();
    void move_stack();
    void swap_stacks();
    void complete_a_call();
    void disperse();
    void chain();

    const Problem* problem_;
    const MovePricer* pricer_;
    Random* random_;
    std::vector<std::vector<int>> areas_of_;  ///< By site: the areas that it reaches on time.
    std::vector<Promise> promises_;
    Plan plan_;
    std::vector<Unit> units_;
    std::vector<UnitShift> shifts_;
};

}  // namespace ambuplan::detail
