#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ambuplan::detail {

[[nodiscard]] constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// An ASCII letter, or any byte of a character past ASCII.
[[nodiscard]] constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || static_cast<unsigned char>(c) >= 0x80;
}

/// Without spaces, no-break spaces and control characters at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// UTF-8 in lower case, for the Latin, Greek and Cyrillic alphabets.
[[nodiscard]] std::string lowered(std::string_view text);

/// The trimmed parts between separators.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// A user's text made safe for one line of a terminal: control characters are shown as escapes.
[[nodiscard]] std::string printable(std::string_view text);

/// printable(), cut short if long, between double quotes.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// "91,184".
[[nodiscard]] std::string with_commas(std::int64_t number);

/// "1 call", "65,195 calls".
[[nodiscard]] std::string count_of(std::int64_t count, std::string_view noun);

/// "a", "a and b", "a, b and c"; past `most` items, "a, b and 7 more".
[[nodiscard]] std::string listed(const std::vector<std::string>& items, std::size_t most = 12);

}  // namespace ambuplan::detail
