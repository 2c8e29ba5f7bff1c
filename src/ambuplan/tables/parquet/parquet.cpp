#include "ambuplan/tables/parquet/parquet.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/files/limits.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/number.hpp"
#include "ambuplan/tables/parquet/duckdb.hpp"
#include "ambuplan/tables/parquet/parquet_columns.hpp"

namespace ambuplan::detail {
namespace {

std::string parquet_table() {
    return fmt::format("read_parquet({}, hive_partitioning = false)", DuckDb::input);
}

ParquetFooter parquet_footer(const std::string& name, std::FILE* file) {
    DuckDb footer(name, file,
                  {fmt::format("SELECT 'rows', '', num_rows FROM parquet_file_metadata({})", DuckDb::input),
                   fmt::format("SELECT 'note', key, decode(value) FROM parquet_kv_metadata({}) "
                               "WHERE key IN ('ARROW:schema', 'pandas')",
                               DuckDb::input),
                   fmt::format("SELECT 'field', column_name, column_type FROM (DESCRIBE FROM {})", parquet_table())});
    ParquetFooter found;
    for (std::vector<std::string> row; footer.next(row);) {
        row.resize(3);
        if (row[0] == "field") found.fields.push_back({row[1], row[2]});
        if (row[0] == "note") (row[1] == "pandas" ? found.pandas_json : found.arrow_schema) = row[2];
        if (row[0] == "rows" && parse_number(row[2]) > limits::rows) {
            throw InputError(fmt::format("{} has more than the limit of {} rows. Export a shorter period.", name,
                                         with_commas(limits::rows)));
        }
    }
    found.fields = flat_fields(std::move(found.fields));
    if (found.fields.size() > limits::parquet_columns) {
        throw InputError(fmt::format("{} has more than the limit of {} columns. Export fewer, or export it as CSV.",
                                     name, with_commas(limits::parquet_columns)));
    }
    return found;
}

std::string parquet_query(const std::vector<ParquetColumn>& columns) {
    std::string list;
    for (const ParquetColumn& column : columns) (list += column.sql) += ',';
    return fmt::format("SELECT {} FROM {}", list, parquet_table());
}

class ParquetRows : public RowSource {
public:
    ParquetRows(const std::string& name, std::FILE* file)
        : columns_(parquet_columns(name, parquet_footer(name, file))),
          rows_(name, file, {parquet_query(columns_)}, parquet_macros) {}

    bool next(Row& row) override {
        if (line_ > 0 && !rows_.next(cells_)) return false;
        cells_.resize(columns_.size());
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            if (line_ == 0) {
                cells_[i] = columns_[i].name;
            } else {
                columns_[i].tidy(cells_[i]);
            }
        }
        row.line = line_++;
        row.cells.assign(cells_.begin(), cells_.end());
        return true;
    }

    [[nodiscard]] std::string format() const override { return "Parquet"; }
    [[nodiscard]] std::string_view line_noun() const override { return "row"; }
    [[nodiscard]] bool starts_with_header() const override { return true; }

private:
    std::vector<ParquetColumn> columns_;
    DuckDb rows_;
    std::int64_t line_ = 0;
    std::vector<std::string> cells_;
};

/// Null for a pipe or a gzip file.
OpenFile plain_parquet(const std::filesystem::path& path) {
    std::error_code error;
    std::FILE* const opened = std::filesystem::is_regular_file(path, error) ? std::fopen(path.c_str(), "rb") : nullptr;
    const OpenFile file = opened != nullptr ? owned_file(opened) : nullptr;
    return file && std::fgetc(opened) == 'P' ? file : nullptr;
}

OpenFile unnamed_copy(const std::string& name, Source& bytes) {
    OpenFile copy = owned_file(std::tmpfile());
    for (std::string chunk; !(chunk = read_up_to(bytes, 1 << 20)).empty();) {
        if (std::fwrite(chunk.data(), chunk.size(), 1, copy.get()) == 1 && std::fflush(copy.get()) == 0) continue;
        throw InputError(fmt::format("{} does not fit in /tmp. Save it as a plain Parquet file first.", name));
    }
    return copy;
}

}  // namespace

Sheets parquet_sheets(const std::string& name, Source& bytes, const std::filesystem::path& path) {
    OpenFile file = plain_parquet(path);
    if (!file) file = unnamed_copy(name, bytes);
    return {{"", [name, file] { return std::make_unique<ParquetRows>(name, file.get()); }}};
}

}  // namespace ambuplan::detail
