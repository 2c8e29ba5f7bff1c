#pragma once

#include <string>

#include "ambuplan/tables/column_name.hpp"
#include "ambuplan/tables/gis/projection.hpp"

namespace ambuplan::detail {

/// Checks that a table's middle position, `x` and `y`, lies where its system is meant to be used. Throws InputError if
/// it would in another unit of length, or with its axes swapped. Returns a warning if it is merely far outside.
/// `subject` starts these sentences: `calls.csv: the coordinates in "Y" and "X"`.
[[nodiscard]] std::string check_area_of_use(const Projection& projection, const std::string& crs, double x, double y,
                                            const std::string& subject);

/// Throws InputError where a column's name, such as "X (ft)", gives another unit than the system's.
void check_named_unit(const Projection& projection, const std::string& crs, const ColumnName& column,
                      const std::string& subject);

}  // namespace ambuplan::detail
