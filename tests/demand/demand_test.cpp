#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "ambuplan/demand/grid.hpp"
#include "ambuplan/demand/period.hpp"
#include "ambuplan/demand/recorded.hpp"
#include "ambuplan/demand/synthetic.hpp"
#include "ambuplan/demand/windows.hpp"
#include "ambuplan/error.hpp"
#include "ambuplan/model/random.hpp"

namespace ambuplan::detail {
namespace {

using testing::ElementsAre;

constexpr std::int64_t monday = 19'723;

/// Hours after the start of a Monday.
constexpr ClockTime at_hour(double hours) {
    return monday * seconds_per_day + static_cast<ClockTime>(hours * 3600);
}

constexpr TimeSpan hours_from(double begin, double end) {
    return {at_hour(begin), at_hour(end)};
}

std::vector<LoggedCall> town_calls(const TownOptions& options) {
    std::vector<LoggedCall> calls;
    for (const TownCall& call : make_town(options).calls) calls.push_back(call.call);
    return calls;
}

TEST(Grid, MovesACallAtMostHalfADiagonalAnywhereOnEarth) {
    const Grid grid(500);
    Random random(1);
    for (int trial = 0; trial < 5'000; ++trial) {
        const Location at{random.uniform(-72, 72), random.uniform(-179.9, 179.9)};
        const Location centre = grid.point_of(grid.cell_of(at)).location.value_or(Location{});
        ASSERT_LE(distance_km(at, centre), 0.36);
        ASSERT_EQ(grid.cell_of(centre), grid.cell_of(at));
    }
    EXPECT_THROW(Grid(10), InputError);
}

TEST(Grid, GivesPointsThatDoNotDependOnTheOtherCalls) {
    const Grid grid(500);
    const std::vector<LoggedCall> calls = town_calls({.days = 5});
    const GriddedCalls all = aggregate(grid, calls);
    std::set<std::string> ids;
    for (const Point& point : all.points) ids.insert(point.id);
    EXPECT_EQ(ids.size(), all.points.size());
    for (std::size_t i = 0; i < calls.size(); ++i) {
        const Point alone = aggregate(grid, {&calls[i], 1}).points[0];
        ASSERT_EQ(alone.id, all.points[all.point_of_call[i]].id);
        ASSERT_NE(alone.location, calls[i].location);
    }
}

TEST(Period, RunsPastMidnightIntoTheNextDay) {
    const std::vector week{hours_from(0, 168)};
    EXPECT_THAT(Period("Fri, sat", "22-6").within(week), ElementsAre(hours_from(118, 126), hours_from(142, 150)));
    EXPECT_THAT(Period("sun-mon", "").within(week), ElementsAre(hours_from(0, 24), hours_from(144, 168)));
    EXPECT_THAT(Period("sun", "22:30-1").within(week), ElementsAre(hours_from(0, 1), hours_from(166.5, 168)));
    EXPECT_EQ(Period("", "0-24").within(week), week);
    const Period evenings("weekdays", "18-24");
    for (int hour = 0; hour < 168; ++hour) EXPECT_EQ(evenings.contains(at_hour(hour)), hour < 120 && hour % 24 >= 18);
    for (const char* days : {"s", "funday", "mon,", "mon-"}) EXPECT_THROW(Period(days, ""), InputError) << days;
    for (const char* hours : {"18", "6-6", "24-0", "6-25", "a-b", "-3-4"})
        EXPECT_THROW(Period("", hours), InputError) << hours;
}

TEST(Windows, LieWhollyInsideRecordedTimeOnTheChosenDays) {
    const std::vector recorded{hours_from(20, 30), hours_from(40, 100)};
    const std::vector<std::int64_t> days{monday, monday + 1, monday + 3};
    const std::vector<TimeSpan> spans = on_days(recorded, days);
    EXPECT_THAT(spans, ElementsAre(hours_from(20, 30), hours_from(40, 48), hours_from(72, 96)));
    EXPECT_THAT(cut_windows(spans, 7 * 60), ElementsAre(hours_from(20, 27), hours_from(41, 48), hours_from(72, 79),
                                                        hours_from(79, 86), hours_from(86, 93)));
    EXPECT_THROW(static_cast<void>(cut_windows(spans, 25 * 60)), InputError);
    EXPECT_THROW(static_cast<void>(cut_windows(spans, 0)), InputError);
}

TEST(Windows, HoldEachCallOnceAndAreSampledByLoad) {
    const std::vector<LoggedCall> calls = town_calls({.days = 100});
    const GriddedCalls gridded = aggregate(Grid(500), calls);
    const std::vector<TimeSpan> windows = cut_windows(recorded_spans(calls), 60);
    const auto points_in = [&](std::size_t most, std::uint64_t seed) {
        const auto scenarios = make_scenarios(calls, gridded.point_of_call, windows, most, seed);
        EXPECT_EQ(scenarios.size(), std::min<std::size_t>(most, 2'400));
        std::vector<int> points;
        for (const Scenario& scenario : scenarios) {
            for (const Call& call : scenario.calls) points.push_back(call.point);
        }
        return points;
    };
    EXPECT_EQ(points_in(9'999, 1), gridded.point_of_call);
    EXPECT_EQ(points_in(240, 1), points_in(240, 1));
    EXPECT_NE(points_in(240, 1), points_in(240, 2));
    // A plain random sample would be off by about 30 calls.
    for (int seed = 1; seed <= 10; ++seed) EXPECT_NEAR(points_in(240, seed).size(), calls.size() / 10.0, 12);
}

TEST(RecordedSpans, TakeQuietHoursForQuietInAVillageAndACity) {
    for (const double calls_per_day : {1.0, 5.0, 70.0, 1'000.0}) {
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            EXPECT_EQ(recorded_spans(town_calls({60, calls_per_day, seed})).size(), 1) << calls_per_day;
        }
    }
}

TEST(RecordedSpans, LeaveOutWhatIsMissing) {
    std::vector<LoggedCall> calls = town_calls({.days = 30, .calls_per_day = 300});
    for (const TimeSpan lost : {hours_from(0, 12), hours_from(59, 64), hours_from(96, 120), hours_from(240, 600)}) {
        std::erase_if(calls, [&](const LoggedCall& call) { return call.time >= lost.begin && call.time < lost.end; });
    }
    calls.push_back({at_hour(24'000.5)});
    EXPECT_THAT(recorded_spans(calls), ElementsAre(hours_from(12, 59), hours_from(64, 96), hours_from(120, 240),
                                                   hours_from(600, 720), hours_from(24'000, 24'001)));
}

TEST(SampleTown, HasARhythmAndAFewLargeCalls) {
    const std::vector<LoggedCall> calls = town_calls({});
    const auto count_in = [&](const Period& period) {
        return std::ranges::count_if(calls, [&](const LoggedCall& call) { return period.contains(call.time); });
    };
    EXPECT_NEAR(calls.size(), 182 * 70, 400);
    EXPECT_GT(count_in({"", "10-14"}), 2 * count_in({"", "2-6"}));
    const auto several = std::ranges::count_if(calls, [](const LoggedCall& call) { return call.need.total() > 1; });
    EXPECT_NEAR(several, 0.04 * calls.size(), 80);
}

}  // namespace
}  // namespace ambuplan::detail
