#pragma once

#include <vector>

#include "ambuplan/instance.hpp"
#include "ambuplan/model/random.hpp"

namespace ambuplan::detail {

/// Good plans that differ from each other, to breed new starts from.
class Elite {
public:
    struct Member {
        Plan plan;
        double gain = 0;
        int generation = 0;  ///< When its search began.
    };

    /// A plan competes with the members that are close to it, or else with the worst. After many offers that beat no
    /// leader the members are too alike to breed from, and all are dismissed. Their offspring are then refused, so that
    /// the next generation starts afresh.
    void offer(Member newcomer);

    [[nodiscard]] std::size_t size() const { return members_.size(); }
    [[nodiscard]] bool full() const;
    [[nodiscard]] int generation() const { return generation_; }
    /// These need a member.
    [[nodiscard]] const Plan& leader() const;
    /// The better of two at random.
    [[nodiscard]] const Plan& pick(Random& random) const;
    /// Takes the stacks around a random point from a random member and the others from `first`, so it may not keep to
    /// the fleet.
    [[nodiscard]] Plan cross(const Plan& first, const Instance& instance, Random& random) const;

private:
    std::vector<Member> members_;
    int stale_offers_ = 0;
    int generation_ = 0;
};

}  // namespace ambuplan::detail
