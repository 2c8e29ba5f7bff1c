#include "ambuplan/tables/sheets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/files/limits.hpp"
#include "ambuplan/files/zip.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/column_name.hpp"
#include "ambuplan/tables/gis/layers.hpp"
#include "ambuplan/tables/held_sheet.hpp"
#include "ambuplan/tables/parquet/parquet.hpp"
#include "ambuplan/tables/workbook/workbooks.hpp"

namespace ambuplan::detail {
namespace {

using namespace std::string_view_literals;

Sheets text_sheet(const std::string& name, std::unique_ptr<Source> bytes, const std::string& encoding) {
    auto held = std::make_shared<std::unique_ptr<Source>>(std::move(bytes));
    return {{"", [name, held, encoding] { return text_rows(name, std::move(*held), encoding); }}};
}

std::string ending_of(const std::filesystem::path& path) {
    return lowered(path.extension().string());
}

/// A zip file is a workbook or a KMZ file, or wraps one table.
Sheets zip_sheets(const std::filesystem::path& path, const std::string& encoding) {
    const ZipFile zip(path);
    const std::string& name = zip.name();
    if (zip.find("xl/workbook.bin") != nullptr) {
        throw InputError(fmt::format("{} is a binary Excel workbook (xlsb). Save it as xlsx or CSV.", name));
    }
    if (zip.find("xl/workbook.xml") != nullptr || zip.find("content.xml") != nullptr) {
        zip.require_at_most(limits::workbook_bytes);
        return zip.find("xl/workbook.xml") != nullptr ? xlsx_sheets(zip) : ods_sheets(name, zip.open("content.xml"));
    }
    std::vector<const ZipFile::Member*> tables;
    std::vector<const ZipFile::Member*> maps;
    for (const ZipFile::Member& member : zip.members()) {
        if (lowered(member.path).starts_with("__macosx/")) continue;
        if (in_vocabulary(ending_of(member.path), ".csv .tsv .shp .geojson .gpkg .parquet")) tables.push_back(&member);
        if (ending_of(member.path) == ".kml") maps.push_back(&member);
    }
    if (tables.empty() && !maps.empty()) {
        zip.require_at_most(limits::workbook_bytes);
        std::vector<std::unique_ptr<Source>> documents;
        if (maps.size() > limits::sheets) refuse_sheet_count(name);
        documents.reserve(maps.size());
        for (const ZipFile::Member* map : maps) documents.push_back(zip.open(*map));
        return kml_sheets(name, std::move(documents));
    }
    if (tables.size() != 1) {
        throw InputError(fmt::format("{} is a zip file with {}. Unpack it and name the one to read.", name,
                                     count_of(std::ssize(tables), "table")));
    }
    const ZipFile::Member& member = *tables.front();
    if (ending_of(member.path).ends_with("sv")) return text_sheet(name, zip.open(member), encoding);
    if (ending_of(member.path) == ".parquet") return parquet_sheets(name, *zip.open(member));
    if (ending_of(member.path) == ".geojson") {
        if (auto sheets = geojson_sheets(name, zip.open(member))) return std::move(*sheets);
    }
    return gdal_sheets(name, fmt::format("/vsizip/{{{}}}/{}", std::filesystem::absolute(path).string(), member.path),
                       encoding);
}

/// For formats that are not read from start to end.
void require_regular_file(const std::filesystem::path& path, const std::string& name) {
    std::error_code error;
    if (std::filesystem::is_regular_file(path, error)) return;
    throw InputError(fmt::format("{} is a workbook or GIS file in a pipe. Save it to a file first.", name));
}

Sheets through_gdal(const std::filesystem::path& path, const std::string& name, const std::string& encoding) {
    require_regular_file(path, name);
    // An absolute path cannot be taken for a URL or a connection string.
    std::string location = std::filesystem::absolute(path).string();
    if (ending_of(path) == ".gz") {
        // Read through once, so that the limits on decompression hold before GDAL starts.
        for (const auto bytes = open_file(path); !read_up_to(*bytes, 1 << 20).empty();) continue;
        location = "/vsigzip/" + location;
    }
    return gdal_sheets(name, location, encoding);
}

void refuse_columnar(const std::string& name, std::string_view start) {
    if (start.starts_with("PARE") && start.find('\0') != std::string_view::npos)
        throw InputError(fmt::format("{} is an encrypted Parquet file. Export it without encryption.", name));
    if (!start.starts_with("ARROW1\0"sv)) return;
    throw InputError(
        fmt::format("{} is a Feather file, which the program does not read. Give it to the Python package, as in "
                    "ambuplan.plan(FILE, ...), which reads it with pandas and pyarrow, or save it as Parquet or CSV.",
                    name));
}

/// A page or the footer follows the mark, and starts with a control character. A CSV file's header would not.
bool is_parquet(std::string_view start) {
    return start.size() > 4 && start.starts_with("PAR1") && start[4] >= '\x15' && start[4] <= '\x19';
}

/// The first characters of a text, whether it is UTF-8 or UTF-16.
std::string opening_text(std::string start) {
    if (start.starts_with("\xEF\xBB\xBF")) start.erase(0, 3);
    if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF")) std::erase(start.erase(0, 2), '\0');
    return std::string(trimmed(start));
}

}  // namespace

Sheets open_sheets(const std::filesystem::path& path, const std::string& encoding) {
    const std::string name = printable(path.string());
    std::unique_ptr<Source> bytes = open_file(path);
    const std::string start = read_up_to(*bytes, 2048);
    bytes = open_bytes(start, std::move(bytes));
    refuse_columnar(name, start);
    if (is_parquet(start)) return parquet_sheets(name, *bytes, path);
    if (start.starts_with("PK\3\4")) {
        require_regular_file(path, name);
        return zip_sheets(path, encoding);
    }
    const std::string text = opening_text(start);
    if (text.starts_with('<') &&
        (text.find("<kml") != std::string::npos || text.find("/kml/2.") != std::string::npos)) {
        std::vector<std::unique_ptr<Source>> document;
        document.push_back(std::move(bytes));
        return kml_sheets(name, std::move(document));
    }
    if (text.starts_with('<') && text.find("<office:document") != std::string::npos)
        return ods_sheets(name, std::move(bytes));

    const bool is_xls = start.starts_with("\xD0\xCF\x11\xE0");
    if (is_xls || (text.starts_with('{') && trimmed(text.substr(1)).starts_with('"'))) {
        auto sheets = is_xls ? xls_sheets(name, *bytes) : geojson_sheets(name, std::move(bytes));
        return sheets ? std::move(*sheets) : through_gdal(path, name, encoding);
    }
    const auto starts = [&](std::string_view magic) { return start.starts_with(magic); };
    if (std::ranges::any_of(std::array{"SQLite format 3\0"sv, "\0\0\x27\x0A"sv, "fgb\3"sv}, starts) ||
        ending_of(path) == ".dbf") {
        return through_gdal(path, name, encoding);
    }
    return text_sheet(name, std::move(bytes), encoding);
}

}  // namespace ambuplan::detail
