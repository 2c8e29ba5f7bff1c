#include "ambuplan/tables/parquet/parquet_columns.hpp"

#include <fmt/core.h>
#include <simdjson.h>

#include <algorithm>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/column_name.hpp"
#include "ambuplan/tables/gis/features.hpp"
#include "ambuplan/tables/number.hpp"
#include "ambuplan/tables/parquet/arrow_schema.hpp"

namespace ambuplan::detail {

const std::string_view parquet_macros = R"(
    CREATE MACRO utc(t) AS make_timestamp(epoch_us(t));
    CREATE MACRO shifted(t, minutes) AS (utc(t) + to_minutes(minutes))::VARCHAR ||
        printf('%s%02d:%02d', if(minutes < 0, '-', '+'), abs(minutes) // 60, abs(minutes) % 60);
    CREATE MACRO zoned(t, zone) AS shifted(t, date_diff('minute', utc(t), timezone(zone, t)));
)";

namespace {

/// Whether a file's text has only letters, digits and these marks, and so may stand in SQL or go to PROJ.
bool is_plain_name(std::string_view text, std::string_view marks) {
    return std::ranges::all_of(text, [&](char c) {
        return is_digit(c) || (is_letter(c) && c > 0) || marks.find(c) != std::string_view::npos;
    });
}

/// Parquet stores an instant in UTC. It is given as the clock of its zone showed it, with the offset.
std::string instant_sql(const std::string& name, const std::string& field, const std::string& zone) {
    if (zone.empty() || zone == "UTC") return fmt::format("utc({})::VARCHAR || 'Z'", field);
    if (zone.size() == 6 && (zone[0] == '+' || zone[0] == '-') && zone[3] == ':') {
        const auto hours = parse_index(zone.substr(1, 2));
        const auto minutes = parse_index(zone.substr(4));
        if (hours && minutes) return fmt::format("shifted({}, {}{})", field, zone[0], 60 * *hours + *minutes);
    }
    if (is_plain_name(zone, "/_+-")) return fmt::format("zoned({}, '{}')", field, zone);
    throw InputError(fmt::format("{} has times in the unknown zone {}. Export them in a zone such as America/Chicago.",
                                 name, in_quotes(zone)));
}

/// Of GEOMETRY('EPSG:2263'), or the same with PROJJSON. Nothing for WGS 84, or where no system is named.
std::optional<Projection> shape_projection(const std::string& name, std::string_view type) {
    constexpr std::string_view opening = "GEOMETRY('";
    if (!type.starts_with(opening) || !type.ends_with("')") || type.size() <= opening.size() + 2) return std::nullopt;
    std::string crs(type.substr(opening.size(), type.size() - opening.size() - 2));
    for (std::size_t at = 0; (at = crs.find("''", at)) != std::string::npos; ++at) crs.erase(at, 1);

    simdjson::dom::parser parser;
    simdjson::dom::element json;
    const bool is_json = parser.parse(crs).get(json) == simdjson::SUCCESS && json.is_object();
    const std::string code = is_json && json["id"]["code"].error() == simdjson::SUCCESS
                                 ? simdjson::minify(json["id"]["code"].value_unsafe())
                                 : crs.substr(crs.find(':') + 1);
    if (in_vocabulary(code, "4326 4979 CRS84 \"CRS84\" 0")) return std::nullopt;
    if (lowered(crs).starts_with("srid:")) crs = code;
    try {
        // A PROJ string could name any file.
        if (is_json || is_plain_name(crs, ":_")) return Projection(crs);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", name, error.what()));
    }
    throw InputError(
        fmt::format("{} has shapes in the unknown coordinate system {}. Export them in WGS 84.", name, in_quotes(crs)));
}

ParquetColumn parquet_column(const std::string& name, const ParquetField& field, const ArrowColumn& arrow) {
    ParquetColumn column{field.name, field.sql};
    std::string& sql = column.sql;
    const std::string_view type = field.type;
    if (type.ends_with(']')) return column;  // A list is given as it prints.
    if (type == "FLOAT" || type == "DOUBLE" || type.starts_with("DECIMAL")) {
        column.kind = ParquetColumn::Kind::fraction;
    } else if (type == "TIMESTAMP WITH TIME ZONE" || type.starts_with("TIMESTAMPTZ")) {
        sql = instant_sql(name, sql + "::TIMESTAMPTZ", arrow.zone);
    } else if (type == "TIME WITH TIME ZONE") {
        sql += "::TIME";  // Writers mark every time of day as UTC.
    } else if (type == "BIGINT" && arrow.ticks_per_second > 0) {
        sql = fmt::format("to_seconds({} // {})", sql, arrow.ticks_per_second);
    } else if (type.starts_with("GEOMETRY")) {
        column.kind = ParquetColumn::Kind::shape;
        column.projection = shape_projection(name, type);
    } else if (type == "BLOB" && ColumnName(field.name).has("*geom* wkb shape")) {
        column.kind = ParquetColumn::Kind::shape;
        sql = fmt::format("try(ST_GeomFromWKB({}))", sql);
    } else if (type == "BLOB") {
        sql = fmt::format("coalesce(try(decode({0})), hex({0}))", sql);  // Older writers do not mark text as such.
    }
    return column;
}

/// For a file with no Arrow schema, as fastparquet writes it.
std::vector<ArrowColumn> pandas_zones(const ParquetFooter& footer) {
    std::vector<ArrowColumn> zones(footer.fields.size());
    simdjson::dom::parser parser;
    simdjson::dom::array columns;
    if (parser.parse(footer.pandas_json)["columns"].get(columns) != simdjson::SUCCESS) return zones;
    for (const simdjson::dom::element column : columns) {
        std::string_view label;
        std::string_view zone;
        if (column["name"].get(label) != simdjson::SUCCESS ||
            column["metadata"]["timezone"].get(zone) != simdjson::SUCCESS)
            continue;
        const auto found = std::ranges::find(footer.fields, label, &ParquetField::name);
        if (found != footer.fields.end()) zones[found - footer.fields.begin()].zone = zone;
    }
    return zones;
}

/// pandas stores an index after the other columns, and one of evenly spaced numbers only as its start and step.
void put_index_first(const std::string& pandas_json, std::vector<ParquetColumn>& columns) {
    simdjson::dom::parser parser;
    simdjson::dom::array levels;
    if (parser.parse(pandas_json)["index_columns"].get(levels) != simdjson::SUCCESS) return;
    std::ptrdiff_t placed = 0;
    for (const simdjson::dom::element level : levels) {
        std::string_view label;
        std::int64_t start = 0;
        std::int64_t step = 0;
        if (level.get(label) == simdjson::SUCCESS) {
            const auto found = std::ranges::find(columns.begin() + placed, columns.end(), label, &ParquetColumn::name);
            if (found == columns.end()) continue;
            if (label.starts_with("__index_level_")) found->name.clear();
            std::rotate(columns.begin() + placed++, found, found + 1);
        } else if (placed == 0 && level["name"].get(label) == simdjson::SUCCESS &&
                   level["start"].get(start) == simdjson::SUCCESS && level["step"].get(step) == simdjson::SUCCESS) {
            columns.insert(columns.begin() + placed++,
                           {std::string(label), fmt::format("{} + (row_number() OVER () - 1) * {}", start, step)});
        }
    }
}

}  // namespace

void ParquetColumn::tidy(std::string& cell) const {
    if (kind == Kind::shape) cell = wkt_extent(cell).centre_text(projection);
    if (kind != Kind::fraction) return;
    if (cell.ends_with("nan")) cell.clear();
    // A gap turns a column of whole numbers into floats, and station 7 into "7.0".
    if (!cell.ends_with('0') || cell.find('.') == std::string::npos || cell.find('e') != std::string::npos) return;
    cell.erase(cell.find_last_not_of('0') + 1);
    if (cell.ends_with('.')) cell.pop_back();
    if (cell.empty()) cell = "0";
}

std::vector<ParquetColumn> parquet_columns(const std::string& name, const ParquetFooter& footer) {
    const std::size_t count = footer.fields.size();
    const auto arrow = footer.arrow_schema.empty() ? pandas_zones(footer) : arrow_columns(footer.arrow_schema);
    if (!arrow || arrow->size() != count) {
        throw InputError(fmt::format(
            "{} is a Parquet file whose Arrow schema does not fit its columns. Export it again, or as CSV.", name));
    }
    std::vector<ParquetColumn> columns;
    columns.reserve(count + 1);
    for (std::size_t i = 0; i < count; ++i) columns.push_back(parquet_column(name, footer.fields[i], (*arrow)[i]));
    put_index_first(footer.pandas_json, columns);
    return columns;
}

}  // namespace ambuplan::detail
