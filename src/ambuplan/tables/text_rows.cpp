#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/files/encoding.hpp"
#include "ambuplan/files/limits.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/column_name.hpp"
#include "ambuplan/tables/rows.hpp"
#include "ambuplan/tables/separator.hpp"

namespace ambuplan::detail {
namespace {

constexpr std::size_t refill_bytes = 1 << 18;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool ends_line(char c) {
    return c == '\n' || c == '\r';
}

std::int64_t count_line_breaks(const char* begin, const char* end) {
    std::int64_t count = 0;
    for (; begin < end; ++begin) {
        if (static_cast<unsigned char>(*begin) <= '\r') count += *begin == '\n' || (*begin == '\r' && begin[1] != '\n');
    }
    return count;
}

/// Splits rows in place in a buffer. A row that the buffer cuts short is split again once more has been read.
class TextRows : public RowSource {
public:
    TextRows(std::string name, std::unique_ptr<Source> bytes, const std::string& encoding)
        : name_(std::move(name)), text_(std::move(bytes), encoding) {
        refill();
        refuse_other_formats();
        // Excel's own hint, on a line of its own.
        if (buffer_.size() > 6 && lowered(buffer_.substr(0, 4)) == "sep=" && ends_line(buffer_[5]) &&
            !ends_line(buffer_[4]) && buffer_[4] != '"' && !is_letter(buffer_[4])) {
            separator_ = buffer_[4];
            start_ = 5;
        } else {
            separator_ = detect_separator(buffer_);
        }
        for (const char c : {separator_, '\n', '\r'}) ends_cell_[static_cast<unsigned char>(c)] = true;
    }

    bool next(Row& row) override {
        while (!split_row(row)) {
            if (at_end_) return false;
            refill();
        }
        for (const std::size_t cell : escaped_) row.cells[cell] = unescape(row.cells[cell]);
        return true;
    }

    [[nodiscard]] std::string format() const override {
        const std::string mark = separator_ == ','    ? "commas"
                                 : separator_ == ';'  ? "semicolons"
                                 : separator_ == '\t' ? "tabs"
                                                      : in_quotes({&separator_, 1});
        return fmt::format("{} text separated by {}", printable(text_.encoding()), mark);
    }

private:
    /// Keeps the unread text, adds more, and ends the buffer with a line break that stops every scan.
    void refill() {
        if (!buffer_.empty()) buffer_.pop_back();
        buffer_.erase(0, std::exchange(start_, 0));
        if (buffer_.size() > limits::row_bytes) {
            fail(fmt::format("the row is longer than the limit of {} MB. Check for a quote that is never closed",
                             limits::row_bytes >> 20));
        }
        const std::size_t wanted = std::max(refill_bytes, buffer_.size());
        const std::string more = read_up_to(text_, wanted);
        at_end_ = more.size() < wanted;
        (buffer_ += more) += '\n';
    }

    void refuse_other_formats() const {
        const std::string_view start = std::string_view(buffer_).substr(0, 4096);
        const auto is_control = [](char c) { return static_cast<unsigned char>(c) < ' ' && (c < '\t' || c > '\r'); };
        const auto controls = static_cast<std::size_t>(std::ranges::count_if(start, is_control));
        const std::string opening = lowered(trimmed(start).substr(0, 16));
        const bool is_markup = in_vocabulary(opening, "<?xml* <html* <!doctype* <table* {* [*{*");
        if (!is_markup && (controls < 4 || controls < start.size() / 20)) return;
        throw InputError(
            fmt::format("{} is not a table in a known format. Give CSV (plain, gzipped or zipped), Parquet, xlsx, xls, "
                        "ods, KML, GeoJSON, a Shapefile or a GeoPackage.",
                        name_));
    }

    /// False if the buffer holds no whole row.
    bool split_row(Row& row) {
        const char* at = buffer_.data() + start_;
        const char* const end = buffer_.data() + buffer_.size() - 1;
        if (at >= end) return false;
        // Files joined end to end each bring their own mark.
        if (std::string_view(at, end).starts_with(byte_order_mark)) at += byte_order_mark.size();
        row.cells.clear();
        escaped_.clear();
        inner_breaks_ = 0;
        for (;; ++at) {
            const char* const begin = at;
            while (*at == ' ' && separator_ != ' ') ++at;
            if (*at == '=' && at[1] == '"') ++at;  // ="007" is how exports keep leading zeros in Excel.
            if (*at == '"') {
                at = take_quoted(at, end, row);
                if (at == nullptr) return false;
            } else {
                at = cell_end(at);
                row.cells.emplace_back(begin, at - begin);
            }
            if (*at != separator_) break;
            if (row.cells.size() >= limits::columns) {
                fail(fmt::format("the row has more than the limit of {} cells. Check that it is the right file",
                                 with_commas(limits::columns)));
            }
        }
        if (at + 1 >= end && !at_end_) return false;
        at += *at == '\r' && at[1] == '\n' ? 2 : 1;
        start_ = std::min(at, end) - buffer_.data();
        row.line = line_;
        line_ += 1 + inner_breaks_;
        return true;
    }

    [[nodiscard]] const char* cell_end(const char* at) const {
        while (!ends_cell_[static_cast<unsigned char>(*at)]) ++at;
        return at;
    }

    /// Adds the cell whose quote is at `open` and returns its end, or null if the buffer cuts it short.
    const char* take_quoted(const char* open, const char* end, Row& row) {
        const char* close = open + 1;
        bool escaped = false;
        for (;; close += 2, escaped = true) {
            close = static_cast<const char*>(std::memchr(close, '"', end - close));
            if (close == nullptr && !at_end_) return nullptr;
            if (close == nullptr) fail("a quote opens here and is never closed. Close it, or remove it");
            if (close[1] != '"') break;
        }
        const std::int64_t breaks = count_line_breaks(open, close);
        const char* const after = cell_end(close + 1);
        if (trimmed({close + 1, after}).empty()) {
            if (escaped) escaped_.push_back(row.cells.size());
            row.cells.emplace_back(open + 1, close);
        } else if (breaks == 0) {
            row.cells.emplace_back(open, after);  // As in: "Big" Joe's Diner
        } else if (after < end || at_end_) {
            // Reading on would swallow the rows between the two quotes.
            fail("a quote opens here and is not closed at the end of its cell. Close it, or remove it");
        }
        inner_breaks_ += breaks;
        return after;
    }

    std::string_view unescape(std::string_view cell) {
        char* const begin = buffer_.data() + (cell.data() - buffer_.data());
        char* out = begin;
        for (std::size_t i = 0; i < cell.size(); ++i) {
            *out = cell[i];
            if (*out++ == '"') ++i;
        }
        return {begin, out};
    }

    [[noreturn]] void fail(std::string_view problem) const {
        throw InputError(fmt::format("{}, line {}: {}.", name_, line_ + inner_breaks_, problem));
    }

    std::string name_;
    Utf8Source text_;
    char separator_ = ',';
    std::array<bool, 256> ends_cell_{};
    std::string buffer_;
    std::size_t start_ = 0;  ///< Of the next row in `buffer_`.
    bool at_end_ = false;    ///< Nothing follows `buffer_`.
    std::int64_t line_ = 1;
    std::int64_t inner_breaks_ = 0;     ///< Inside the quoted cells of the row being split.
    std::vector<std::size_t> escaped_;  ///< Its cells that hold doubled quotes.
};

}  // namespace

std::unique_ptr<RowSource> text_rows(const std::string& name, std::unique_ptr<Source> bytes,
                                     const std::string& encoding) {
    return std::make_unique<TextRows>(name, std::move(bytes), encoding);
}

}  // namespace ambuplan::detail
