// The schema is a FlatBuffer. The numbers of its fields and types are those of Arrow's Message.fbs and Schema.fbs.

#include "ambuplan/tables/parquet/arrow_schema.hpp"

#include <array>
#include <cstddef>

#include "ambuplan/files/limits.hpp"

namespace ambuplan::detail {
namespace {

struct DamagedSchema {};

std::string from_base64(std::string_view text) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    unsigned held = 0;
    int bits = 0;
    for (const char c : text.substr(0, text.find('='))) {
        const std::size_t digit = digits.find(c);
        if (digit == std::string_view::npos) throw DamagedSchema{};
        held = (held & 0xFFU) << 6 | static_cast<unsigned>(digit);
        if ((bits += 6) >= 8) bytes += static_cast<char>(held >> (bits -= 8));
    }
    return bytes;
}

/// A place in a FlatBuffer: a table, a vector, a string, a number or an offset to one of these.
struct FlatPlace {
    std::string_view buffer;
    std::int64_t at = 0;

    [[nodiscard]] FlatPlace operator+(std::int64_t bytes) const { return {buffer, at + bytes}; }
    [[nodiscard]] std::string_view bytes(std::int64_t size) const {
        if (at < 0 || at + size > std::ssize(buffer)) throw DamagedSchema{};
        return buffer.substr(at, size);
    }
    [[nodiscard]] std::uint32_t number(int size = 4) const {
        std::uint32_t value = 0;
        for (int shift = 0; const char byte : bytes(size)) {
            value |= std::uint32_t{static_cast<unsigned char>(byte)} << shift;
            shift += 8;
        }
        return value;
    }
    [[nodiscard]] FlatPlace target() const { return *this + number(); }
    /// Nothing where a table's field has its default value.
    [[nodiscard]] std::optional<FlatPlace> field(int index) const {
        const FlatPlace layout = *this + -std::int64_t{static_cast<std::int32_t>(number())};
        const std::uint32_t slot = 4 + 2 * index;
        const std::uint32_t offset = slot < layout.number(2) ? (layout + slot).number(2) : 0;
        return offset != 0 ? std::optional(*this + offset) : std::nullopt;
    }
    [[nodiscard]] FlatPlace child(int index) const {
        if (const auto offset = field(index)) return offset->target();
        throw DamagedSchema{};
    }
};

class ArrowFields {
public:
    std::vector<ArrowColumn> columns;

    void add_all(FlatPlace fields, int depth) {  // NOLINT(misc-no-recursion)
        for (std::int64_t i = 1; i <= fields.number(); ++i) {
            // Fields may share their children, so the size of the text does not bound their number.
            if (++visited_ > 2 * limits::parquet_columns || depth > deepest) throw DamagedSchema{};
            const FlatPlace field = (fields + 4 * i).target();
            const auto kind = field.field(field_kind);
            const std::uint32_t code = kind ? kind->number(1) : 0;
            if (code == struct_kind) {
                add_all(field.child(field_children), depth + 1);
            } else {
                columns.push_back({code == timestamp_kind ? zone_of(field.child(field_type)) : std::string(),
                                   code == duration_kind ? ticks_of(field.child(field_type)) : 0});
            }
        }
    }

private:
    static constexpr int deepest = 64;
    static constexpr int field_kind = 2;
    static constexpr int field_type = 3;
    static constexpr int field_children = 5;
    static constexpr std::uint32_t timestamp_kind = 10;
    static constexpr std::uint32_t struct_kind = 13;
    static constexpr std::uint32_t duration_kind = 18;

    static std::string zone_of(FlatPlace timestamp) {
        constexpr std::uint32_t longest = 100;
        if (!timestamp.field(1)) return {};
        const FlatPlace text = timestamp.child(1);
        if (text.number() > longest) throw DamagedSchema{};
        return std::string((text + 4).bytes(text.number()));
    }

    static std::int64_t ticks_of(FlatPlace duration) {
        constexpr std::array<std::int64_t, 4> by_unit{1, 1'000, 1'000'000, 1'000'000'000};
        const auto given = duration.field(0);
        const std::uint32_t unit = given ? given->number(2) : 1;
        if (unit >= by_unit.size()) throw DamagedSchema{};
        return by_unit[unit];
    }

    std::size_t visited_ = 0;
};

}  // namespace

std::optional<std::vector<ArrowColumn>> arrow_columns(std::string_view base64) {
    constexpr int message_header = 2;
    constexpr int schema_fields = 1;
    try {
        const std::string bytes = from_base64(base64);
        // The message follows its length and, since Arrow 0.15, a mark before that.
        const FlatPlace message = FlatPlace{bytes, bytes.starts_with("\xFF\xFF\xFF\xFF") ? 8 : 4}.target();
        ArrowFields fields;
        fields.add_all(message.child(message_header).child(schema_fields), 0);
        return std::move(fields.columns);
    } catch (const DamagedSchema&) {
        return std::nullopt;
    }
}

}  // namespace ambuplan::detail
