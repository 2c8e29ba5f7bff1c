#include "frame/option.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "ambuplan/error.hpp"

namespace ambuplan::cli {
namespace {

template <class T>
std::errc read_whole_text(const std::string& text, T& value) {
    const char* last = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), last, value);
    return stop == last ? error : std::errc::invalid_argument;
}

template <class T>
void parse_integer(const std::string& text, T& value) {
    const std::errc error = read_whole_text(text, value);
    if (error == std::errc::result_out_of_range) {
        throw InputError(fmt::format("{} is out of range. Give at most {}.", text, std::numeric_limits<T>::max()));
    }
    if (error != std::errc{}) {
        throw InputError(fmt::format(R"("{}" is not a whole number{}. Give digits only, such as 6.)", text,
                                     std::is_signed_v<T> ? "" : " of 0 or more"));
    }
}

template <class Test>
Option& check_number(Option& option, Test holds, const std::string& cure) {
    return option.check([=](const std::string& text) {
        double value = 0;
        if (read_whole_text(text, value) != std::errc{} || !std::isfinite(value)) return;  // Storing says what is due.
        if (!holds(value)) throw InputError(fmt::format("{} is out of range. Give {}.", text, cure));
    });
}

}  // namespace

void parse_value(const std::string& text, int& value) {
    parse_integer(text, value);
}

void parse_value(const std::string& text, std::int64_t& value) {
    parse_integer(text, value);
}

void parse_value(const std::string& text, std::uint64_t& value) {
    parse_integer(text, value);
}

void parse_value(const std::string& text, double& value) {
    if (read_whole_text(text, value) != std::errc{} || !std::isfinite(value)) {
        throw InputError(fmt::format(R"("{}" is not a number. Give one such as 6 or 7.5, with no unit.)", text));
    }
}

void parse_value(const std::string& text, std::string& value) {
    value = text;
}

void parse_value(const std::string& text, std::filesystem::path& value) {
    if (text.empty()) throw InputError("the path is empty. Give a name.");
    value = text;
}

std::string number_text(double value) {
    return fmt::format("{}", value);
}

Option& Option::required() {
    is_required = true;
    return *this;
}

Option& Option::repeatable() {
    is_repeatable = true;
    return *this;
}

Option& Option::path() {
    is_path = true;
    return *this;
}

Option& Option::output() {
    is_output = true;
    return path();
}

Option& Option::shown_default(std::string text) {
    default_text = std::move(text);
    return *this;
}

Option& Option::one_of(std::vector<std::string> words) {
    choices = std::move(words);
    return *this;
}

Option& Option::at_least(double low) {
    return check_number(
        *this, [=](double value) { return value >= low; }, fmt::format("{} or more", low));
}

Option& Option::above(double low) {
    return check_number(
        *this, [=](double value) { return value > low; }, fmt::format("more than {}", low));
}

Option& Option::between(double low, double high) {
    return check_number(
        *this, [=](double value) { return value >= low && value <= high; },
        fmt::format("a value from {} to {}", low, high));
}

Option& Option::check(std::function<void(const std::string&)> test) {
    checks.push_back(std::move(test));
    return *this;
}

Option& Option::excludes(std::string other) {
    excluded.push_back(std::move(other));
    return *this;
}

Option& Option::needs(std::string other) {
    needed.push_back(std::move(other));
    return *this;
}

std::string Option::usage() const {
    if (is_positional()) return value_name;
    return value_name.empty() ? name : name + " " + value_name;
}

std::string Option::full_help() const {
    std::vector<std::string> notes;
    if (!choices.empty()) notes.push_back(fmt::format("one of {}", fmt::join(choices, ", ")));
    if (is_required) notes.emplace_back("required");
    if (!is_required && !default_text.empty()) notes.push_back("default " + default_text);
    if (is_repeatable) notes.emplace_back("may be repeated");
    return notes.empty() ? help : fmt::format("{} ({})", help, fmt::join(notes, "; "));
}

void Option::set(const std::string& text) {
    if (!choices.empty() && std::ranges::find(choices, text) == choices.end()) {
        throw InputError(fmt::format(R"("{}" is not a choice. Give one of {}.)", text, fmt::join(choices, ", ")));
    }
    for (const auto& test : checks) test(text);
    store(text);
    values.push_back(text);
}

}  // namespace ambuplan::cli
