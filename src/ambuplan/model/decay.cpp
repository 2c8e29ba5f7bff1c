#include "ambuplan/model/decay.hpp"

namespace ambuplan::detail {

double Decay::benefit(double minutes) const {
    if (minutes <= full_minutes) return 1;
    if (minutes >= zero_minutes) return 0;
    return 1 - (minutes - full_minutes) / (zero_minutes - full_minutes);
}

UnitMeans unit_means(const Instance& instance, const Solution& solution, const Decay& decay) {
    double units = 0;
    double minutes = 0;
    double benefit = 0;
    for (std::size_t s = 0; s < solution.scenarios.size(); ++s) {
        const std::vector<Call>& calls = instance.scenarios()[s].calls;
        for (std::size_t c = 0; c < calls.size(); ++c) {
            for (const Sent& sent : solution.scenarios[s][c].units) {
                const double weight = instance.probability(s) * sent.count;
                const double travel = instance.travel_minutes()(sent.site, calls[c].point);
                units += weight;
                minutes += weight * travel;
                benefit += weight * decay.benefit(travel);
            }
        }
    }
    if (units == 0) return {};
    return {minutes / units, decay.is_defined() ? std::optional(benefit / units) : std::nullopt};
}

}  // namespace ambuplan::detail
