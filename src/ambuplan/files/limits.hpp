#pragma once

#include <cstddef>
#include <cstdint>

/// Size limits of tables, well above real use.
namespace ambuplan::detail::limits {

/// Holds for a file, and again for what it decompresses to.
inline constexpr std::int64_t file_bytes = std::int64_t{16} << 30;
/// Deflate reaches about 1,000 to 1 on one repeated byte, and about 20 to 1 on real tables.
inline constexpr std::int64_t compression_ratio = 300;
/// The ratio counts only past this size, because small regular files do compress that well.
inline constexpr std::int64_t ratio_free_bytes = std::int64_t{256} << 20;
/// For a workbook, KML or GeoJSON file once unpacked, and again for its cells in memory.
inline constexpr std::int64_t workbook_bytes = std::int64_t{1} << 30;
inline constexpr std::size_t sheets = 1'000;
inline constexpr std::size_t zip_members = 50'000;
inline constexpr int xml_depth = 200;
inline constexpr std::int64_t rows = 50'000'000;
inline constexpr std::size_t row_bytes = std::size_t{16} << 20;
inline constexpr std::size_t columns = 1'000'000;
/// For logs and station lists, whose columns are each examined.
inline constexpr std::size_t named_columns = 2'000;
inline constexpr std::size_t parquet_columns = 10'000;
/// For DuckDB, which unpacks a page of each column at a time.
inline constexpr std::int64_t parquet_memory_bytes = std::int64_t{2} << 30;
inline constexpr std::size_t log_files = 10'000;
inline constexpr std::size_t zones = 10'000;
inline constexpr std::size_t priorities = 200;
inline constexpr std::size_t unit_names = 100'000;

}  // namespace ambuplan::detail::limits
