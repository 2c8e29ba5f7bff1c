#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ambuplan::detail {

/// What Arrow knows of a column that Parquet's own types cannot say.
struct ArrowColumn {
    std::string zone;                   ///< Of a timestamp: "America/Chicago", "+05:30" or nothing.
    std::int64_t ticks_per_second = 0;  ///< Of a duration, which Parquet stores as a bare number; else 0.
};

/// Reads the schema that pandas, Polars and R leave in a Parquet file as "ARROW:schema", which DuckDB passes over.
/// A struct gives a column for each of its fields. Nothing if the text is damaged.
[[nodiscard]] std::optional<std::vector<ArrowColumn>> arrow_columns(std::string_view base64);

}  // namespace ambuplan::detail
