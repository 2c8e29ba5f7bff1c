#include "ambuplan/solve/coordinator.hpp"

#include <gtest/gtest.h>

#include <string>

#include "ambuplan/model/random.hpp"
#include "ambuplan/solve/search/construct.hpp"

namespace ambuplan::detail {
namespace {

/// Large enough for an annealing cycle to outlast a round.
Instance town_of_calls_for(Units need) {
    constexpr int places = 12;
    Random random(1);
    InstanceData data{.fleet = {12, 8}};
    data.travel_minutes = TravelMatrix(places, places);
    for (int site = 0; site < places; ++site) {
        data.sites.push_back({.id = std::to_string(site)});
        data.points.push_back({std::to_string(site)});
        for (int point = 0; point < places; ++point) data.travel_minutes(site, point) = random.between(5, 25);
    }
    data.scenarios.resize(120);
    for (Scenario& scenario : data.scenarios) {
        for (int call = 0; call < 15; ++call) scenario.calls.push_back({random.below(places), need});
    }
    return Instance(std::move(data));
}

double early_bound(Units need, const SolveOptions& options) {
    const Problem problem(town_of_calls_for(need));
    const PlanRules rules(problem.instance(), options);
    const Stop never = [] { return false; };
    Evaluation start = Evaluator(problem, never).evaluate(construct(problem, rules, {}), {}, 0);
    Coordinator coordinator(problem, rules, std::move(start), options, never, false);
    while (coordinator.work() < 30'000) coordinator.run_round(unreachable);
    return coordinator.bound();
}

TEST(Coordinator, MakesTheBoundWaitOnlyInAHurriedRunOfTeamCalls) {
    const double unhurried = early_bound({2, 1}, {.time_limit = 20});
    EXPECT_GT(early_bound({2, 1}, {.time_limit = 2}), unhurried);
    EXPECT_EQ(early_bound({2, 1}, {.time_limit = 2, .work_limit = 5}), unhurried);
    EXPECT_EQ(early_bound({1, 0}, {.time_limit = 2}), early_bound({1, 0}, {.time_limit = 20}));
}

}  // namespace
}  // namespace ambuplan::detail
