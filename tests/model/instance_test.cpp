#include "ambuplan/instance.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <functional>

#include "ambuplan/error.hpp"
#include "ambuplan/solution.hpp"

namespace ambuplan {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

InstanceData two_sites() {
    InstanceData data{.fleet = {2, 1}};
    data.sites = {{.id = "A", .capacity = 2, .minimum = {0, 1}}, {.id = "B"}};
    data.points = {{"P"}};
    data.travel_minutes = TravelMatrix(2, 1);
    data.travel_minutes(0, 0) = 4;
    data.scenarios = {{{{0, {1, 1}}}, 3}, {{}, 1}};
    return data;
}

TEST(Instance, NamesTheFaultyField) {
    using Data = InstanceData;
    const std::vector<std::pair<std::string, std::function<void(Data&)>>> faults{
        {"fleet.bls is -1", [](Data& d) { d.fleet.bls = -1; }},
        {"on_time_minutes is -2", [](Data& d) { d.on_time_minutes = -2; }},
        {"max_minutes is 5", [](Data& d) { d.max_minutes = 5; }},
        {"weights.null_penalty is -1", [](Data& d) { d.weights.null_penalty = -1; }},
        {"total >= partial >= partial_late", [](Data& d) { d.weights.partial = 0.01; }},
        {"share the id \"A\"", [](Data& d) { d.sites[1].id = "A"; }},
        {"min_als add up to 2", [](Data& d) { d.sites[1].minimum.als = 1; }},
        {"site \"A\" must hold 1", [](Data& d) { d.sites[0].capacity = 0; }},
        {"lat 122",
         [](Data& d) {
             d.sites[0].location = Location{122, 47};
         }},
        {"travel_minutes[1][0]", [](Data& d) { d.travel_minutes(1, 0) = -3; }},
        {"travel_minutes[0][0]", [](Data& d) { d.travel_minutes(0, 0) = std::nan(""); }},
        {"travel_minutes is 2 by 2", [](Data& d) { d.travel_minutes = TravelMatrix(2, 2); }},
        {"scenarios[0].calls[0].point is 1", [](Data& d) { d.scenarios[0].calls[0].point = 1; }},
        {"needs 0 bls and 0 als", [](Data& d) { d.scenarios[0].calls[0].need = {}; }},
        {"scenarios[1].weight is -1", [](Data& d) { d.scenarios[1].weight = -1; }},
        {"scenarios is empty", [](Data& d) { d.scenarios.clear(); }},
    };
    for (const auto& [message, spoil] : faults) {
        Data data = two_sites();
        spoil(data);
        EXPECT_THAT([&] { return Instance(data); }, ThrowsMessage<InputError>(HasSubstr(message)));
    }
}

TEST(Instance, ChecksPlans) {
    const Instance instance(two_sites());
    EXPECT_NO_THROW(instance.check({{1, 1}, {0, 0}}));
    const std::vector<std::pair<std::string, Plan>> faults{{"capacity is 2", {{2, 1}, {0, 0}}},
                                                           {"Place at least 1", {{0, 0}, {0, 1}}},
                                                           {"places 3 bls", {{0, 1}, {3, 0}}},
                                                           {"has 1 entries", {{0, 1}}}};
    for (const auto& fault : faults) {
        EXPECT_THAT([&] { instance.check(fault.second); }, ThrowsMessage<InputError>(HasSubstr(fault.first)));
    }
}

TEST(Instance, OnTimeIncludesItsLimitAndReachExcludesIts) {
    const Instance instance(two_sites());
    EXPECT_TRUE(instance.on_time(10));
    EXPECT_FALSE(instance.on_time(10.01));
    EXPECT_TRUE(instance.in_reach(29.99));
    EXPECT_FALSE(instance.in_reach(30));
    EXPECT_DOUBLE_EQ(instance.probability(0), 0.75);
}

TEST(Solution, GapIsRelativeToTheSizeOfTheObjective) {
    EXPECT_EQ((Solution{.objective = -2, .bound = -1}).gap(), 0.5);
    EXPECT_EQ((Solution{.objective = 0, .bound = 0}).gap(), 0);
    EXPECT_EQ((Solution{.objective = 0, .bound = 1}).gap(), unreachable);
    EXPECT_EQ((Solution{.objective = 1}).gap(), std::nullopt);
}

TEST(Location, OneDegreeOfLatitudeIs111Km) {
    EXPECT_NEAR(distance_km({47, -122}, {48, -122}), 111.195, 1e-3);
}

}  // namespace
}  // namespace ambuplan
