#include "ambuplan/solve/bound/site_market.hpp"

#include <cmath>
#include <limits>

namespace ambuplan::detail {
namespace {

/// Income is linear in the two counts between these lines: the region's edges, today's counts, and each stack size
/// that has its own rent. So a best stack lies where two of them cross.
std::vector<Units> corner_stacks(const Stacks& stacks, Units today) {
    const std::array bls{stacks.bls.low, stacks.bls.high, today.bls};
    const std::array als{stacks.als.low, stacks.als.high, today.als};
    std::vector<int> totals{stacks.total.low, stacks.total.high};
    for (int total = stacks.total.low + 1; total < std::min(stacks.total.high, stack_levels); ++total) {
        totals.push_back(total);
    }
    std::vector<Units> corners;
    const auto add = [&](Units units) {
        if (stacks.contains(units) && std::ranges::find(corners, units) == corners.end()) corners.push_back(units);
    };
    for (std::size_t i = 0; i < bls.size(); ++i) {
        for (const int count : als) add({bls[i], count});
        for (const int total : totals) {
            add({bls[i], total - bls[i]});
            add({total - als[i], als[i]});
        }
    }
    return corners;
}

}  // namespace

Income& Income::operator+=(const Income& other) {
    per_unit += other.per_unit;
    per_als += other.per_als;
    for (int k = 0; k < stack_levels; ++k) rents[k] += other.rents[k];
    return *this;
}

SiteMarket::SiteMarket(const PlanRules& rules, const Region& region)
    : rules_(&rules),
      limits_{static_cast<double>(rules.fleet().bls), static_cast<double>(rules.fleet().als),
              -static_cast<double>(rules.must_keep()), static_cast<double>(rules.max_sites())},
      toll_count_(rules.must_keep() > 0 || rules.max_sites() < rules.site_count() ? 4 : 2),
      starts_{0} {
    for (int site = 0; site < rules.site_count(); ++site) {
        for (const Units units : corner_stacks(region[site], rules.today(site))) corners_.push_back(stack(site, units));
        starts_.push_back(corners_.size());
    }
}

SiteMarket::Stack SiteMarket::stack(int site, Units units) const {
    return {units,
            {static_cast<double>(units.bls), static_cast<double>(units.als),
             -static_cast<double>(rules_->kept(site, units)), units.total() > 0 ? 1.0 : 0.0}};
}

double SiteMarket::profit(const Income& income, const Tolls& tolls, const Stack& stack) {
    const Tolls& use = stack.use;
    return income.of(stack.units) - (tolls[0] * use[0] + tolls[1] * use[1]) - (tolls[2] * use[2] + tolls[3] * use[3]);
}

/// Weighs every corner under the tolls. The smoothed bound is convex in the tolls; this is its second-order model.
SiteMarket::Response SiteMarket::respond(std::span<const Income> incomes, const Tolls& tolls, double temperature) {
    Response response;
    weights_.resize(corners_.size());
    for (std::size_t i = 0; i < toll_count_; ++i) {
        response.value += tolls[i] * limits_[i];
        response.excess[i] = -limits_[i];
    }
    for (int site = 0; site < rules_->site_count(); ++site) {
        const std::span weights(&weights_[starts_[site]], corners(site).size());
        double best = -unreachable;
        for (std::size_t c = 0; c < weights.size(); ++c) {
            best = std::max(best, weights[c] = profit(incomes[site], tolls, corners(site)[c]));
        }
        double sum = 0;
        for (double& weight : weights) {
            sum += weight = weight < best - 14 * temperature ? 0 : std::exp((weight - best) / temperature);
        }
        response.value += sum == 1 ? best : best + temperature * std::log(sum);
        Tolls mean{};
        for (std::size_t c = 0; c < weights.size(); ++c) {
            if (weights[c] == 0) continue;
            weights[c] /= sum;
            const Tolls& use = corners(site)[c].use;
            for (std::size_t i = 0; i < toll_count_; ++i) {
                mean[i] += weights[c] * use[i];
                for (std::size_t j = 0; j < toll_count_; ++j) response.covariance[i][j] += weights[c] * use[i] * use[j];
            }
        }
        for (std::size_t i = 0; i < toll_count_; ++i) {
            response.excess[i] += mean[i];
            for (std::size_t j = 0; j < toll_count_; ++j) response.covariance[i][j] -= mean[i] * mean[j];
        }
    }
    return response;
}

/// Newton's step in units of the temperature, by Gauss-Seidel sweeps that keep it within `reach` and the tolls at zero
/// or above.
SiteMarket::Tolls SiteMarket::newton_step(const Response& response, const Tolls& tolls, double temperature,
                                          double reach) const {
    Tolls step{};
    for (int sweep = 0; sweep < 12; ++sweep) {
        for (std::size_t i = 0; i < toll_count_; ++i) {
            double rest = response.excess[i];
            for (std::size_t j = 0; j < toll_count_; ++j) rest -= j == i ? 0 : response.covariance[i][j] * step[j];
            step[i] =
                std::clamp(rest / (response.covariance[i][i] + 0.01), std::max(-reach, -tolls[i] / temperature), reach);
        }
    }
    return step;
}

void SiteMarket::choose(std::span<const Income> incomes, double temperature, Tolls& tolls,
                        std::vector<Occupancy>& chosen) {
    // Prices often drift together, and the fleets' tolls must follow them.
    for (std::size_t site = 0; site < chosen.size() && last_per_unit_.size() == chosen.size(); ++site) {
        const double drift =
            (incomes[site].per_unit - last_per_unit_[site]) * chosen[site].total / (rules_->fleet().total() + 1e-9);
        for (std::size_t i = 0; i < 2; ++i) tolls[i] = std::max(0.0, tolls[i] + drift);
    }
    last_per_unit_.clear();
    for (const Income& income : incomes) last_per_unit_.push_back(income.per_unit);

    Response response = respond(incomes, tolls, temperature);
    double reach = 1;
    bool weighed = true;
    for (int trial = 0; trial < 30; ++trial) {
        const Tolls step = newton_step(response, tolls, temperature, reach);
        Tolls moved{};
        double length = 0;
        double imbalance = 0;
        for (std::size_t i = 0; i < toll_count_; ++i) {
            moved[i] = std::max(0.0, tolls[i] + temperature * step[i]);
            length = std::max(length, std::abs(step[i]));
            imbalance = std::max(imbalance, tolls[i] > 0 ? std::abs(response.excess[i]) : response.excess[i]);
        }
        if (imbalance < 0.02 || length < 1e-6) break;
        const Response next = respond(incomes, moved, temperature);
        weighed = next.value <= response.value;
        reach = weighed ? std::max(reach, 3 * length) : length / 3;
        if (!weighed) continue;
        tolls = moved;
        response = next;
    }
    if (!weighed) respond(incomes, tolls, temperature);

    chosen.assign(rules_->site_count(), {});
    for (int site = 0; site < rules_->site_count(); ++site) {
        Occupancy& occupancy = chosen[site];
        for (std::size_t c = starts_[site]; c < starts_[site + 1]; ++c) {
            if (weights_[c] == 0) continue;
            const auto weight = static_cast<float>(weights_[c]);
            const auto total = static_cast<float>(corners_[c].units.total());
            const auto als = static_cast<float>(corners_[c].units.als);
            occupancy.level[level_of(corners_[c].units.total())] += weight;
            occupancy.total += weight * total;
            occupancy.als += weight * als;
            occupancy.total_variance += weight * total * total;
            occupancy.als_variance += weight * als * als;
        }
        occupancy.total_variance = std::max(0.0F, occupancy.total_variance - occupancy.total * occupancy.total);
        occupancy.als_variance = std::max(0.0F, occupancy.als_variance - occupancy.als * occupancy.als);
    }
}

const SiteMarket::Stack& SiteMarket::best_stack(int site, const Income& income, const Tolls& tolls) const {
    const Stack* best = &corners(site).front();
    double most = -unreachable;
    for (const Stack& corner : corners(site)) {
        const double earned = profit(income, tolls, corner);
        best = earned > most ? &corner : best;
        most = std::max(most, earned);
    }
    return *best;
}

double SiteMarket::income_under(std::span<const Income> incomes, const Tolls& tolls, Tolls& slack) const {
    slack = limits_;
    double total = 0;
    for (std::size_t i = 0; i < tolls.size(); ++i) total += tolls[i] * limits_[i];
    for (int site = 0; site < rules_->site_count(); ++site) {
        const Stack& best = best_stack(site, incomes[site], tolls);
        total += profit(incomes[site], tolls, best);
        for (std::size_t i = 0; i < slack.size(); ++i) slack[i] -= best.use[i];
    }
    return total;
}

double SiteMarket::best_income(std::span<const Income> incomes, Tolls& tolls) const {
    Tolls slack{};
    double least = income_under(incomes, tolls, slack);
    // Both fleets' tolls together, then each alone. Along a line the bound is convex, with the slack as its slope.
    const std::array<Tolls, 5> directions{{{1, 1, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    for (std::size_t d = 0; d <= toll_count_; ++d) {
        Tolls at = tolls;
        std::ignore = income_under(incomes, at, slack);
        double length = 1e-4;
        double sign = 0;
        bool bracketed = false;
        for (int step = 0; step < 12; ++step) {
            double slope = 0;
            for (std::size_t i = 0; i < at.size(); ++i) slope += directions[d][i] * slack[i];
            if (slope == 0) break;
            bracketed = bracketed || slope * sign > 0;
            length *= bracketed ? 0.5 : 2;
            sign = slope > 0 ? -1 : 1;
            for (std::size_t i = 0; i < at.size(); ++i) at[i] = std::max(0.0, at[i] + sign * length * directions[d][i]);
            if (const double income = income_under(incomes, at, slack); income < least) {
                least = income;
                tolls = at;
            }
        }
    }
    return least;
}

SizeLosses SiteMarket::exclude(std::span<const Income> incomes, const Tolls& tolls, double room, Region& region) const {
    constexpr int most_stacks_to_list = 2000;
    constexpr int none = std::numeric_limits<int>::max();
    SizeLosses losses(region.size());
    for (int site = 0; site < rules_->site_count(); ++site) {
        const Stacks all = region[site];
        std::vector<double>& by_size = losses[site];
        by_size.resize(all.total.high - all.total.low + 1);
        if (std::int64_t{all.bls.high - all.bls.low + 1} * (all.als.high - all.als.low + 1) > most_stacks_to_list)
            continue;
        std::ranges::fill(by_size, unreachable);
        const double best = profit(incomes[site], tolls, best_stack(site, incomes[site], tolls));
        Stacks& kept = region[site] = {{none, 0}, {none, 0}, {none, 0}};
        const auto widen = [](Counts& counts, int count) {
            counts = {std::min(counts.low, count), std::max(counts.high, count)};
        };
        for (Units units{all.bls.low, 0}; units.bls <= all.bls.high; ++units.bls) {
            for (units.als = all.als.low; units.als <= all.als.high; ++units.als) {
                if (!all.contains(units)) continue;
                const double loss = best - profit(incomes[site], tolls, stack(site, units));
                if (loss > room) continue;
                by_size[units.total() - all.total.low] = std::min(by_size[units.total() - all.total.low], loss);
                widen(kept.bls, units.bls);
                widen(kept.als, units.als);
                widen(kept.total, units.total());
            }
        }
        by_size.resize(kept.total.high - all.total.low + 1);
        by_size.erase(by_size.begin(), by_size.begin() + (kept.total.low - all.total.low));
    }
    return losses;
}

}  // namespace ambuplan::detail
