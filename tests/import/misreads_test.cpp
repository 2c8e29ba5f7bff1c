// Logs and lists that would give a wrong plan without a word.
#include <fmt/core.h>

#include <functional>

#include "ambuplan/import/log/stations.hpp"
#include "import/log_helpers.hpp"
#include "support/scratch.hpp"

namespace ambuplan::detail {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

std::string rows_from(const std::string& header, int count, const std::function<std::string(int)>& row) {
    std::string text = header + '\n';
    for (int i = 0; i < count; ++i) text += row(i) + '\n';
    return text;
}

/// Ten calls a day from 1 March 2024, each at a place of its own.
std::string nth_time(int call) {
    return time_text(1'709'251'200 + 60 + ClockTime{8'640} * call);
}

std::string nth_place(int call) {
    return fmt::format("{:.4f},{:.4f}", 47.6 + call * 1e-4, -122.3 - call % 17 * 1e-3);
}

TEST(Layouts, OfDatesAndTimesGiveOneMoment) {
    for (const char* text : {"Day,Month,Year,Time,lat,lon\n13,3,2024,14:45,47.6,-122.3",
                             "Jahr,Monat,Tag,Uhrzeit,lat,lon\n24,Mär,13,14:45,47.6,-122.3",
                             "year,month,day,hour,minute,lat,lon\n2024,3,13,14,45,47.6,-122.3",
                             "call_date,call_hour,lat,lon\n2024-03-13,14.75,47.6,-122.3",
                             "INC_DATE,ALARM,lat,lon\n03132024,031320241445,47.6,-122.3",
                             "ALARM,lat,lon\n31320241445,47.6,-122.3", "Date,Time,lat,lon\n13032024,1445,47.6,-122.3",
                             "time,latitude,longitude\n2024-03-13 14:45,47600000,-122300000",
                             "time,latitude,longitude\n2024-03-13 14:45,476000000,-1223000000"}) {
        std::vector<LoggedCall> calls;
        ASSERT_EQ(reader_refusal([&] { calls = log_of(text).calls; }), "accepted") << text;
        EXPECT_EQ(time_text(calls[0].time), "2024-03-13 14:45:00") << text;
        EXPECT_EQ(calls[0].location, (Location{47.6, -122.3})) << text;
    }
    EXPECT_THAT(log_refusal("time,latitude,longitude\n2024-03-13 14:45,13800000,3100000"), HasSubstr("--crs"));
}

TEST(DaylightSaving, ChangesTheClockAndNotTheTimeBetweenCalls) {
    const auto check = [](const char* first, const char* second, const std::string& zone, const char* second_reads) {
        const CallLog log =
            log_of(fmt::format("time,lat,lon\n{},47.6,-122.3\n{},47.6,-122.3", second, first), {.timezone = zone});
        EXPECT_EQ(log.calls[1].steady_time() - log.calls[0].steady_time(), 35 * 60) << first;
        EXPECT_EQ(time_text(log.calls[1].time).substr(11, 5), second_reads) << first;
        EXPECT_EQ(log.calls[0].clock_shift, 0);
    };
    check("2024-11-03T05:50Z", "2024-11-03T06:25Z", "America/New_York", "01:25");
    check("2024-03-10T06:50Z", "2024-03-10T07:25Z", "America/New_York", "03:25");
    check("2024-11-03T01:50-04:00", "2024-11-03T01:25-05:00", "", "01:25");
    check("2024-11-03 01:50 EDT", "2024-11-03 01:25 EST", "", "01:25");
    check("2024-11-03T01:50-04:00", "2024-11-03T02:25Z", "", "02:25");  // Not daylight saving, so taken as written.
}

TEST(RowsPerUnit, AreMergedWhereTheyAreManyAndClose) {
    const std::string per_unit = rows_from("incident_number,unit,received,lat,lon", 120, [](int row) {
        // The numbers start again after 40 calls.
        return fmt::format("{},M{},{},{}", row / 2 % 40, row % 2,
                           nth_time(row / 2).replace(18, 1, row % 2 == 0 ? "0" : "9"), nth_place(row / 2));
    });
    const CallLog log = log_of(per_unit);
    EXPECT_EQ(log.calls.size(), 60);
    EXPECT_EQ(log.runs.size(), 120);
    EXPECT_THAT(log.notes, Contains(HasSubstr(R"(share "incident_number" are merged)")));
    EXPECT_EQ(log_of(per_unit, {.incident_column = "none"}).calls.size(), 120);
    EXPECT_EQ(log_of_files({per_unit, per_unit}).runs.size(), 120) << "overlapping exports add no runs";

    const CallLog unsure = log_of("id" + per_unit.substr(per_unit.find(',')));
    EXPECT_EQ(unsure.calls.size(), 120);
    EXPECT_THAT(unsure.warnings, Contains(HasSubstr(R"(--incident "id")")));

    const std::string one_reopened = rows_from("incident,received,lat,lon", 100, [](int row) {
        return fmt::format("{},{},{}", std::max(row, 1), nth_time(row), nth_place(row));
    });
    EXPECT_EQ(log_of(one_reopened).calls.size(), 100);
}

TEST(Geocodes, OnOneFallbackPositionAreNamedButABusyAddressIsNot) {
    const auto warnings = [](const std::function<std::string(int)>& address) {
        return log_of(rows_from("received,address,lat,lon", 200,
                                [&](int row) {
                                    return row % 10 == 0
                                               ? fmt::format("{},{},47.5555,-122.3333", nth_time(row), address(row))
                                               : fmt::format("{},{} Elm St,{}", nth_time(row), row, nth_place(row));
                                }))
            .warnings;
    };
    EXPECT_THAT(warnings([](int row) { return fmt::format("{} Oak Rd", row); }),
                ElementsAre(AllOf(HasSubstr("20 calls (10.0%) have the very same coordinates"), Not(HasSubstr("47.5")),
                                  HasSubstr(", line 12, and geocode them again, or blank"))));
    EXPECT_THAT(warnings([](int row) { return fmt::format("5 Oak Rd room {}", row); }), ElementsAre());
}

TEST(Geocodes, BlankedAsTheWarningSaysAreLeftOutAndCounted) {
    const CallLog log = log_of(rows_from("received,address,lat,lon", 200, [](int row) {
        return fmt::format("{},{} Elm St,{}", nth_time(row), row, row % 10 == 0 ? "," : nth_place(row));
    }));
    EXPECT_EQ(log.calls.size(), 180);
    EXPECT_THAT(log.warnings, ElementsAre(HasSubstr("Left out 20 rows")));
}

TEST(Geocodes, MissingFromSomeDaysNameThoseDays) {
    const auto warnings = [](const std::function<bool(int)>& is_lost) {
        return log_of(rows_from("received,lat,lon", 280,
                                [&](int row) { return nth_time(row) + "," + (is_lost(row) ? "0,0" : nth_place(row)); }))
            .warnings;
    };
    EXPECT_THAT(warnings([](int row) { return row >= 210 && row % 2 == 0; }),
                Contains(AllOf(HasSubstr("From 2024-03-22 to 2024-03-28, 50% of the rows"), HasSubstr("held-out"))));
    EXPECT_THAT(warnings([](int row) { return row % 4 == 0; }), ElementsAre(HasSubstr("Left out 70 rows")));
}

TEST(ProjectedCoordinates, ThatLandInOrNearTheZoneInEitherUnitAreToldByOtherSigns) {
    const CallOptions in_feet{.places = {.crs = "2264"}};
    // Raleigh's metres, read as feet, lie in the zone's bounding box. Those of Wilmington lie just south of it.
    EXPECT_THAT(log_refusal("time,x_metres,y_metres\n2024-03-13 14:45,642048,227802", in_feet),
                HasSubstr("are named as metres, but \"2264\" counts in feet"));
    EXPECT_THAT(log_of("time,x,y\n2024-03-13 14:45,706000,45000", in_feet).warnings,
                ElementsAre(HasSubstr("inside it if they are metres. If so, give")));
    EXPECT_THAT(log_of("time,X (ft),Y (ft)\n2024-03-13 14:45,2106451,747381", in_feet).warnings, ElementsAre());
    // South of the zone in either unit.
    EXPECT_THAT(log_of("time,x,y\n2024-03-13 14:45,2106451,1000", in_feet).warnings, ElementsAre());
}

TEST(ProjectedCoordinates, InTheWrongUnitAreRefused) {
    // Raleigh in North Carolina's plane, which is EPSG:2264 in feet and EPSG:32119 in metres.
    const std::string feet = "time,x,y\n2024-03-13 14:45,2106451,747381";
    const std::string metres = "time,x,y\n2024-03-13 14:45,642048,227802";
    EXPECT_NEAR(log_of(feet, {.places = {.crs = "epsg:2264"}}).calls[0].location.lat, 35.803, 1e-3);
    EXPECT_NEAR(log_of(metres, {.places = {.crs = "32119"}}).calls[0].location.lon, -78.641, 1e-3);
    EXPECT_THAT(log_refusal(feet, {.places = {.crs = "32119"}}), HasSubstr("inside it if they are feet"));
    EXPECT_THAT(log_refusal("time,x,y\n2024-03-13 14:45,1831000,643000", {.places = {.crs = "2227"}}),
                HasSubstr("inside it if they are metres"));
    // All of Norway is mapped in zone 33, Vardø too.
    EXPECT_THAT(log_of("time,x,y\n2024-03-13 14:45,1097000,7887000", {.places = {.crs = "32633"}}).warnings,
                ElementsAre());
    const CallOptions spelt_out{.places = {.crs = "+proj=utm +zone=31 +ellps=intl +towgs84=-87,-98,-121"}};
    EXPECT_NEAR(log_of("time,x,y\n2024-03-13 14:45,500000,110530", spelt_out).calls[0].location.lon, 3, 0.01);
}

TEST(ZoneIds, PlaceCallsAtTheGivenPoints) {
    const std::vector<Point> points{{"02134", Location{42.35, -71.13}}, {"02135", Location{42.34, -71.16}}};
    const auto read = [&](const std::string& text) {
        CallReader reader({}, points);
        Table table = table_from(text);
        reader.read(table);
        return reader.finish();
    };
    const CallLog log = read(rows_from("time,ZIP", 4, [](int row) {
        return nth_time(row) + "," + std::array{"2134", "02135-1200", "2135.0", "99999"}[row];
    }));
    ASSERT_EQ(log.calls.size(), 3);
    EXPECT_EQ(log.calls[0].location, points[0].location);
    EXPECT_EQ(log.calls[2].location, points[1].location);
    EXPECT_EQ(log.skipped.at("unknown_point"), 1);
    EXPECT_THAT(reader_refusal([&] { return read("time,ZIP\n2024-03-13 14:45,7"); }), HasSubstr("--location-column"));
    EXPECT_EQ(read("time,ZIP,lat,lon\n2024-03-13 14:45,02134,42.3,-71.1").calls[0].location.lat, 42.3);
}

TEST(StationLists, AreNeverCallLogs) {
    const Scratch scratch;
    const auto outcome = [&](const std::string& header, const std::function<std::string(int)>& cells,
                             const CallLog* log = nullptr) {
        const auto row = [&](int i) { return cells(i) + "," + nth_place(i); };
        return reader_refusal(
            [&] { return read_stations(scratch.file("s.csv", rows_from(header + ",lat,lon", 30, row)), {}, log); });
    };
    const auto numbered = [](int i) { return std::to_string(i); };
    const auto dated = [](int i) { return fmt::format("S{},{}", i, nth_time(i)); };
    for (const char* header : {"id,received", "id,time", "postcode,timestamp", "name,call_time"})
        EXPECT_THAT(outcome(header, dated), HasSubstr("is a log of calls")) << header;
    EXPECT_THAT(outcome("incident_no", numbered), HasSubstr("is a log of calls"));
    for (const char* header : {"id,last_edited_date", "station,created", "name,timestamp", "id,opened"})
        EXPECT_EQ(outcome(header, dated), "accepted") << header;

    const CallLog log = log_of(rows_from("time,lat,lon", 30, [](int i) { return nth_time(i) + "," + nth_place(i); }));
    EXPECT_THAT(outcome("id", numbered, &log), HasSubstr("30 of its places are the exact positions of calls"));
    const CallLog by_zone =
        log_of(rows_from("time,lat,lon", 300, [](int i) { return nth_time(i) + "," + nth_place(i % 30); }));
    EXPECT_EQ(outcome("id", numbered, &by_zone), "accepted");
}

TEST(StationLists, EndBeforeTheirTotal) {
    for (const char* total : {"Total,,,,5", ",Grand total:,,,5", "SUMME,2 Wachen,95.3,-244.7,5"}) {
        Table table = table_from(
            std::string("station,name,lat,lon,capacity\nA,Mill,47.6,-122.3,2\nB,Total,47.7,-122.4,3\n") + total);
        const StationList list = read_stations(table, {}, nullptr);
        EXPECT_THAT(list.names, ElementsAre("Mill", "Total")) << total;
        EXPECT_THAT(list.notes, Contains("t.csv, line 4 is a total, not a station."));
    }
    Table table = table_from("station,lat,lon\nA,47.6,-122.3\nTotal,47.7,-122.4");
    EXPECT_EQ(read_stations(table, {}, nullptr).sites.size(), 2) << "a filling station";
}

}  // namespace
}  // namespace ambuplan::detail
