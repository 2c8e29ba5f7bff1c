#include "ambuplan/model/scoring.hpp"

#include <cmath>

namespace ambuplan::detail {

Coverage coverage_of(const Instance& instance, const Call& call, const std::vector<Sent>& units) {
    int count = 0;
    bool late = false;
    for (const Sent& sent : units) {
        count += sent.count;
        late = late || !instance.on_time(instance.travel_minutes()(sent.site, call.point));
    }
    if (count == 0) return Coverage::none;
    if (count == call.need.total()) return late ? Coverage::total_late : Coverage::total;
    return late ? Coverage::partial_late : Coverage::partial;
}

double objective_of(const Instance& instance, const std::vector<Dispatch>& scenarios) {
    double objective = 0;
    for (std::size_t s = 0; s < scenarios.size(); ++s) {
        double value = 0;
        for (const Response& response : scenarios[s]) value += instance.weights().value_of(response.coverage);
        objective += instance.probability(s) * value;
    }
    return objective;
}

double gap_between(double objective, double bound) {
    // Below this, the difference is rounding in the sums, which matters where the objective is zero.
    constexpr double rounding = 1e-12;
    if (bound - objective <= rounding) return 0;
    return objective == 0 ? unreachable : (bound - objective) / std::abs(objective);
}

}  // namespace ambuplan::detail
