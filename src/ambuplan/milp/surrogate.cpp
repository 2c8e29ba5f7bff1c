#include <algorithm>
#include <utility>

#include "ambuplan/milp/models.hpp"
#include "ambuplan/milp/stages.hpp"
#include "ambuplan/model/scoring.hpp"

namespace ambuplan::detail {
namespace {

/// SABC is MEC with every call split into calls for one unit, so the same engine solves it.
Instance single_unit_instance(const Instance& instance, const SurrogateWeights& weights) {
    InstanceData data = instance.data();
    data.weights = {weights.on_time, weights.late, weights.late, weights.late, data.weights.null_penalty};
    for (Scenario& scenario : data.scenarios) {
        std::vector<Call> singles;
        for (const Call& call : scenario.calls) {
            singles.insert(singles.end(), call.need.bls, {call.point, {1, 0}});
            singles.insert(singles.end(), call.need.als, {call.point, {0, 1}});
        }
        scenario.calls = std::move(singles);
    }
    return Instance(std::move(data));
}

void merge_sent(std::vector<Sent>& units, const Sent& more) {
    const auto same = [&](const Sent& sent) { return sent.site == more.site && sent.type == more.type; };
    if (const auto found = std::ranges::find_if(units, same); found != units.end()) {
        found->count += more.count;
    } else {
        units.push_back(more);
    }
}

/// Gathers the single-unit responses back into the instance's calls, and scores those by coverage.
SurrogateSolution rejoined(const Instance& instance, const Solution& singles, const SurrogateWeights& weights) {
    Surrogate surrogate{weights, singles.status, singles.objective, singles.bound};
    Solution solution{.plan = singles.plan};
    for (std::size_t s = 0; s < singles.scenarios.size(); ++s) {
        auto single = singles.scenarios[s].begin();
        Dispatch& dispatch = solution.scenarios.emplace_back();
        for (const Call& call : instance.scenarios()[s].calls) {
            Response& response = dispatch.emplace_back();
            for (int unit = 0; unit < call.need.total(); ++unit, ++single) {
                for (const Sent& sent : single->units) merge_sent(response.units, sent);
                ++(single->coverage == Coverage::total  ? surrogate.on_time_units
                   : single->coverage == Coverage::none ? surrogate.unmet_units
                                                        : surrogate.late_units);
            }
            response.coverage = coverage_of(instance, call, response.units);
        }
    }
    solution.objective = objective_of(instance, solution.scenarios);
    // What is proven about the surrogate proves nothing about coverage.
    const bool cut_short = singles.status == Status::time_limit || singles.status == Status::interrupted;
    solution.status = cut_short ? singles.status : Status::feasible;
    return {std::move(solution), surrogate};
}

SurrogateSolution solve_surrogate(const Instance& instance, SolveOptions options, const SurrogateWeights& weights,
                                  double time_share) {
    const Stages stages(options);
    check_surrogate_weights(weights);
    const Instance singles = single_unit_instance(instance, weights);
    // Rejoining takes longer than splitting did, as it allocates for every call. An invalid limit stays invalid.
    const double seconds = time_share * options.time_limit;
    options.time_limit = std::max(seconds - 4 * stages.elapsed(), seconds / 2);
    return rejoined(instance, solve(singles, options), weights);
}

double dispatch_value(const Weights& weights, const Dispatch& dispatch) {
    double value = 0;
    for (const Response& response : dispatch) value += weights.value_of(response.coverage);
    return value;
}

}  // namespace
}  // namespace ambuplan::detail

namespace ambuplan {

SurrogateSolution solve_sabc(const Instance& instance, const SolveOptions& options, const SurrogateWeights& weights) {
    return detail::solve_surrogate(instance, options, weights, 1);
}

SurrogateSolution solve_feedback(const Instance& instance, const SolveOptions& options,
                                 const SurrogateWeights& weights) {
    constexpr double surrogate_share = 0.75;
    const detail::Stages stages(options);
    SurrogateSolution result = detail::solve_surrogate(instance, options, weights, surrogate_share);
    Solution& solution = result.solution;
    Solution exact = stages.dispatch(instance, solution.plan, stages.left());
    for (std::size_t s = 0; s < exact.scenarios.size(); ++s) {
        // Where the clock cut a scenario short, the surrogate's own dispatch may be the better one.
        const double loss = detail::dispatch_value(instance.weights(), solution.scenarios[s]) -
                            detail::dispatch_value(instance.weights(), exact.scenarios[s]);
        if (exact.status == Status::feasible || loss <= 0) solution.scenarios[s] = std::move(exact.scenarios[s]);
    }
    solution.objective = detail::objective_of(instance, solution.scenarios);
    if (solution.status != Status::interrupted && exact.status != Status::feasible) solution.status = exact.status;
    return result;
}

}  // namespace ambuplan
