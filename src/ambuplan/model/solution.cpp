#include "ambuplan/solution.hpp"

#include "ambuplan/model/scoring.hpp"

namespace ambuplan {

std::string_view name_of(Status status) {
    constexpr std::array<std::string_view, 5> names{"optimal", "gap_reached", "time_limit", "interrupted", "feasible"};
    return names.at(static_cast<std::size_t>(status));
}

std::optional<double> Solution::gap() const {
    if (!bound) return std::nullopt;
    return detail::gap_between(objective, *bound);
}

std::array<double, coverage_count> coverage_shares(const Instance& instance, const Solution& solution) {
    std::array<double, coverage_count> shares{};
    double calls = 0;
    for (std::size_t s = 0; s < solution.scenarios.size(); ++s) {
        for (const Response& response : solution.scenarios[s]) {
            shares.at(static_cast<std::size_t>(response.coverage)) += instance.probability(s);
            calls += instance.probability(s);
        }
    }
    if (calls > 0) {
        for (double& share : shares) share /= calls;
    }
    return shares;
}

}  // namespace ambuplan
