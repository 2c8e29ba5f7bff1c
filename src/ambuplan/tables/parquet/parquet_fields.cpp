#include "ambuplan/tables/parquet/parquet_fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

/// Takes from `text` what precedes the first `mark` that is outside all quotes and brackets, and that mark.
std::string_view take_until_bare(char mark, std::string_view& text) {
    std::size_t end = 0;
    char quote = '\0';
    for (int depth = 0; end < text.size() && (text[end] != mark || quote != '\0' || depth > 0); ++end) {
        const char c = text[end];
        if (quote != '\0') {
            if (c == quote) quote = '\0';
        } else if (c == '"' || c == '\'') {
            quote = c;
        } else {
            depth += (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
        }
    }
    const std::string_view taken = text.substr(0, end);
    text.remove_prefix(std::min(text.size(), end + 1));
    return taken;
}

/// A type is spelt STRUCT(lat DOUBLE, "time" TIME). One that is nested deeper than real tables are stays whole.
void add_flat_fields(ParquetField field, int depth, std::vector<ParquetField>& flat) {  // NOLINT(misc-no-recursion)
    constexpr int deepest = 16;
    constexpr std::string_view opening = "STRUCT(";
    if (!field.type.starts_with(opening) || !field.type.ends_with(')') || depth == deepest) {
        flat.push_back(std::move(field));
        return;
    }
    std::string_view members = std::string_view(field.type).substr(opening.size());
    members.remove_suffix(1);
    for (int number = 1; !members.empty(); ++number) {
        std::string_view member = trimmed(take_until_bare(',', members));
        std::string name(take_until_bare(' ', member));
        std::erase(name, '"');
        add_flat_fields(
            {field.name + '.' + name, std::string(member), fmt::format("struct_extract_at({}, {})", field.sql, number)},
            depth + 1, flat);
    }
}

}  // namespace

std::vector<ParquetField> flat_fields(std::vector<ParquetField> columns) {
    std::vector<ParquetField> flat;
    for (std::size_t number = 0; ParquetField & column : columns) {
        column.sql = fmt::format("#{}", ++number);
        add_flat_fields(std::move(column), 0, flat);
    }
    return flat;
}

}  // namespace ambuplan::detail
