#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>

#include "ambuplan/assess/baselines.hpp"
#include "ambuplan/assess/refine.hpp"
#include "ambuplan/model/text.hpp"
#include "assess/random_service.hpp"
#include "support/reference.hpp"

namespace ambuplan::detail {
namespace {

bool never() {
    return false;
}

/// Five sites with capacities and minimums, and room for the fleet.
struct SmallCase {
    explicit SmallCase(std::uint64_t seed) : random(seed), geography(random_geography(random, 5, 8)) {
        fleet = {random.between(1, 2), random.between(1, 2)};
        for (Site& site : sites) {
            if (random.chance(0.5)) site.capacity = 1;
        }
        if (random.chance(0.3)) sites[0].minimum.bls = 1;
    }

    /// Over every plan of the whole fleet that the rules allow.
    template <class Value>
    [[nodiscard]] double best(const PlacementRules& rules, Value value) const {
        const Instance instance(
            {.fleet = fleet, .sites = sites, .points = {{"p"}}, .travel_minutes = {5, 1}, .scenarios = {{}}});
        double most = -unreachable;
        testing::for_each_plan(instance, [&](const Plan& plan) {
            if (fleet_of(plan) == fleet && rules.allow(plan)) most = std::max(most, value(plan));
        });
        return most;
    }

    Random random;
    Geography geography;
    std::vector<Site> sites = plain_sites(5);
    Units fleet;
};

double nearest_unit_minutes(const Geography& geography, const Demand& demand, const Plan& plan) {
    double sum = 0;
    for (std::size_t point = 0; point < geography.points(); ++point) {
        std::array nearest{unreachable, unreachable};
        for (std::size_t site = 0; site < plan.size(); ++site) {
            if (plan[site].total() > 0) nearest[0] = std::min(nearest[0], geography.minutes(site, point));
            if (plan[site].als > 0) nearest[1] = std::min(nearest[1], geography.minutes(site, point));
        }
        sum += demand[0][point] * nearest[0] + (demand[1][point] > 0 ? demand[1][point] * nearest[1] : 0);
    }
    return sum;
}

double expected_cover(const Geography& geography, const Demand& demand, std::array<double, 2> busy, const Plan& plan) {
    double sum = 0;
    for (std::size_t point = 0; point < geography.points(); ++point) {
        Plan in_reach;
        for (std::size_t site = 0; site < plan.size(); ++site) {
            if (geography.on_time(geography.minutes(site, point))) in_reach.push_back(plan[site]);
        }
        sum += demand[0][point] * (1 - std::pow(busy[0], fleet_of(in_reach).total())) +
               demand[1][point] * (1 - std::pow(busy[1], fleet_of(in_reach).als));
    }
    return sum;
}

TEST(Baselines, EqualBruteForceForTwoTiersWithCapacitiesAndMinimums) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SmallCase small(seed);
        const PlacementRules rules{small.sites};
        const Demand demand = demand_of(random_calls(small.random, 50, 8, 30), 8);
        const auto closeness = [&](const Plan& plan) { return -nearest_unit_minutes(small.geography, demand, plan); };
        const auto cover = [&](const Plan& plan) { return expected_cover(small.geography, demand, {0.3, 0.5}, plan); };
        const Baseline median = p_median(small.geography, small.sites, small.fleet, demand, never);
        const Baseline covering = mexclp(small.geography, small.sites, small.fleet, demand, {0.3, 0.5}, never);
        for (const Baseline& baseline : {median, covering}) {
            EXPECT_TRUE(baseline.optimal && rules.allow(baseline.plan) && fleet_of(baseline.plan) == small.fleet)
                << seed;
        }
        EXPECT_NEAR(closeness(median.plan), small.best(rules, closeness), 1e-4) << seed;
        EXPECT_NEAR(cover(covering.plan), small.best(rules, cover), 1e-4) << seed;
    }
}

TEST(Baselines, SpareUnitsOfThePMedianBackUpTheBusiestSite) {
    const Geography geography(matrix_of({{1, 9, 9}, {9, 1, 9}, {9, 9, 1}}), 5);
    const Demand demand{std::vector<double>{1, 50, 1}, std::vector<double>(3)};
    EXPECT_EQ(p_median(geography, plain_sites(3), {4, 0}, demand, never).plan, (Plan{{1, 0}, {2, 0}, {1, 0}}));
}

TEST(Baselines, ThePMedianReachesAnIsland) {
    const Geography geography(matrix_of({{1, 4, unreachable}, {4, 1, unreachable}, {20, 20, 1}}), 5);
    const Demand demand{std::vector<double>{5, 4, 1}, std::vector<double>(3)};
    EXPECT_EQ(p_median(geography, plain_sites(3), {2, 0}, demand, never).plan, (Plan{{1, 0}, {}, {1, 0}}));
}

TEST(Baselines, AStoppedRunGivesAWholePlanThatIsNotCalledOptimal) {
    SmallCase small(1);
    const Demand demand = demand_of(random_calls(small.random, 50, 8, 30), 8);
    const Baseline median = p_median(small.geography, small.sites, small.fleet, demand, [] { return true; });
    EXPECT_FALSE(median.optimal);
    EXPECT_EQ(fleet_of(median.plan), small.fleet);
}

/// Beside the checkout, which holds the build that the tests run in.
std::filesystem::path shared_data() {
    std::filesystem::path above = std::filesystem::current_path();
    while (above.has_relative_path() && !std::filesystem::exists(above / "shared/data")) above = above.parent_path();
    return above / "shared/data";
}

TEST(Baselines, GiveSpoptsOptimaInSanFrancisco) {
    std::ifstream file(shared_data() / "spopt/SF_network_distance_candidateStore_16_censusTract_205_new.csv");
    if (!file) GTEST_SKIP() << "needs ../shared";
    TravelMatrix metres(16, 205);
    Demand people{std::vector<double>(205), std::vector<double>(205)};
    std::map<std::string, std::size_t> sites;
    std::map<std::string, std::size_t> tracts;
    std::string line;
    for (std::getline(file, line); std::getline(file, line);) {
        const auto cells = split(line, ',');
        const std::size_t site = sites.emplace(cells[1], sites.size()).first->second;
        const std::size_t tract = tracts.emplace(cells[2], tracts.size()).first->second;
        metres(site, tract) = std::stod(std::string(cells[0]));
        people[0][tract] = std::stod(std::string(cells[3]));
    }
    const Geography geography(metres, 5000);
    const Baseline median = p_median(geography, plain_sites(16), {4, 0}, people, never);
    EXPECT_TRUE(median.optimal);
    EXPECT_NEAR(nearest_unit_minutes(geography, people, median.plan), 2'848'268'129.71, 0.01);
    // With no unit ever busy, MEXCLP is maximal covering.
    const Baseline covering = mexclp(geography, plain_sites(16), {4, 0}, people, {0, 0}, never);
    EXPECT_EQ(expected_cover(geography, people, {0, 0}, covering.plan), 875'247);
}

TEST(Moves, PairNearSitesAndListAChangeOfFleetApart) {
    std::vector<Site> sites = plain_sites(4);
    for (int site = 0; site < 4; ++site) sites[site].location = Location{0, 1.0 * site};
    const Plan today{{1, 1}, {}, {}, {2, 0}};
    const Plan next{{}, {1, 0}, {3, 0}, {}};
    std::vector<std::tuple<UnitType, int, int, int>> moves;
    for (const Relocation& move : relocations(sites, today, next)) {
        moves.emplace_back(move.type, move.from.value_or(-1), move.to.value_or(-1), move.count);
    }
    EXPECT_THAT(moves, ::testing::UnorderedElementsAre(
                           std::tuple(UnitType::bls, 0, 1, 1), std::tuple(UnitType::bls, 3, 2, 2),
                           std::tuple(UnitType::bls, -1, 2, 1), std::tuple(UnitType::als, 0, -1, 1)));
    EXPECT_TRUE((PlacementRules{sites, MoveLimit{today, 3}, 2}.allow(next)));
    EXPECT_FALSE((PlacementRules{sites, MoveLimit{today, 2}}.allow(next)));
    EXPECT_FALSE((PlacementRules{sites, std::nullopt, 1}.allow(next)));
}

TEST(ReplaySearch, FindsTheBestPlanThatTheRulesAllowInSmallCases) {
    for (std::uint64_t seed = 0; seed < 15; ++seed) {
        SmallCase small(seed);
        const ReplayCalls calls = random_calls(small.random, 200, 8, 40);
        const Plan start = p_median(small.geography, small.sites, small.fleet, demand_of(calls, 8), never).plan;
        PlacementRules rules{small.sites};
        if (seed % 3 == 1) rules.move_limit = {start, 1};
        if (seed % 3 == 2)
            rules.max_sites = std::ranges::count_if(start, [](Units units) { return units.total() > 0; });
        Judge judge(small.geography, {}, 0);
        const Plan found = ReplaySearch(judge, rules, calls, std::nullopt, seed, never).best_from({start}, 10'000'000);
        const auto value = [&](const Plan& plan) { return judge.marks(plan, calls).value; };
        EXPECT_TRUE(rules.allow(found)) << seed;
        EXPECT_EQ(value(found), small.best(rules, value)) << seed;
    }
}

/// Two towns that only their own site reaches on time, and a call every two hours at the given points in turn.
struct TwoTowns {
    [[nodiscard]] Refinement refined(const ReplayCalls& calls, const Plan& start,
                                     std::optional<double> floor = {}) const {
        Judge judge(geography, {}, 2);
        return refine(judge, {sites}, calls, {start}, {floor, 1'000'000, 1, never});
    }

    static ReplayCalls calls_at(int days, const std::vector<int>& points, double busy = 10) {
        ReplayCalls calls;
        for (int call = 0; call < 12 * days; ++call) {
            const int point = points[call % points.size()];
            calls.push_back({120.0 * call, busy, {1, 0}, point, point});
        }
        return calls;
    }

    Geography geography{matrix_of({{1, 9}, {9, 1}}), 5};
    std::vector<Site> sites = plain_sites(2);
};

TEST(Refine, KeepsAPlanThatAlsoWinsOnTheCheckDays) {
    const Refinement result = TwoTowns().refined(TwoTowns::calls_at(8, {1}), {{1, 0}, {}});
    EXPECT_EQ(result.outcome, RefineOutcome::kept);
    EXPECT_EQ(result.plan, (Plan{{}, {1, 0}}));
    EXPECT_EQ(result.check_days, 2);
}

TEST(Refine, RejectsAPlanThatWinsOnlyWhereItSearched) {
    // Each of four days in turn is the odd one out. That is the check day once.
    int rejected = 0;
    for (int odd = 0; odd < 4; ++odd) {
        ReplayCalls calls = TwoTowns::calls_at(4, {1});
        for (ReplayCall& call : calls) call.point = call.day() == odd ? 0 : 1;
        const Refinement result = TwoTowns().refined(calls, {{1, 0}, {}});
        if (result.outcome == RefineOutcome::rejected && result.plan[0].bls == 1) ++rejected;
    }
    EXPECT_EQ(rejected, 1);
}

TEST(Refine, LeavesThePlanWhereNoDayIsLeftToCheckIt) {
    const Refinement result = TwoTowns().refined(TwoTowns::calls_at(3, {1}), {{1, 0}, {}});
    EXPECT_EQ(result.outcome, RefineOutcome::too_few_days);
    EXPECT_EQ(result.plan, (Plan{{1, 0}, {}}));
}

TEST(Refine, GivesUpCoverageToMeetAZoneFloor) {
    // Every job overlaps the next call, so the large town does best with both units.
    std::vector<int> points(12);
    points.back() = 1;
    const ReplayCalls calls = TwoTowns::calls_at(8, points, 130);
    const Plan both_in_large_town{{2, 0}, {}};
    EXPECT_EQ(TwoTowns().refined(calls, both_in_large_town).outcome, RefineOutcome::no_better_plan);
    const Refinement fair = TwoTowns().refined(calls, both_in_large_town, 0.3);
    EXPECT_EQ(fair.outcome, RefineOutcome::kept_for_floor);
    EXPECT_EQ(fair.plan, (Plan{{1, 0}, {1, 0}}));
}

}  // namespace
}  // namespace ambuplan::detail
