#include "ambuplan/dispatch/problem.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace ambuplan::detail {

Problem::Problem(Instance instance) : instance_(std::move(instance)) {
    group_points();
    count_gains();
}

double Problem::uncontested_gain() const {
    const Units fleet = instance_.fleet();
    double expected = 0;
    for (int s = 0; s < scenario_count(); ++s) {
        Gain sum = 0;
        for (const Task& task : tasks(s)) {
            const Area& area = areas_[task.area];
            Gain best = 0;
            for (const Coverage coverage : served_classes) {
                const Units places = task.places(coverage);
                const bool has_site = !(is_on_time(coverage) ? area.on_time : reaches_[area.reach]).empty();
                if (has_site && places.als <= fleet.als && places.total() <= fleet.total())
                    best = std::max(best, gain(coverage));
            }
            sum += best;
        }
        expected += probability(s) * static_cast<double>(sum);
    }
    return expected;
}

void Problem::group_points() {
    std::map<std::vector<int>, int> reach_ids;
    std::map<std::pair<int, std::vector<int>>, int> area_ids;
    const auto find_area = [&](int point) {
        std::vector<int> on_time;
        std::vector<int> reach;
        const auto minutes = instance_.travel_minutes().to_point(point);
        for (int site = 0; site < site_count(); ++site) {
            if (instance_.on_time(minutes[site])) on_time.push_back(site);
            if (instance_.in_reach(minutes[site])) reach.push_back(site);
        }
        const auto [reach_id, new_reach] = reach_ids.emplace(reach, reaches_.size());
        if (new_reach) reaches_.push_back(reach);
        const auto [area_id, new_area] = area_ids.emplace(std::pair{reach_id->second, on_time}, areas_.size());
        if (new_area) areas_.push_back({on_time, reach_id->second});
        return area_id->second;
    };

    std::vector<int> area_of(instance_.points().size(), -1);
    starts_.push_back(0);
    for (const Scenario& scenario : instance_.scenarios()) {
        int position = 0;
        for (const Call& call : scenario.calls) {
            if (area_of[call.point] < 0) area_of[call.point] = find_area(call.point);
            tasks_.push_back({area_of[call.point], call.need, position++});
        }
        std::sort(tasks_.end() - position, tasks_.end(), [](const Task& a, const Task& b) {
            return std::tuple{a.need.total(), a.need.als, a.call} < std::tuple{b.need.total(), b.need.als, b.call};
        });
        starts_.push_back(tasks_.size());
    }

    area_words_ = (areas_.size() + 63) / 64;
    site_areas_.resize(2 * area_words_ * site_count());
    on_time_areas_.resize(site_count());
    for (std::size_t a = 0; a < areas_.size(); ++a) {
        const std::uint64_t bit = std::uint64_t{1} << (a % 64);
        for (const int site : areas_[a].on_time) site_areas_[2 * site * area_words_ + a / 64] |= bit;
        for (const int site : areas_[a].on_time) on_time_areas_[site].push_back(static_cast<int>(a));
        for (const int site : reaches_[areas_[a].reach]) site_areas_[(2 * site + 1) * area_words_ + a / 64] |= bit;
    }
}

void Problem::count_gains() {
    // Eleven significant digits keep decimal weights exact and leave room to sum ten million calls.
    const Weights& weights = instance_.weights();
    const double largest = weights.total + weights.null_penalty;
    const double unit = largest > 1e-200 ? std::pow(10.0, std::floor(std::log10(largest)) - 10) : 1;
    Gain divisor = 0;
    for (std::size_t c = 0; c + 1 < coverage_count; ++c) {
        const double value = weights.value_of(static_cast<Coverage>(c));
        gains_[c] = std::llround(value / unit) + std::llround(weights.null_penalty / unit);
        divisor = std::gcd(divisor, gains_[c]);
    }
    divisor = std::max<Gain>(divisor, 1);
    for (Gain& gain : gains_) gain /= divisor;
    step_ = unit * static_cast<double>(divisor);

    const std::vector<Scenario>& scenarios = instance_.scenarios();
    const double rounded_penalty = unit * std::round(weights.null_penalty / unit);
    double weight_sum = 0;
    std::int64_t weight_divisor = 0;
    bool whole = true;
    for (int s = 0; s < scenario_count(); ++s) {
        penalty_ += probability(s) * rounded_penalty * static_cast<double>(scenarios[s].calls.size());
        weight_sum += scenarios[s].weight;
        whole = whole && scenarios[s].weight == std::floor(scenarios[s].weight);
        weight_divisor = std::gcd(weight_divisor, std::llround(scenarios[s].weight));
    }
    if (std::ranges::all_of(scenarios, [&](const Scenario& s) { return s.weight == scenarios[0].weight; })) {
        resolution_ = probability(0);
    } else if (whole) {
        resolution_ = static_cast<double>(weight_divisor) / weight_sum;
    }
}

}  // namespace ambuplan::detail
