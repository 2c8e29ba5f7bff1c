#include "ambuplan/import/log/place_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "ambuplan/error.hpp"
#include "ambuplan/import/log/coordinates.hpp"
#include "ambuplan/import/log/crs_check.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/column_name.hpp"
#include "ambuplan/tables/number.hpp"

namespace ambuplan::detail {
namespace {

struct AxisWords {
    std::string_view y;
    std::string_view x;
};

constexpr AxisWords degree_words{
    "*lat latd* *latit* lattitude *breite* szerokosc широта 緯度 纬度",
    "*lon *long *lng lond* *longit* longtitude *lange* *laenge* lengte* dlugosc долгота 経度 经度"};
constexpr AxisWords grid_words{
    "y ycoord* ykoord* ycor ypos *coordy *koordy pointy geoy utmy posy north* nord* norte hoch*",
    "x xcoord* xkoord* xcor xpos *coordx *koordx pointx geox utmx posx east* ost* est este rechts*"};
constexpr std::string_view pair_words =
    "loc* geo* *geom* *coord* *koord* point position* pos wkt shape gps lat* lon* lng standort ubicacion";
/// Places in a log other than the call's own.
constexpr std::string_view elsewhere_words = "hosp* dest* drop* station unit vehicle avl ziel* klinik* wache hopital";

enum class Naming : std::uint8_t { none, pair, grid, degrees, geometry };

/// What a source holds in the table's sample.
struct PlaceCandidate {
    PlaceSource source;
    Naming naming = Naming::none;
    std::size_t filled = 0;
    std::size_t readable = 0;
    std::size_t fractional = 0;
    Location middle;  ///< The median y and x.

    [[nodiscard]] bool in_degrees() const { return std::abs(middle.lat) <= 180 && std::abs(middle.lon) <= 180; }
};

PlaceCandidate survey(const Table& table, PlaceSource source, Naming naming) {
    PlaceCandidate candidate{source, naming};
    std::vector<Location> values;
    for (const StoredRow& row : table.sample()) {
        if (is_blank(row[source.y])) continue;
        const auto value = source.read(row[source.y], row[source.x]);
        if (value == Location{}) continue;
        ++candidate.filled;
        if (!value) continue;
        values.push_back(*value);
        candidate.fractional += value->lat != std::floor(value->lat) && value->lon != std::floor(value->lon);
    }
    candidate.readable = values.size();
    if (!values.empty()) candidate.middle = median_location(std::move(values));
    return candidate;
}

PlaceSource single_column(const Table& table, std::size_t column) {
    return {column, column, ColumnName(table.columns()[column]).is("*lon*lat* *lng*lat* xy *xy")};
}

/// Pairs "pickup_lat" with "pickup_lon", or else the only two columns that name an axis.
void add_named_pairs(const Table& table, const std::vector<ColumnName>& names, Naming naming,
                     std::vector<PlaceCandidate>& candidates) {
    const AxisWords words = naming == Naming::degrees ? degree_words : grid_words;
    std::vector<std::size_t> ys;
    std::vector<std::size_t> xs;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const bool names_degrees = names[i].has(degree_words.y) || names[i].has(degree_words.x);
        if (naming == Naming::grid && names_degrees) continue;
        if (names[i].has(words.y) != names[i].has(words.x)) (names[i].has(words.y) ? ys : xs).push_back(i);
    }
    for (const std::size_t y : ys) {
        const auto x = std::ranges::find_if(xs, [&](std::size_t other) {
            return (ys.size() == 1 && xs.size() == 1) || names[y].without(words.y) == names[other].without(words.x);
        });
        if (x != xs.end()) candidates.push_back(survey(table, {y, *x}, naming));
    }
}

std::vector<PlaceCandidate> find_candidates(const Table& table) {
    const std::vector<ColumnName> names(table.columns().begin(), table.columns().end());
    std::vector<PlaceCandidate> candidates;
    add_named_pairs(table, names, Naming::degrees, candidates);
    add_named_pairs(table, names, Naming::grid, candidates);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Naming naming = names[i].is("geometry")    ? Naming::geometry
                              : names[i].has(pair_words) ? Naming::pair
                                                         : Naming::none;
        const PlaceCandidate pair = survey(table, single_column(table, i), naming);
        const bool looks_right = pair.in_degrees() ? 2 * pair.fractional > pair.readable : naming != Naming::none;
        if (looks_right && 2 * pair.readable > pair.filled) candidates.push_back(pair);
    }
    return candidates;
}

/// Two neighbouring columns of any name that hold degrees of one region, where only one of them can be the latitude.
std::optional<PlaceCandidate> find_by_content(const Table& table) {
    std::vector<PlaceCandidate> found;
    for (std::size_t i = 0; i + 1 < table.columns().size(); ++i) {
        PlaceCandidate pair = survey(table, {i, i + 1}, Naming::none);
        if (!pair.in_degrees() || 10 * pair.fractional <= 9 * pair.filled) continue;
        const auto is_near = [&](const StoredRow& row) {
            const auto value = pair.source.read(row[i], row[i + 1]);
            return value && row[i].size() > 5 && row[i + 1].size() > 5 &&
                   std::abs(value->lat - pair.middle.lat) + std::abs(value->lon - pair.middle.lon) < 2;
        };
        if (10 * static_cast<std::size_t>(std::ranges::count_if(table.sample(), is_near)) < 8 * pair.filled) continue;
        found.push_back(std::abs(pair.middle.lat) > 90 ? survey(table, {i + 1, i}, Naming::none) : pair);
    }
    if (found.size() != 1 || std::abs(found.front().middle.lon) <= 90) return std::nullopt;
    return found.front();
}

std::string columns_of(const Table& table, const PlaceSource& source) {
    const std::string y = in_quotes(table.columns()[source.y]);
    return source.y == source.x ? y : fmt::format("{} and {}", y, in_quotes(table.columns()[source.x]));
}

bool same_places(const Table& table, const PlaceSource& a, const PlaceSource& b) {
    std::size_t apart = 0;
    for (const StoredRow& row : table.sample()) {
        const auto here = a.read(row[a.y], row[a.x]);
        const auto there = b.read(row[b.y], row[b.x]);
        if (!here || !there) continue;
        const double tolerance = std::abs(here->lat) > 180 ? 500 : 0.005;  // Grid units, or degrees.
        apart += std::abs(here->lat - there->lat) + std::abs(here->lon - there->lon) > tolerance;
    }
    return 10 * apart <= table.sample().size();
}

PlaceCandidate detect_places(const Table& table, bool has_crs, std::string_view flag_start) {
    std::vector<PlaceCandidate> candidates = find_candidates(table);
    if (candidates.empty()) {
        if (const auto found = find_by_content(table)) return *found;
        throw InputError(
            fmt::format("{0}: no column is clearly a latitude and a longitude. Name them with "
                        "{1}lat-column and {1}lon-column, or {1}location-column; addresses must be "
                        "geocoded first{3}. {2}",
                        table.name(), flag_start, table.column_list(),
                        flag_start == "--" ? ", and ZIP codes or zones need --points" : ""));
    }
    const auto usable_rows = [&](const PlaceCandidate& c) { return c.in_degrees() || has_crs ? c.readable : 0; };
    const std::size_t most = usable_rows(std::ranges::max(candidates, {}, usable_rows));
    const auto merit = [&](const PlaceCandidate& c) {
        const bool elsewhere = flag_start == "--" && ColumnName(table.columns()[c.source.y]).has(elsewhere_words);
        return std::tuple{!elsewhere, 10 * usable_rows(c) >= 9 * most, c.readable > 0, c.in_degrees(), c.naming};
    };
    const PlaceCandidate best = std::ranges::max(candidates, {}, merit);
    for (const PlaceCandidate& other : candidates) {
        if (merit(other) != merit(best) || same_places(table, best.source, other.source)) continue;
        throw InputError(
            fmt::format("{0}: the coordinates could be in {1}, or in {2}. Choose with {3}lat-column and "
                        "{3}lon-column, or {3}location-column.",
                        table.name(), columns_of(table, best.source), columns_of(table, other.source), flag_start));
    }
    return best;
}

PlaceCandidate choose_places(const Table& table, const PlaceOptions& options, std::string_view flag_start) {
    const auto flag = [flag_start](std::string_view name) { return fmt::format("{}{}-column", flag_start, name); };
    if (options.lat_column.empty() != options.lon_column.empty() ||
        (!options.lat_column.empty() && !options.location_column.empty())) {
        throw InputError(fmt::format("give both {} and {}, or {} alone.", flag("lat"), flag("lon"), flag("location")));
    }
    if (!options.location_column.empty()) {
        return survey(table, single_column(table, table.require(options.location_column, flag("location"))),
                      Naming::pair);
    }
    if (options.lat_column.empty()) return detect_places(table, !options.crs.empty(), flag_start);
    return survey(table,
                  {table.require(options.lat_column, flag("lat")), table.require(options.lon_column, flag("lon"))},
                  Naming::degrees);
}

/// Dispatch systems store degrees as whole millionths or ten-millionths. Only numbers too large for any grid are taken
/// so.
double units_per_degree(const PlaceCandidate& places) {
    constexpr double beyond_grids = 2.1e7;
    const double lat = std::abs(places.middle.lat);
    const double lon = std::abs(places.middle.lon);
    if (places.naming != Naming::degrees || places.fractional > 0 || std::max(lat, lon) < beyond_grids) return 1;
    return lat <= 90e6 && lon <= 180e6 ? 1e6 : lat <= 90e7 && lon <= 180e7 ? 1e7 : 1;
}

}  // namespace

std::optional<Location> PlaceSource::read(std::string_view y_cell, std::string_view x_cell) const {
    if (y == x) {
        const auto pair = parse_coordinate_pair(y_cell);
        if (!pair) return std::nullopt;
        // A bare pair of grid coordinates starts with the easting.
        const bool is_grid = std::abs(pair->first) > 1000 && std::abs(pair->second) > 1000;
        const Location as_written{pair->first, pair->second};
        return pair->x_first || x_first || is_grid ? swapped(as_written) : as_written;
    }
    if (Location at; parse_decimal(y_cell, at.lat) && parse_decimal(x_cell, at.lon)) return at;
    const auto north = parse_coordinate(y_cell);
    const auto east = parse_coordinate(x_cell);
    return north && east ? std::optional(Location{*north, *east}) : std::nullopt;
}

PlaceColumns::PlaceColumns(const Table& table, const PlaceOptions& options, std::string_view flag_start)
    : swap_(options.swap_coordinates) {
    PlaceCandidate chosen = choose_places(table, options, flag_start);
    const std::string columns = columns_of(table, chosen.source);
    description_ = "coordinates from " + columns;
    if (chosen.source.y == chosen.source.x && !swap_ && chosen.in_degrees() && std::abs(chosen.middle.lat) > 90) {
        chosen = survey(table, {chosen.source.y, chosen.source.x, true}, chosen.naming);
        description_ += ", longitude first";
    }
    source_ = chosen.source;
    if (swap_) description_ += ", swapped";

    if (!options.crs.empty()) projection_.emplace(options.crs);
    // One --crs serves all files, and some of them may be in degrees already.
    if (projection_ && !projection_->in_degrees() && chosen.in_degrees() && chosen.readable > 0) projection_.reset();
    if (projection_) {
        description_ += " in " + printable(options.crs);
        const Location middle = swap_ ? swapped(chosen.middle) : chosen.middle;
        const std::string subject = fmt::format("{}: the coordinates in {}", table.name(), columns);
        check_named_unit(*projection_, options.crs, ColumnName(table.columns()[source_.x]), subject);
        if (chosen.readable > 0)
            warning_ = check_area_of_use(*projection_, options.crs, middle.lon, middle.lat, subject);
    } else if (units_per_degree(chosen) > 1) {
        per_degree_ = units_per_degree(chosen);
        description_ += per_degree_ == 1e6 ? ", in millionths of a degree" : ", in ten-millionths of a degree";
    } else if (!chosen.in_degrees()) {
        throw InputError(fmt::format(
            "{}: the coordinates in {} are not degrees. If they are projected, name their "
            "system with --crs, as in --crs EPSG:27700; if they have lost their decimal point, export them again.",
            table.name(), columns));
    } else if (std::abs(swap_ ? chosen.middle.lon : chosen.middle.lat) > 90) {
        throw InputError(
            fmt::format("{}: latitude and longitude in {} are swapped, as the latitudes are beyond 90 "
                        "degrees. Correct the header, or {} {}swap-coordinates.",
                        table.name(), columns, swap_ ? "leave out" : "give", flag_start));
    }
}

RowPlace PlaceColumns::read(const Table& table) const {
    const std::string_view y = table[source_.y];
    const std::string_view x = table[source_.x];
    std::optional<Location> at = source_.read(y, x);
    if (!at) return {{}, is_blank(y) || is_blank(x) ? Skip::blank_coordinates : Skip::bad_coordinates};
    if (std::abs(at->lat) + std::abs(at->lon) < 1e-4) return {{}, Skip::zero_coordinates};
    if (per_degree_ > 1) at = Location{at->lat / per_degree_, at->lon / per_degree_};
    if (swap_) at = swapped(*at);
    if (projection_) at = projection_->to_wgs84(at->lon, at->lat);
    if (!at || std::abs(at->lat) > 180 || std::abs(at->lon) > 180) return {{}, Skip::bad_coordinates};
    return {*at, std::abs(at->lat) > 90 ? Skip::swapped_coordinates : Skip::none};
}

std::string PlaceColumns::cells(const Table& table) const {
    const std::string y = in_quotes(table[source_.y]);
    return source_.y == source_.x ? y : fmt::format("{} and {}", y, in_quotes(table[source_.x]));
}

bool has_coordinates(const Table& table, const PlaceOptions& options) {
    if (!options.lat_column.empty()) return table.find(options.lat_column).has_value();
    const auto is_filled = [](const PlaceCandidate& candidate) { return candidate.readable > 0; };
    if (options.location_column.empty())
        return std::ranges::any_of(find_candidates(table), is_filled) || find_by_content(table);
    const auto column = table.find(options.location_column);
    return column && is_filled(survey(table, single_column(table, *column), Naming::pair));
}

Location median_location(std::vector<Location> locations) {
    const auto middle = locations.begin() + std::ssize(locations) / 2;
    std::ranges::nth_element(locations, middle, {}, &Location::lat);
    const double lat = middle->lat;
    std::ranges::nth_element(locations, middle, {}, &Location::lon);
    return {lat, middle->lon};
}

}  // namespace ambuplan::detail
