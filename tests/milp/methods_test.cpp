#include <gtest/gtest.h>

#include "ambuplan/error.hpp"
#include "ambuplan/lp/milp_solver.hpp"
#include "ambuplan/milp/models.hpp"
#include "support/random_instance.hpp"
#include "support/reference.hpp"

namespace ambuplan {
namespace {

const SolveOptions to_the_end{.time_limit = unreachable, .gap = 0, .threads = 1};

/// One site for each travel time, one point, and one scenario of these calls.
Instance one_point(Units fleet, const std::vector<double>& minutes, const std::vector<Units>& needs) {
    InstanceData data{.fleet = fleet, .points = {{"P"}}, .travel_minutes = TravelMatrix(minutes.size(), 1)};
    for (std::size_t s = 0; s < minutes.size(); ++s) {
        data.sites.push_back({.id = std::to_string(s)});
        data.travel_minutes(s, 0) = minutes[s];
    }
    data.scenarios.emplace_back();
    for (const Units need : needs) data.scenarios[0].calls.push_back({0, need});
    return Instance(data);
}

TEST(Mec, AgreesWithBruteForceAndTheDefaultSolver) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = testing::random_instance(seed, {.sites = 3, .fleet = 2});
        const double best = testing::brute_force_optimum(instance);
        const Solution solution = solve_mec(instance, to_the_end);
        EXPECT_EQ(testing::violation(instance, solution), "");
        EXPECT_EQ(solution.status, Status::optimal);
        EXPECT_NEAR(solution.objective, best, 1e-6);
        EXPECT_NEAR(solve(instance, to_the_end).objective, best, 1e-5);
        // Alone too, since the start and the final dispatch could hide a fault of the model.
        EXPECT_NEAR(detail::solve_milp(detail::mec_model(instance).model()).objective, best, 1e-6);
    }
}

TEST(Mec, ExpressesAnyDispatchAtItsValue) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        const Instance instance = testing::random_instance(seed, {.sites = 6, .calls = 6, .fleet = 5});
        const Solution start = evaluate(instance, testing::random_plan(instance, seed), to_the_end);
        const detail::ExtensiveForm form = detail::mec_model(instance, {.start = &start});
        ASSERT_TRUE(form.model().allows(form.start_values())) << seed;
        EXPECT_NEAR(form.model().objective_of(form.start_values()), start.objective, 1e-9) << seed;
        EXPECT_EQ(form.plan_of(form.start_values()), start.plan);
    }
}

TEST(Mec, GivesAPlanAndAValidBoundHoweverSoonItStops) {
    int cut_short = 0;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const Instance instance = testing::random_instance(seed, {.sites = 3, .fleet = 2});
        const double best = testing::brute_force_optimum(instance);
        for (const SolveOptions& options : {SolveOptions{.time_limit = 1e-9}, SolveOptions{.work_limit = 0},
                                            SolveOptions{.cancelled = [] { return true; }}}) {
            const Solution solution = solve_mec(instance, options);
            EXPECT_EQ(testing::violation(instance, solution), "") << seed;
            EXPECT_GE(solution.bound.value_or(-unreachable), best - 1e-7) << seed;
            cut_short += solution.status == Status::interrupted ? 1 : 0;
        }
    }
    EXPECT_GT(cut_short, 10);
}

TEST(Mec, RefusesWhatItCannotHonour) {
    const Instance instance = one_point({1, 1}, {5}, {{1, 0}});
    EXPECT_THROW((void)solve_mec(instance, {.max_sites = 1}), InputError);
    EXPECT_THROW((void)solve_mec(instance, {.time_limit = -1}), InputError);
    EXPECT_THROW((void)solve_sabc(instance, {}, {.on_time = 0.1, .late = 0.2}), InputError);
    const Instance huge = one_point({1, 1}, std::vector<double>(1000, 5), std::vector<Units>(3000, {1, 0}));
    EXPECT_THROW((void)solve_mec(huge), InputError);
}

/// The counter-examples of docs/paper.md.
TEST(Misprints, FollowTheDefinitions) {
    const auto coverage = [](Units fleet, double minutes, Units need) {
        return solve_mec(one_point(fleet, {minutes}, {need}), to_the_end).scenarios[0][0].coverage;
    };
    EXPECT_EQ(coverage({0, 1}, 5, {1, 1}), Coverage::partial);
    EXPECT_EQ(coverage({1, 1}, 20, {1, 0}), Coverage::total_late);
    EXPECT_EQ(coverage({1, 0}, 5, {2, 0}), Coverage::partial);
    EXPECT_EQ(coverage({0, 1}, 5, {1, 0}), Coverage::total);
    EXPECT_EQ(coverage({2, 0}, 5, {2, 0}), Coverage::total);
    EXPECT_EQ(coverage({1, 0}, 30, {1, 0}), Coverage::none);
    EXPECT_EQ(solve_sabc(one_point({0, 0}, {5, 5}, {{1, 0}})).surrogate.unmet_units, 1);
    EXPECT_EQ(solve_sabc(one_point({0, 1}, {5}, {{1, 0}})).surrogate.on_time_units, 1);
}

TEST(Sabc, OnTheEngineEqualsCbc) {
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = testing::random_instance(seed, {.sites = 5, .points = 6, .calls = 5, .fleet = 4});
        const SurrogateWeights weights = seed % 2 == 0 ? SurrogateWeights{} : SurrogateWeights{1, 0.85};
        const auto [solution, surrogate] = solve_sabc(instance, to_the_end, weights);
        EXPECT_NEAR(surrogate.objective, detail::solve_milp(detail::sabc_model(instance, weights).model()).objective,
                    1e-5);
        EXPECT_EQ(testing::violation(instance, solution), "");
        EXPECT_EQ(solution.status, Status::feasible);
        EXPECT_FALSE(solution.bound);
    }
}

TEST(Feedback, DispatchesTheSurrogatesPlanExactly) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = testing::random_instance(seed);
        const Solution solution = solve_feedback(instance, to_the_end).solution;
        EXPECT_EQ(solution.plan, solve_sabc(instance, to_the_end).solution.plan);
        EXPECT_NEAR(solution.objective, testing::brute_force_objective(instance, solution.plan), 1e-9);
        EXPECT_EQ(testing::violation(instance, solution), "");
        EXPECT_FALSE(solution.bound);
    }
}

TEST(Feedback, CountsUnitsWhereCoverageCountsCalls) {
    // Two on-time units for a call that needs three: 0.7 + 0.7 - 0.01 to the surrogate, one partial to coverage.
    const auto [solution, surrogate] = solve_feedback(one_point({2, 0}, {20, 5}, {{3, 0}}));
    EXPECT_NEAR(surrogate.objective, 1.39, 1e-9);
    EXPECT_EQ(std::tuple(surrogate.on_time_units, surrogate.late_units, surrogate.unmet_units), std::tuple(2, 0, 1));
    EXPECT_NEAR(solution.objective, 0.1, 1e-9);
}

TEST(Feedback, ReturnsAPlanWhenCancelledAtOnce) {
    const Instance instance = testing::random_instance(3, {.sites = 30, .points = 40, .scenarios = 30, .calls = 20});
    const Solution solution = solve_feedback(instance, {.cancelled = [] { return true; }}).solution;
    EXPECT_EQ(solution.status, Status::interrupted);
    EXPECT_EQ(testing::violation(instance, solution), "");
}

}  // namespace
}  // namespace ambuplan
