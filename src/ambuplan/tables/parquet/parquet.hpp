#pragma once

#include <filesystem>
#include <string>

#include "ambuplan/tables/sheets.hpp"

namespace ambuplan::detail {

/// The one table of a Parquet file. It is read from its end, so unless `path` is a plain file of the same bytes, they
/// go to a file with no name first. Opening the sheet throws InputError if DuckDB is not installed.
[[nodiscard]] Sheets parquet_sheets(const std::string& name, Source& bytes, const std::filesystem::path& path = {});

}  // namespace ambuplan::detail
