#include "ambuplan/solve/bound/price_step.hpp"

#include "ambuplan/dispatch/vectorised.hpp"

namespace ambuplan::detail {
namespace {

/// Several multipliers act on each choice at once, so each takes only a part of its own Newton step.
constexpr float step_length = 0.35F;
constexpr float least_stiffness = 0.003F;

}  // namespace

inline void PriceStep::read_prices(const float* block) {
    cheapest_ = prohibitive;
    for (std::vector<float>& costs : costs_) costs.resize(sites_);
    for (int site = 0; site < sites_; ++site) {
        const Stacks& stacks = (*setting_.region)[site];
        costs_[0][site] = stacks.total.high > 0 ? block[site] * inverse_ : prohibitive;
        costs_[1][site] = stacks.als.high > 0 ? (block[site] + block[sites_ + site]) * inverse_ : prohibitive;
        cheapest_ = std::min(cheapest_, costs_[0][site]);
    }
    for (std::size_t c = 0; c < coverage_count; ++c) {
        worth_[c] = static_cast<float>(layout_->worth(static_cast<Coverage>(c))) * inverse_;
    }
}

inline void PriceStep::fill_stacks(const PriceLayout::Supply& supply, const float* block) {
    knapsack_.start(false);
    for (const PriceLayout::Link& link : supply.links) {
        knapsack_.start_group();
        for (int draw = 1; draw <= link.draws; ++draw) {
            const int index = link.rents + draw - 1;
            if (const float rent = block[index] * inverse_; rent > 1 - soft_width)
                knapsack_.add_option(draw, rent, index);
        }
    }
}

inline void PriceStep::offer() {
    for (int site = 0; site < sites_; ++site) {
        const Occupancy& stack = setting_.occupancy[site];
        excess_[site] = -stack.total;
        excess_[sites_ + site] = -stack.als;
        stiffness_[site] = stack.total;
        stiffness_[sites_ + site] = stack.als;
    }
    for (const PriceLayout::Supply& supply : shape_->supplies) {
        const Occupancy& stack = setting_.occupancy[supply.site];
        if (stack.total == 0) continue;
        fill_stacks(supply, block_);
        knapsack_.trace(stack.level, [&](int index, int, float offered) {
            excess_[index] -= offered;
            stiffness_[index] += offered;
        });
    }
}

template <class Cost>
PriceStep::Pick PriceStep::pick(int count, Cost cost) {
    const int offset = std::exchange(shares_used_, shares_used_ + count);
    if (std::ssize(shares_) < shares_used_ + lanes) shares_.resize(2 * shares_used_ + lanes);
    float* shares = shares_.data() + offset;
    if (count == 1) {
        shares[0] = 1;
        return {cost(0), offset};
    }
    for (int i = 0; i < count; ++i) shares[i] = cost(i);
    return {soft_minimum(shares, count), offset};
}

inline PriceStep::Pick PriceStep::pick_site(const std::vector<int>& sites, UnitType place) {
    const float* costs = costs_[static_cast<std::size_t>(place)].data();
    return pick(static_cast<int>(sites.size()), [&](int i) { return costs[sites[i]]; });
}

inline PriceStep::Pick& PriceStep::pool(int index, UnitType place) {
    Pick& known = pools_[2 * index + static_cast<int>(place)];
    if (known.shares < 0) known = pick_site(layout_->problem().reaches()[shape_->pools[index]], place);
    return known;
}

/// `units` is how many the call decides on at once, which is what makes its demand swing.
inline void PriceStep::ask(int index, float amount, float units) {
    excess_[index] += amount;
    stiffness_[index] += std::abs(amount) * units;
}

inline void PriceStep::ask_site(int site, UnitType place, float amount, float units) {
    ask(site, amount, units);
    if (place == UnitType::als) ask(sites_ + site, amount, units);
}

inline void PriceStep::spread(const Pick& pick, const std::vector<int>& sites, UnitType place, float amount,
                              float units) {
    if (amount == 0) return;
    const float* shares = shares_.data() + pick.shares;
    for (std::size_t i = 0; i < sites.size(); ++i) ask_site(sites[i], place, amount * shares[i], units);
}

/// The smoothed cost of drawing a team from the on-time sites. Leaves the draws in the knapsack.
inline float PriceStep::price_team(const Caller& caller) {
    const auto& [sites, links, team] = caller;
    const UnitType place = team.bls > 0 ? UnitType::bls : UnitType::als;
    knapsack_.start(true);
    for (int i = 0; i < std::ssize(sites); ++i) {
        const Stacks& stacks = (*setting_.region)[sites[i]];
        const int most = std::min(team.total(), team.bls > 0 ? stacks.total.high : stacks.als.high);
        const float discount = links[i].discount < 0 ? 0 : block_[links[i].discount] * inverse_;
        const float each = costs_[static_cast<std::size_t>(place)][sites[i]] - discount;
        knapsack_.start_group();
        for (int draw = 1; draw <= most; ++draw) {
            const float rent = block_[links[i].rents + draw - 1] * inverse_;
            knapsack_.add_option(draw, -(each * static_cast<float>(draw) + rent), i);
        }
    }
    if (team.bls == 0 || team.als == 0) return -knapsack_.best()[team.total()];
    als_places_ = pick(static_cast<int>(sites.size()), [&](int i) {
        if (costs_[1][caller.sites[i]] >= prohibitive) return prohibitive;
        return (block_[sites_ + caller.sites[i]] + block_[caller.links[i].discount]) * inverse_;
    });
    return static_cast<float>(team.als) * als_places_.cost - knapsack_.best()[team.total()];
}

inline void PriceStep::ask_for_team(const Caller& caller, float share, float units) {
    const bool mixed = caller.team.bls > 0 && caller.team.als > 0;
    const UnitType place = caller.team.bls > 0 ? UnitType::bls : UnitType::als;
    Lanes likely{};
    likely[caller.team.total()] = share;
    knapsack_.trace(likely, [&](int i, int draw, float asked) {
        ask_site(caller.sites[i], place, asked * static_cast<float>(draw), units);
        ask(caller.links[i].rents + draw - 1, asked, 1);
        if (mixed) ask(caller.links[i].discount, -asked * static_cast<float>(draw), units);
    });
    for (int i = 0; i < std::ssize(caller.sites) && mixed; ++i) {
        const float amount = share * static_cast<float>(caller.team.als) * shares_[als_places_.shares + i];
        ask(sites_ + caller.sites[i], amount, units);
        ask(caller.links[i].discount, amount, units);
    }
}

inline void PriceStep::ask_ticket(const PriceLayout::Demand& demand, int which, int units, float asked) {
    const float offered = setting_.at_least[demand.district][level_of(units)];
    excess_[demand.tickets + which] = asked - offered;
    stiffness_[demand.tickets + which] = asked + offered;
}

inline void PriceStep::serve(const Task& task, const PriceLayout::Demand& demand) {
    const auto worth = [&](Coverage coverage) { return worth_[static_cast<std::size_t>(coverage)]; };
    const std::vector<int>& sites = layout_->problem().areas()[task.area].on_time;
    const int count = static_cast<int>(sites.size());
    const PriceLayout::Link* links = demand.first_link < 0 ? nullptr : &shape_->links[demand.first_link];
    const auto has_rent = [&](int i) { return links != nullptr && links[i].draws > 0; };
    const UnitType alone = task.need.bls > 0 ? UnitType::bls : UnitType::als;
    const auto units = static_cast<float>(task.need.total());
    const auto places = [&](UnitType place) { return static_cast<float>(task.need[place]); };
    const auto rest = [&](UnitType place) { return static_cast<float>(task.need[place] - demand.team[place]); };

    // What each way of serving the call loses against not serving it. One that cannot come near the best is not priced.
    enum Way : std::uint8_t { unserved, one_on_time, one_late, all_late, all_on_time, way_count };
    Lanes loss;
    loss.fill(prohibitive);
    loss[unserved] = 0;
    const float* costs = costs_[static_cast<std::size_t>(alone)].data();
    const Pick first =
        pick(count, [&](int i) { return costs[sites[i]] + (has_rent(i) ? block_[links[i].rents] * inverse_ : 0); });
    const auto ticket = [&](int which) { return demand.tickets < 0 ? 0 : block_[demand.tickets + which] * inverse_; };
    loss[one_on_time] = first.cost + ticket(0) - worth(task.with_one_unit(true));
    const auto may_compete = [&](Coverage coverage, float needed) {
        return needed * (cheapest_ - 4) - worth(coverage) < std::min({0.0F, loss[one_on_time], loss[one_late]}) + 12;
    };
    if (may_compete(task.with_one_unit(false), 1)) {
        loss[one_late] = pool(demand.pool, alone).cost - worth(task.with_one_unit(false));
    }
    if (!task.single() && may_compete(Coverage::total_late, units)) {
        loss[all_late] = -worth(Coverage::total_late);
        for (const UnitType place : unit_types) {
            if (task.need[place] > 0) loss[all_late] += places(place) * pool(demand.pool, place).cost;
        }
    }
    std::array<Pick, 2> others;
    if (!task.single() && count > 0 && may_compete(Coverage::total, units)) {
        loss[all_on_time] = (demand.team.total() > 0 ? price_team({sites, links, demand.team}) : 0) + ticket(0) +
                            ticket(1) - worth(Coverage::total);
        for (const UnitType place : unit_types) {
            if (rest(place) == 0) continue;
            loss[all_on_time] += rest(place) * (others[static_cast<std::size_t>(place)] = pick_site(sites, place)).cost;
        }
    }
    soft_minimum(loss.data(), way_count);
    const Lanes& share = loss;

    if (demand.tickets >= 0) {
        ask_ticket(demand, 0, 1, share[one_on_time] + share[all_on_time]);
        if (!task.single()) ask_ticket(demand, 1, task.need.total(), share[all_on_time]);
    }

    for (int i = 0; i < count && share[one_on_time] > 0; ++i) {
        const float amount = share[one_on_time] * shares_[first.shares + i];
        ask_site(sites[i], alone, amount, 1);
        if (has_rent(i)) ask(links[i].rents, amount, 1);
    }
    for (const UnitType place : unit_types) {
        Pick& late = pools_[2 * demand.pool + static_cast<int>(place)];
        const float one = place == alone ? share[one_late] : 0;
        late.asked += one + share[all_late] * places(place);
        late.stiffness += one + share[all_late] * places(place) * units;
        spread(others[static_cast<std::size_t>(place)], sites, place, share[all_on_time] * rest(place), units);
    }
    if (share[all_on_time] > 0 && demand.team.total() > 0)
        ask_for_team({sites, links, demand.team}, share[all_on_time], units);
}

/// One site's price must move cautiously, as it draws units to the site. All prices together may move boldly, as the
/// fleet's size is fixed.
inline void PriceStep::share_common_excess() {
    for (const int first : {0, sites_}) {
        float excess = 0;
        float stiffness = least_stiffness;
        for (int site = 0; site < sites_; ++site) {
            const Occupancy& stack = setting_.occupancy[site];
            // A price at zero cannot fall, so its surplus is no reason for the others to.
            if (block_[first + site] > 0 || excess_[first + site] > 0) excess += excess_[first + site];
            stiffness += stiffness_[first + site];
            stiffness_[first + site] += first == 0 ? stack.total_variance : stack.als_variance;
        }
        for (int i = first; i < first + sites_; ++i)
            excess_[i] += excess / stiffness * (stiffness_[i] + least_stiffness);
    }
}

/// A scaled gradient step with Nesterov's momentum, braked where it overshoots. A rent may sink a little below zero,
/// where no stack collects it.
inline void PriceStep::advance(int size, int first_rent, float* block, float* velocity) {
    const float length = step_length * setting_.temperature;
    const float inertia = setting_.inertia;
    const float least_rent = -soft_width * setting_.temperature;
    const float* excess = excess_.data();
    const float* stiffness = stiffness_.data();
#pragma omp simd
    for (int i = 0; i < size; ++i) {
        const float push = length * excess[i] / (stiffness[i] + least_stiffness);
        const float kept = push * velocity[i] < 0 ? inertia * (1 - std::abs(push) / length) : inertia;
        const float speed = kept * velocity[i] + push;
        const float moved = block[i] + inertia * speed + push;
        const float least = i < first_rent ? 0 : least_rent;
        block[i] = larger(moved, least);
        velocity[i] = moved > least && std::abs(speed) > 1e-12F ? speed : 0;
    }
}

AMBUPLAN_VECTORISED void PriceStep::step(int scenario, const Setting& setting, float* block, float* velocity) {
    const Problem& problem = layout_->problem();
    shape_ = &layout_->block(scenario);
    block_ = block;
    setting_ = setting;
    sites_ = problem.site_count();
    inverse_ = 1 / setting.temperature;
    excess_.assign(shape_->size, 0);
    stiffness_.assign(shape_->size, 0);
    pools_.assign(2 * shape_->pools.size(), {});
    shares_used_ = 0;

    read_prices(block);
    offer();
    for (std::size_t t = 0; t < shape_->demands.size(); ++t) serve(problem.tasks(scenario)[t], shape_->demands[t]);
    for (std::size_t p = 0; p < pools_.size(); ++p) {
        const Pick& late = pools_[p];
        if (late.asked == 0) continue;
        spread(late, problem.reaches()[shape_->pools[p / 2]], unit_types[p % 2], late.asked,
               late.stiffness / late.asked);
    }
    share_common_excess();
    advance(shape_->size, shape_->first_rent, block, velocity);
}

AMBUPLAN_VECTORISED void PriceStep::step_districts(const Setting& setting, float* prices, float* velocity,
                                                   std::span<Lanes> at_least) {
    const int count = static_cast<int>(at_least.size());
    const std::size_t first = layout_->first_levy();
    setting_ = setting;
    inverse_ = 1 / setting.temperature;
    excess_.resize(count);
    stiffness_.resize(count);
    for (int d = 0; d < count; ++d) {
        const PriceLayout::District& district = layout_->districts()[d];
        const std::vector<int>& sites = layout_->problem().areas()[district.area].on_time;
        Lanes unlocked{};
        for (const auto& ticket : district.tickets) {
            unlocked[ticket.units] += static_cast<float>(ticket.probability / district.calls) * prices[ticket.index];
        }
        const Counts held = total_at(*setting.region, sites);
        Lanes& likely = at_least[d];
        float cost = 0;
        for (int k = 0; k < lanes; ++k) {
            cost += prices[first + d] - unlocked[k];
            likely[k] = level_of(held.low) <= k && k <= held.high ? cost * inverse_ : prohibitive;
        }
        soft_minimum(likely.data(), lanes);
        float mean = 0;
        float square = 0;
        for (int k = lanes - 1; k > 0; --k) {
            mean += likely[k];
            square += likely[k] * static_cast<float>(2 * k - 1);
            likely[k - 1] += likely[k];
        }
        excess_[d] = mean;
        stiffness_[d] = mean + square - mean * mean;
        for (const int site : sites) {
            const Occupancy& stack = setting.occupancy[site];
            excess_[d] -= stack.total;
            stiffness_[d] += stack.total + stack.total_variance;
        }
    }
    advance(count, count, prices + first, velocity + first);
}

AMBUPLAN_VECTORISED void PriceStep::add_income(int scenario, float temperature, const float* block,
                                               std::span<Income> incomes) {
    const double probability = layout_->problem().probability(scenario);
    inverse_ = 1 / temperature;
    for (std::size_t site = 0; site < incomes.size(); ++site) {
        incomes[site].per_unit += probability * block[site];
        incomes[site].per_als += probability * block[incomes.size() + site];
    }
    for (const PriceLayout::Supply& supply : layout_->block(scenario).supplies) {
        fill_stacks(supply, block);
        double* rents = incomes[supply.site].rents.data();
        const double weight = probability * temperature;
#pragma omp simd
        for (int k = 0; k < lanes; ++k) rents[k] += weight * knapsack_.best()[k];
    }
}

}  // namespace ambuplan::detail
