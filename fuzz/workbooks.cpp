// Zip files, xlsx, ods, xls, KML and GeoJSON, and what is parsed here of a Parquet file.

#include <zlib.h>

#include <algorithm>
#include <map>

#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/gis/layers.hpp"
#include "ambuplan/tables/parquet/parquet_columns.hpp"
#include "ambuplan/tables/workbook/workbooks.hpp"
#include "harness.hpp"

namespace ambuplan::fuzz {
namespace {

using namespace detail;

void read_rows(const Sheets& sheets) {
    for (const Sheet& sheet : sheets) {
        const auto rows = sheet.open();
        std::size_t visible = 0;
        for (Row row; rows->next(row);) {
            for (const std::string_view cell : row.cells) visible += cell.empty() || cell.back() == '\0' ? 0 : 1;
            require(row.line >= 0 && !row.cells.empty(), "a row has a number and a cell");
            if (visible > 100'000) break;
        }
    }
}

void append_number(std::string& bytes, std::uint64_t number, int size) {
    for (int i = 0; i < size; ++i, number >>= 8) bytes += static_cast<char>(number & 0xFF);
}

/// Checksums would stop nearly every mutation of a real zip file short of its XML.
std::string stored_zip(const std::map<std::string, std::string_view>& members) {
    std::string body;
    std::string directory;
    for (const auto& [path, content] : members) {
        std::string shared("\x14\0\0\0\0\0\0\0\0\0", 10);
        append_number(shared, crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size()), 4);
        append_number(shared, content.size() * 0x1'0000'0001, 8);
        append_number(shared, path.size(), 4);
        directory.append("PK\1\2\x14\0", 6).append(shared).append(10, '\0');
        append_number(directory, body.size(), 4);
        directory += path;
        body.append("PK\3\4").append(shared).append(path).append(content);
    }
    std::string end("PK\5\6\0\0\0\0", 8);
    append_number(end, members.size() * 0x1'0001, 4);
    append_number(end, directory.size(), 4);
    append_number(end, body.size(), 6);
    return body + directory + end;
}

/// The text holds the parts, with a bar between them.
void xlsx(std::string_view text) {
    std::map<std::string, std::string_view> members;
    for (const char* part : {"s.xml", "sharedStrings.xml", "styles.xml", "workbook.xml", "_rels/workbook.xml.rels"}) {
        const std::string_view content = members[std::string("xl/") + part] = text.substr(0, text.find('|'));
        text.remove_prefix(std::min(text.size(), content.size() + 1));
    }
    read_rows(xlsx_sheets(ZipFile(as_file(stored_zip(members)))));
}

void zip(std::string_view bytes) {
    const ZipFile file(as_file(bytes));
    for (const ZipFile::Member& member : file.members()) static_cast<void>(read_up_to(*file.open(member), 1 << 16));
}

/// Its lines are the Arrow schema, pandas' JSON and a cell, then each column's name and type.
void parquet(std::string_view text) {
    const std::vector<std::string_view> lines = split(text, '\n');
    if (lines.size() < 3) return;
    ParquetFooter footer{{}, std::string(lines[0]), std::string(lines[1])};
    for (std::size_t i = 3; i + 1 < lines.size(); i += 2)
        footer.fields.push_back({std::string(lines[i]), std::string(lines[i + 1])});
    footer.fields = flat_fields(std::move(footer.fields));
    const std::vector<ParquetColumn> columns = parquet_columns("input", footer);
    require(columns.size() >= footer.fields.size(), "no column is lost");
    for (const ParquetColumn& column : columns) {
        const auto quotes = std::ranges::count(column.sql, '\'');
        require(column.sql.find(';') == std::string::npos && (quotes == 0 || quotes == 2), "no text becomes SQL");
        std::string cell(lines[2]);
        column.tidy(cell);
    }
}

}  // namespace

void fuzz_one(unsigned choice, std::string_view text) {
    const unsigned parser = choice % 16;  // The seeds start with its digit.
    allow_refusal([&] {
        const auto bytes = [&] { return open_bytes(std::string(text)); };
        if (parser == 0) xlsx(text);
        if (parser == 1) read_rows(ods_sheets("input", bytes()));
        if (parser == 2) read_rows(xls_sheets("input", *bytes()).value_or(Sheets{}));
        if (parser == 3) {
            std::vector<std::unique_ptr<Source>> parts;
            parts.push_back(bytes());
            read_rows(kml_sheets("input", std::move(parts)));
        }
        if (parser == 4) read_rows(geojson_sheets("input", bytes()).value_or(Sheets{}));
        if (parser == 5) zip(text);
        if (parser == 6) parquet(text);
    });
}

}  // namespace ambuplan::fuzz
