#include "ambuplan/solve/search/elite.hpp"

#include <algorithm>
#include <cstdlib>

namespace ambuplan::detail {
namespace {

/// Whether few units would have to move to turn one plan into the other, whatever their types.
bool are_close(const Plan& a, const Plan& b) {
    int units = 0;
    int moves = 0;
    for (std::size_t site = 0; site < a.size(); ++site) {
        units += a[site].total();
        moves += std::max(0, a[site].total() - b[site].total());
    }
    return 10 * moves <= units;
}

}  // namespace

bool Elite::full() const {
    constexpr std::size_t most_members = 12;
    return members_.size() >= most_members;
}

void Elite::offer(Member newcomer) {
    constexpr int patience = 60;
    const bool leads = std::ranges::all_of(members_, [&](const Member& m) { return newcomer.gain > m.gain; });
    stale_offers_ = leads ? 0 : stale_offers_ + 1;
    if (stale_offers_ > patience) return members_.clear();

    const auto is_close = [&](const Member& member) { return are_close(member.plan, newcomer.plan); };
    if (std::ranges::any_of(members_, [&](const Member& m) { return m.gain > newcomer.gain && is_close(m); })) return;
    std::erase_if(members_, is_close);
    const bool was_full = full();
    members_.push_back(std::move(newcomer));
    if (was_full) members_.erase(std::ranges::min_element(members_, {}, &Member::gain));
}

const Plan& Elite::leader() const {
    return std::ranges::max_element(members_, {}, &Member::gain)->plan;
}

const Plan& Elite::pick(Random& random) const {
    const Member& one = members_[random.below(size())];
    const Member& other = members_[random.below(size())];
    return (one.gain > other.gain ? one : other).plan;
}

Plan Elite::cross(const Plan& first, Random& random) const {
    const Plan& second = members_[random.below(size())].plan;
    Plan child = first;
    for (std::size_t site = 0; site < child.size(); ++site) {
        if (random.chance(0.5)) child[site] = second[site];
    }
    return child;
}

}  // namespace ambuplan::detail
