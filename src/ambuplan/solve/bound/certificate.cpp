#include "ambuplan/solve/bound/certificate.hpp"

namespace ambuplan::detail {
namespace {

using ByCount = std::array<double, stack_levels>;

/// One scenario's multipliers, none below zero.
class Tariff {
public:
    Tariff(std::span<const float> block, const Region& region) : block_(block), region_(&region) {}

    [[nodiscard]] double at(int index) const { return std::max(0.0F, block_[index]); }
    [[nodiscard]] double price(int site) const { return at(site); }
    [[nodiscard]] double surcharge(int site) const { return at(static_cast<int>(region_->size()) + site); }
    [[nodiscard]] double rent(const PriceLayout::Link& link, int draw) const {
        return draw <= link.draws ? at(link.rents + draw - 1) : 0;
    }
    [[nodiscard]] int most(int site, UnitType place) const {
        return place == UnitType::als ? (*region_)[site].als.high : (*region_)[site].total.high;
    }
    [[nodiscard]] double cost(int site, UnitType place) const {
        if (most(site, place) == 0) return unreachable;
        return price(site) + (place == UnitType::als ? surcharge(site) : 0);
    }
    [[nodiscard]] double cheapest(const std::vector<int>& sites, UnitType place) const {
        double least = unreachable;
        for (const int site : sites) least = std::min(least, cost(site, place));
        return least;
    }

private:
    std::span<const float> block_;
    const Region* region_;
};

double cost_of_places(Units places, double bls_place, double als_place) {
    return (places.bls > 0 ? places.bls * bls_place : 0) + (places.als > 0 ? places.als * als_place : 0);
}

/// The cheapest way to draw a call's team from its on-time sites.
double cost_of_team(const Tariff& tariff, Units need, const std::vector<int>& sites, const PriceLayout::Link* links) {
    if (need.total() == 0) return 0;
    const UnitType place = need.bls > 0 ? UnitType::bls : UnitType::als;
    ByCount cost;
    cost.fill(unreachable);
    cost[0] = 0;
    double als_place = unreachable;
    for (std::size_t i = 0; i < sites.size(); ++i) {
        const double discount = links[i].discount < 0 ? 0 : tariff.at(links[i].discount);
        if (tariff.most(sites[i], UnitType::als) > 0)
            als_place = std::min(als_place, tariff.surcharge(sites[i]) + discount);
        const double each = tariff.cost(sites[i], place) - discount;
        for (int count = need.total(); count > 0; --count) {
            for (int draw = std::min(count, tariff.most(sites[i], place)); draw > 0; --draw) {
                cost[count] = std::min(cost[count], cost[count - draw] + draw * each + tariff.rent(links[i], draw));
            }
        }
    }
    return cost[need.total()] + (need.bls > 0 && need.als > 0 ? need.als * als_place : 0);
}

/// The most rent that a stack of each size can collect.
ByCount collect_rents(const Tariff& tariff, const PriceLayout::Supply& supply) {
    ByCount rents{};
    for (const PriceLayout::Link& link : supply.links) {
        const ByCount before = rents;
        for (int draw = 1; draw <= link.draws; ++draw) {
            const double rent = tariff.rent(link, draw);
            if (rent == 0) continue;
            for (int size = draw; size < stack_levels - 1; ++size)
                rents[size] = std::max(rents[size], before[size - draw] + rent);
            rents.back() = std::max(rents.back(), before.back() + rent);
        }
    }
    return rents;
}

/// What is left of a call's worth after it has paid for one unit, or for all that it needs.
struct Bid {
    int units;
    double for_one;
    double for_all = 0;
};

double best_of_each(const std::vector<Bid>& bids) {
    double sum = 0;
    for (const Bid& bid : bids) sum += std::max({0.0, bid.for_one, bid.for_all});
    return sum;
}

double best_within(int fleet, const std::vector<Bid>& bids) {
    std::vector<double> best(fleet + 1);
    for (const Bid& bid : bids) {
        for (int units = fleet; units > 0; --units) {
            best[units] = std::max(best[units], best[units - 1] + bid.for_one);
            if (units >= bid.units) best[units] = std::max(best[units], best[units - bid.units] + bid.for_all);
        }
    }
    return best.back();
}

}  // namespace

double certify(const PriceLayout& layout, int scenario, std::span<const float> block, const Region& region,
               std::span<Income> incomes) {
    const Problem& problem = layout.problem();
    const PriceLayout::Block& shape = layout.block(scenario);
    const Tariff tariff(block, region);
    const double probability = problem.probability(scenario);
    for (int site = 0; site < problem.site_count(); ++site) {
        incomes[site].per_unit += probability * tariff.price(site);
        incomes[site].per_als += probability * tariff.surcharge(site);
    }
    for (const PriceLayout::Supply& supply : shape.supplies) {
        const ByCount rents = collect_rents(tariff, supply);
        for (int size = 0; size < stack_levels; ++size) incomes[supply.site].rents[size] += probability * rents[size];
    }

    std::vector<std::array<double, 2>> pools;
    pools.reserve(shape.pools.size());
    for (const int reach : shape.pools) {
        const std::vector<int>& sites = problem.reaches()[reach];
        pools.push_back({tariff.cheapest(sites, UnitType::bls), tariff.cheapest(sites, UnitType::als)});
    }
    std::vector<Bid> bids;
    bids.reserve(shape.demands.size());
    for (std::size_t t = 0; t < shape.demands.size(); ++t) {
        const Task& task = problem.tasks(scenario)[t];
        const PriceLayout::Demand& demand = shape.demands[t];
        const std::vector<int>& sites = problem.areas()[task.area].on_time;
        const PriceLayout::Link* links = demand.first_link < 0 ? nullptr : &shape.links[demand.first_link];
        const auto [late_bls, late_als] = pools[demand.pool];
        const UnitType alone = task.need.bls > 0 ? UnitType::bls : UnitType::als;

        Bid bid{task.need.total(),
                problem.worth(task.with_one_unit(false)) - (task.need.bls > 0 ? late_bls : late_als)};
        const double ticket = demand.tickets < 0 ? 0 : tariff.at(demand.tickets);
        for (std::size_t i = 0; i < sites.size(); ++i) {
            const double cost =
                ticket + tariff.cost(sites[i], alone) + (links == nullptr ? 0 : tariff.rent(links[i], 1));
            bid.for_one = std::max(bid.for_one, problem.worth(task.with_one_unit(true)) - cost);
        }
        if (!task.single()) {
            const double in_full =
                (demand.tickets < 0 ? 0 : ticket + tariff.at(demand.tickets + 1)) +
                cost_of_team(tariff, demand.team, sites, links) +
                cost_of_places({task.need.bls - demand.team.bls, task.need.als - demand.team.als},
                               tariff.cheapest(sites, UnitType::bls), tariff.cheapest(sites, UnitType::als));
            bid.for_all = std::max(problem.worth(Coverage::total) - in_full,
                                   problem.worth(Coverage::total_late) - cost_of_places(task.need, late_bls, late_als));
        }
        bids.push_back(bid);
    }
    return probability *
           (shape.shares_fleet ? best_within(problem.instance().fleet().total(), bids) : best_of_each(bids));
}

double certify_districts(const PriceLayout& layout, std::span<const float> prices, const Region& region,
                         std::span<Income> incomes) {
    double surplus = 0;
    std::size_t levy_index = layout.first_levy();
    for (const PriceLayout::District& district : layout.districts()) {
        const std::vector<int>& sites = layout.problem().areas()[district.area].on_time;
        const double levy = district.calls * std::max(0.0F, prices[levy_index++]);
        for (const int site : sites) incomes[site].per_unit += levy;
        ByCount unlocked{};
        for (const auto& [index, units, probability] : district.tickets) {
            unlocked[units] += probability * std::max(0.0F, prices[index]);
        }
        const Counts held = total_at(region, sites);
        double collected = 0;
        double best = -unreachable;
        for (int count = 0; count <= level_of(held.high); ++count) {
            collected += unlocked[count];
            if (count >= level_of(held.low)) best = std::max(best, collected - levy * count);
        }
        surplus += best;
    }
    return surplus;
}

}  // namespace ambuplan::detail
