#include "ambuplan/dispatch/dispatcher.hpp"

#include <gtest/gtest.h>

#include "ambuplan/dispatch/class_search.hpp"
#include "ambuplan/dispatch/nearest_units.hpp"
#include "ambuplan/dispatch/packing_search.hpp"
#include "ambuplan/dispatch/unit_set.hpp"
#include "ambuplan/model/scoring.hpp"
#include "support/random_instance.hpp"
#include "support/reference.hpp"

namespace ambuplan::detail {
namespace {

using testing::random_instance;
using testing::random_plan;

constexpr testing::Sizes crowded{.sites = 8, .points = 12, .scenarios = 1, .calls = 16, .fleet = 9, .need = 2};

template <template <class> class Search, class Set>
Verdict verdict_of(const Problem& problem, const Plan& plan, const Effort& effort = {}) {
    Roster<Set> roster(problem);
    roster.assign(plan);
    const auto tasks = problem.tasks(0);
    Verdict verdict{std::vector(tasks.size(), Coverage::none), 0, std::numeric_limits<Gain>::max()};
    Search<Set>(problem).run(roster, tasks, effort, verdict);
    return verdict;
}

Solution dispatched(const Instance& instance, const Plan& plan) {
    const Problem problem(instance);
    const auto dispatcher = Dispatcher::create(problem);
    NearestUnits nearest(problem);
    dispatcher->set_plan(plan);
    nearest.set_plan(plan);
    Solution solution{.plan = plan};
    for (int s = 0; s < problem.scenario_count(); ++s) {
        Verdict verdict;
        dispatcher->dispatch(s, {}, verdict);
        nearest.assign(s, verdict.classes);
        solution.scenarios.push_back(nearest.responses());
    }
    solution.objective = objective_of(instance, solution.scenarios);
    return solution;
}

/// One scenario, with a point for each call.
Instance one_scenario(const std::vector<std::vector<double>>& minutes, const std::vector<Units>& needs, Units fleet) {
    InstanceData data{.fleet = fleet};
    data.travel_minutes = TravelMatrix(minutes.size(), needs.size());
    data.scenarios.emplace_back();
    for (std::size_t s = 0; s < minutes.size(); ++s) data.sites.push_back({"S" + std::to_string(s)});
    for (std::size_t p = 0; p < needs.size(); ++p) {
        data.points.push_back({"P" + std::to_string(p)});
        data.scenarios[0].calls.push_back({static_cast<int>(p), needs[p]});
        for (std::size_t s = 0; s < minutes.size(); ++s) data.travel_minutes(s, p) = minutes[s][p];
    }
    return Instance(data);
}

TEST(Dispatcher, EqualsBruteForce) {
    for (std::uint64_t seed = 0; seed < 5000; ++seed) {
        const Instance instance = random_instance(seed, {.calls = 5});
        const Plan plan = random_plan(instance, seed);
        const Solution solution = dispatched(instance, plan);
        ASSERT_EQ(testing::violation(instance, solution), "") << "seed " << seed;
        ASSERT_NEAR(solution.objective, testing::brute_force_objective(instance, plan), 1e-9) << "seed " << seed;
    }
}

TEST(PackingSearch, EqualsBruteForce) {
    for (std::uint64_t seed = 0; seed < 3000; ++seed) {
        const Problem problem(random_instance(seed, {.scenarios = 1, .calls = 5, .fleet = 4}));
        const Plan plan = random_plan(problem.instance(), seed);
        const Verdict verdict = verdict_of<PackingSearch, UnitSet<1>>(problem, plan);
        ASSERT_TRUE(verdict.exact());
        ASSERT_NEAR(problem.objective(static_cast<double>(verdict.gain)),
                    testing::brute_force_objective(problem.instance(), plan), 1e-9)
            << "seed " << seed;
    }
}

TEST(PackingSearch, AgreesWithMatchingOnCrowdedScenarios) {
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        const Problem problem(random_instance(seed, crowded));
        const Plan plan = random_plan(problem.instance(), seed);
        ASSERT_EQ((verdict_of<PackingSearch, UnitSet<1>>(problem, plan).gain),
                  (verdict_of<ClassSearch, UnitSet<1>>(problem, plan).gain))
            << "seed " << seed;
    }
}

TEST(Dispatcher, BracketsTheOptimumWhenCutShort) {
    int cut_short = 0;
    for (std::uint64_t seed = 0; seed < 600; ++seed) {
        const Problem problem(random_instance(seed, crowded));
        const Plan plan = random_plan(problem.instance(), seed);
        const Gain best = verdict_of<PackingSearch, UnitSet<1>>(problem, plan).gain;
        for (const Verdict& early : {verdict_of<PackingSearch, UnitSet<1>>(problem, plan, {.nodes = 0}),
                                     verdict_of<ClassSearch, UnitSet<1>>(problem, plan, {.nodes = 0})}) {
            ASSERT_LE(early.gain, best) << "seed " << seed;
            ASSERT_GE(early.ceiling, best) << "seed " << seed;
            cut_short += early.exact() ? 0 : 1;
        }
    }
    EXPECT_GT(cut_short, 50);
}

TEST(Dispatcher, GivesTheSameGainWithSetsOfSeveralWords) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const Problem problem(
            random_instance(seed, {.sites = 40, .points = 40, .scenarios = 1, .calls = 200, .fleet = 95, .need = 0}));
        const Plan plan = random_plan(problem.instance(), seed);
        const Gain gain = verdict_of<ClassSearch, UnitSet<3>>(problem, plan).gain;
        ASSERT_EQ((verdict_of<ClassSearch, UnitSet<0>>(problem, plan).gain), gain);
        ASSERT_NEAR(dispatched(problem.instance(), plan).objective, problem.objective(static_cast<double>(gain)), 1e-8);
    }
}

TEST(Dispatcher, HasNoCapOnUnits) {
    const Instance instance = one_scenario({{1, 20}, {20, 1}}, {{700, 0}, {300, 300}}, {1000, 300});
    EXPECT_DOUBLE_EQ(dispatched(instance, {{700, 0}, {300, 300}}).objective, 1.3);
    EXPECT_DOUBLE_EQ(dispatched(instance, {{701, 0}, {299, 300}}).objective, 0.85);
}

TEST(NearestUnits, ServesTheNearerOfTwoEqualCalls) {
    const Dispatch dispatch = dispatched(one_scenario({{8, 2}}, {{1, 0}, {1, 0}}, {1, 0}), {{1, 0}}).scenarios[0];
    EXPECT_EQ(dispatch[0].coverage, Coverage::none);
    EXPECT_EQ(dispatch[1].coverage, Coverage::total);
}

TEST(NearestUnits, NeverSendsAFarUnitWhileANearerSuitableOneIsIdle) {
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
        const Instance instance = random_instance(seed, crowded);
        Plan idle = random_plan(instance, seed);
        const Dispatch dispatch = dispatched(instance, idle).scenarios[0];
        for (const Response& response : dispatch) {
            for (const Sent& sent : response.units) idle[sent.site][sent.type] -= sent.count;
        }
        for (std::size_t c = 0; c < dispatch.size(); ++c) {
            const auto minutes = instance.travel_minutes().to_point(instance.scenarios()[0].calls[c].point);
            for (const Sent& sent : dispatch[c].units) {
                for (std::size_t site = 0; site < idle.size(); ++site) {
                    const bool suits = idle[site].als > 0 || idle[site][sent.type] > 0;
                    ASSERT_FALSE(suits && minutes[site] < minutes[sent.site]) << "seed " << seed;
                }
            }
        }
    }
}

TEST(Roster, MovingAUnitEqualsStartingAfresh) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        const Problem problem(random_instance(seed, crowded));
        Plan plan = random_plan(problem.instance(), seed);
        Roster<UnitSet<1>> moved(problem);
        moved.assign(plan);
        for (int unit = 0; unit < moved.size(); ++unit) {
            const int site = static_cast<int>((seed + unit) % plan.size());
            --plan[moved.site_of(unit)][moved.type_of(unit)];
            ++plan[site][moved.type_of(unit)];
            moved.move(unit, site);
        }
        Roster<UnitSet<1>> fresh(problem);
        fresh.assign(plan);
        for (int key = 0; key < 4 * std::ssize(problem.areas()); ++key) {
            ASSERT_EQ(moved.suited(key).count(), fresh.suited(key).count()) << "seed " << seed;
        }
    }
}

}  // namespace
}  // namespace ambuplan::detail
