#pragma once

#include <string>
#include <vector>

namespace ambuplan::detail {

/// A column of a Parquet file, or a field of a struct in it.
struct ParquetField {
    std::string name;
    std::string type;  ///< As DuckDB spells it.
    std::string sql;   ///< Selects it by its position, so that no name stands in a query.
};

/// The columns, given by name and type, with a struct's fields in its place under names such as "location.lat".
/// DuckDB's own `unnest` takes a minute for 10,000 columns.
[[nodiscard]] std::vector<ParquetField> flat_fields(std::vector<ParquetField> columns);

}  // namespace ambuplan::detail
