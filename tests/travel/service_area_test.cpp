#include "ambuplan/travel/service_area.hpp"

#include <gmock/gmock.h>

#include "ambuplan/error.hpp"
#include "ambuplan/travel/candidates.hpp"
#include "ambuplan/travel/road_travel.hpp"
#include "ambuplan/travel/straight_line.hpp"
#include "travel/test_maps.hpp"

namespace ambuplan::detail {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(StraightLine, IsTurnoutPlusTheDetourAtTheSpeed) {
    const auto sites = places_at<Site>({at_metres(0, 0)});
    const auto points = places_at<Point>({at_metres(3000, 4000), at_metres(0, 0)});
    const StraightLine travel({.speed_kmh = 30, .detour = 1.5, .turnout_minutes = 2});
    EXPECT_NEAR(travel.minutes(sites, points)(0, 0), 17, 1e-4);
    EXPECT_EQ(travel.minutes(sites, points)(0, 1), 2);
    EXPECT_THAT(travel.assumptions(), AllOf(HasSubstr("1.5"), HasSubstr("30 km/h"), HasSubstr("2 min")));
}

TEST(StraightLine, NamesAPlaceWithoutCoordinates) {
    EXPECT_THAT([] { return StraightLine().minutes(std::vector<Site>{{"North"}}, places_at<Point>({{}})); },
                ThrowsMessage<InputError>(HasSubstr("\"North\"")));
}

/// One road, and calls on it or far from it.
class OneRoadArea : public ::testing::Test {
protected:
    ServiceArea map_calls(int inside, int outside) {
        for (int call = 0; call < inside + outside; ++call) {
            log.calls.push_back({.time = call, .location = call < outside ? at_metres(0, 9000) : at_metres(10, 10)});
        }
        return map_service_area(travel, rules, stations, log);
    }

    RoadTravel travel{map_of({at_metres(0, 0), at_metres(4000, 0)}, {{{0, 1}}}), "town.osm"};
    AreaRules rules{.cell_metres = 200};
    std::vector<Site> stations = places_at<Site>({at_metres(0, 0)});
    CallLog log;
};

TEST_F(OneRoadArea, AFewCallsOutsideAreCountedAndLeftOut) {
    const ServiceArea area = map_calls(98, 2);
    EXPECT_EQ(area.points.size(), 1);
    EXPECT_EQ(area.point_of_call, std::vector<int>(98, 0));
    ASSERT_EQ(log.calls.size(), 98);
    EXPECT_EQ(log.calls.front().time, 2);
    EXPECT_EQ(log.skipped["outside_map"], 2);
    EXPECT_THAT(area.warnings, ElementsAre(AllOf(HasSubstr("2 of 100 calls"), HasSubstr("town.osm"))));
}

TEST_F(OneRoadArea, ManyCallsOutsideStopTheRun) {
    EXPECT_THAT([&] { return map_calls(90, 10); },
                ThrowsMessage<InputError>(AllOf(HasSubstr("10 of 100 calls"), HasSubstr("--clip-to-map"))));
}

TEST_F(OneRoadArea, ClippingKeepsWhatIsCovered) {
    rules.clip_to_map = true;
    stations.push_back({"far", at_metres(0, 9000)});
    const ServiceArea area = map_calls(10, 90);
    EXPECT_EQ(area.calls_outside, 90);
    EXPECT_EQ(area.sites.size(), 1);
    EXPECT_THAT(area.stations_outside, ElementsAre("far"));
}

TEST_F(OneRoadArea, ClippingCannotLeaveNothing) {
    rules.clip_to_map = true;
    EXPECT_THAT([&] { return map_calls(0, 5); }, ThrowsMessage<InputError>(HasSubstr("Nothing is left")));
}

TEST_F(OneRoadArea, AStationWithFixedUnitsIsNotDroppedUnasked) {
    stations = places_at<Site>(std::vector<Location>(20, at_metres(0, 0)));
    stations[3].location = at_metres(0, 9000);
    EXPECT_THAT(map_calls(5, 0).stations_outside, ElementsAre("3"));
    stations[3].minimum.als = 1;
    EXPECT_THAT([&] { return map_calls(5, 0); }, ThrowsMessage<InputError>(HasSubstr("fixed units")));
}

TEST_F(OneRoadArea, CallsGoToTheNearestGivenPointWithinTheRadius) {
    rules.given_points = places_at<Point>({at_metres(3000, 0), at_metres(300, 0)});
    const ServiceArea area = map_calls(99, 1);
    ASSERT_EQ(area.points.size(), 1);
    EXPECT_EQ(area.points[0].id, "1");
    EXPECT_THAT(area.warnings, ElementsAre(HasSubstr("from every given point")));
}

TEST(Candidates, GoWhereTheySaveMostAndStopWhenNoneHelps) {
    const std::vector<Site> stations{{"post-1", at_metres(0, 0)}};
    const auto points =
        places_at<Point>({at_metres(0, 0), at_metres(5000, 0), at_metres(0, 9000), at_metres(-9000, 0)});
    const auto posts = propose_posts(StraightLine(), stations, points, std::vector<double>{100, 10, 2, 0}, 5);
    ASSERT_EQ(posts.size(), 2);
    EXPECT_EQ(posts[0].id, "post-2");
    EXPECT_EQ(posts[0].location, points[1].location);
    EXPECT_EQ(posts[1].location, points[2].location);
}

}  // namespace
}  // namespace ambuplan::detail
