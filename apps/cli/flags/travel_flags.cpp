#include "flags/travel_flags.hpp"

#include "ambuplan/travel/driving.hpp"
#include "ambuplan/travel/straight_line.hpp"
#include "flags/input_flags.hpp"

namespace ambuplan::cli {

void add_travel_flags(Command& command, TravelOptions& options) {
    const detail::StraightLineSettings straight;
    command.group("Travel times (straight lines unless a source is given)");
    command.option("--roads", "FILE", options.roads, "An OpenStreetMap extract: .pbf, .osm, .osm.gz or .osm.bz2")
        .excludes("--times")
        .excludes("--osrm");
    command.option("--times", "FILE", options.times, "Your own table of times from stations to points, long or wide")
        .excludes("--osrm");
    command.option("--osrm", "URL", options.osrm, "An OSRM server, which is sent the stations and the points");
    command
        .option("--turnout", "MIN", options.turnout_minutes, "From the alarm until the unit rolls; added to every time")
        .shown_default(number_text(straight.turnout_minutes) + ", or 0 with --times");
    command
        .option("--speed", "KMH", options.speed_kmh, "The speed for straight lines, and for --times that are distances")
        .shown_default(number_text(straight.speed_kmh));
    command.option("--detour", "FACTOR", options.detour, "Road distance over straight distance, for straight lines")
        .shown_default(number_text(straight.detour));
    command.option("--speed-factor", "FACTOR", options.speed_factor, "Multiplies every speed of --roads or --osrm")
        .shown_default(number_text(detail::DrivingSettings{}.speed_factor));
    command
        .option("--snap", "METRES", options.snap_metres,
                "How far a place may lie from a road, or else a call from its --points")
        .shown_default("500 from a road, 5000 from a point");
    command.flag("--clip-to-map", options.clip_to_map, "Leave out calls and stations outside the map, however many");
    command.option("--candidates", "N", options.candidates,
                   "Propose this many street-corner posts near demand, beside the stations");
    command.option("--points", "FILE", options.points,
                   "Ids and coordinates to use in place of grid cells; each call goes to the nearest");
    command
        .option("--times-unit", "UNIT", options.times_unit,
                "The unit of --times: minutes, seconds, hours, metres, km or miles")
        .shown_default("the one in the column's name, or minutes");
    command.option("--times-columns", "STATION,POINT,VALUE", options.times_columns,
                   "The columns of a long --times table");
    command.option("--osrm-timeout", "SECONDS", options.osrm_timeout_seconds, "How long to wait for each reply")
        .needs("--osrm");
    command.option("--osrm-table-size", "N", options.osrm_table_size, "The most places in one request").needs("--osrm");

    command.group("Reading --points (detected unless given)");
    command.option("--point-id-column", "COLUMN", options.point_id_column, "The ids, as in --times").needs("--points");
    add_place_flags(command, options.point_places, "--point-");
    command.option("--point-crs", "CRS", options.point_places.crs, "The system of projected coordinates")
        .needs("--points");
}

}  // namespace ambuplan::cli
