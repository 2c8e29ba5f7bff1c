#include "support/reference.hpp"

#include <algorithm>
#include <cmath>

#include "ambuplan/error.hpp"

namespace ambuplan::testing {
namespace {

struct Received {
    Units units;
    int late = 0;
};

Coverage class_of(const Call& call, const Received& received) {
    if (received.units.total() == 0) return Coverage::none;
    if (received.units.total() == call.need.total()) return received.late > 0 ? Coverage::total_late : Coverage::total;
    return received.late > 0 ? Coverage::partial_late : Coverage::partial;
}

/// Adds units to what a call has received, and says whether the rules allow the result.
bool receive(const Instance& instance, const Call& call, const Sent& sent, Received& received) {
    const double minutes = instance.travel_minutes()(sent.site, call.point);
    received.units[sent.type] += sent.count;
    received.late += minutes > instance.on_time_minutes() ? 1 : 0;
    return minutes < instance.max_minutes() && received.units.bls <= call.need.bls &&
           received.units.total() <= call.need.total();
}

double best_from(const Instance& instance, const Scenario& scenario, std::span<const Sent> units,
                 std::vector<Received>& received) {
    if (units.empty()) {
        double value = 0;
        for (std::size_t c = 0; c < received.size(); ++c) {
            value += instance.weights().value_of(class_of(scenario.calls[c], received[c]));
        }
        return value;
    }
    double best = best_from(instance, scenario, units.subspan(1), received);
    for (std::size_t c = 0; c < received.size(); ++c) {
        const Received before = received[c];
        if (receive(instance, scenario.calls[c], units.front(), received[c])) {
            best = std::max(best, best_from(instance, scenario, units.subspan(1), received));
        }
        received[c] = before;
    }
    return best;
}

void extend(const Instance& instance, Plan& plan, Units left, const std::function<void(const Plan&)>& visit) {
    if (plan.size() == instance.sites().size()) return visit(plan);
    const Site& site = instance.sites()[plan.size()];
    for (int bls = site.minimum.bls; bls <= left.bls; ++bls) {
        for (int als = site.minimum.als; als <= left.als && bls + als <= site.capacity.value_or(bls + als); ++als) {
            plan.push_back({bls, als});
            extend(instance, plan, {left.bls - bls, left.als - als}, visit);
            plan.pop_back();
        }
    }
}

}  // namespace

double brute_force_dispatch(const Instance& instance, const Scenario& scenario, const Plan& plan) {
    std::vector<Sent> units;
    for (std::size_t site = 0; site < plan.size(); ++site) {
        for (const UnitType type : unit_types) {
            units.insert(units.end(), plan[site][type], {static_cast<int>(site), type, 1});
        }
    }
    std::vector<Received> received(scenario.calls.size());
    return best_from(instance, scenario, units, received);
}

double brute_force_objective(const Instance& instance, const Plan& plan) {
    double objective = 0;
    for (std::size_t s = 0; s < instance.scenarios().size(); ++s) {
        objective += instance.probability(s) * brute_force_dispatch(instance, instance.scenarios()[s], plan);
    }
    return objective;
}

void for_each_plan(const Instance& instance, const std::function<void(const Plan&)>& visit) {
    Plan plan;
    extend(instance, plan, instance.fleet(), visit);
}

double brute_force_optimum(const Instance& instance) {
    double best = -unreachable;
    for_each_plan(instance, [&](const Plan& plan) { best = std::max(best, brute_force_objective(instance, plan)); });
    return best;
}

std::string violation(const Instance& instance, const Solution& solution) {
    try {
        instance.check(solution.plan);
    } catch (const InputError& error) {
        return error.what();
    }
    if (solution.scenarios.size() != instance.scenarios().size()) return "the number of scenarios differs";
    double objective = 0;
    for (std::size_t s = 0; s < solution.scenarios.size(); ++s) {
        const std::vector<Call>& calls = instance.scenarios()[s].calls;
        if (solution.scenarios[s].size() != calls.size()) return "the number of calls differs";
        Plan left = solution.plan;
        for (std::size_t c = 0; c < calls.size(); ++c) {
            Received received;
            for (const Sent& sent : solution.scenarios[s][c].units) {
                if (sent.count <= 0 || !receive(instance, calls[c], sent, received)) return "a unit may not go";
                if ((left[sent.site][sent.type] -= sent.count) < 0) return "a site sends units it lacks";
            }
            if (class_of(calls[c], received) != solution.scenarios[s][c].coverage) return "a class is wrong";
            objective += instance.probability(s) * instance.weights().value_of(class_of(calls[c], received));
        }
    }
    if (std::abs(objective - solution.objective) > 1e-9) return "the objective is wrong";
    if (solution.bound.value_or(objective) < objective - 1e-9) return "the bound is below the objective";
    return "";
}

}  // namespace ambuplan::testing
