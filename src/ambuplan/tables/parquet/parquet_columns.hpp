#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ambuplan/tables/gis/projection.hpp"
#include "ambuplan/tables/parquet/parquet_fields.hpp"

namespace ambuplan::detail {

/// What the footer of a Parquet file says, as DuckDB gives it.
struct ParquetFooter {
    std::vector<ParquetField> fields;  ///< Flat.
    std::string arrow_schema;
    std::string pandas_json;
};

/// How a column becomes the text that a CSV file of the same table would hold.
struct ParquetColumn {
    enum class Kind : std::uint8_t { text, fraction, shape };

    std::string name;
    std::string sql;  ///< Selects it, with the help of `parquet_macros`.
    Kind kind = Kind::text;
    std::optional<Projection> projection;  ///< Of shapes that are not in WGS 84.

    /// Finishes a cell that `sql` gave.
    void tidy(std::string& cell) const;
};

extern const std::string_view parquet_macros;

/// A data frame's index comes first, as pandas writes it to CSV. `name` is the file's, for messages.
[[nodiscard]] std::vector<ParquetColumn> parquet_columns(const std::string& name, const ParquetFooter& footer);

}  // namespace ambuplan::detail
