#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace ambuplan::cli {

/// Each throws InputError unless the whole text is a value of its type. A double must be finite.
void parse_value(const std::string& text, int& value);
void parse_value(const std::string& text, std::int64_t& value);
void parse_value(const std::string& text, std::uint64_t& value);
void parse_value(const std::string& text, double& value);
void parse_value(const std::string& text, std::string& value);
void parse_value(const std::string& text, std::filesystem::path& value);

/// The shortest text that reads back as this number.
[[nodiscard]] std::string number_text(double value);

/// A flag or a positional argument. The setters chain.
struct Option {
    std::string name;        ///< "--out", or "instance" for a positional argument.
    std::string value_name;  ///< "FILE"; empty for a flag that takes no value.
    std::string help;
    std::string group;
    std::string default_text;  ///< Empty where there is no default to show.
    std::vector<std::string> choices;
    std::vector<std::string> excluded;
    std::vector<std::string> needed;
    bool is_required = false;
    bool is_repeatable = false;
    bool is_path = false;    ///< In a config file, relative to that file.
    bool is_output = false;  ///< A path that is written, not read. "--out" is one by default.

    std::vector<std::function<void(const std::string&)>> checks;
    std::function<void(const std::string&)> store;
    std::vector<std::string> values;  ///< What this run was given.

    Option& required();
    Option& repeatable();
    Option& path();
    Option& output();
    Option& shown_default(std::string text);
    Option& one_of(std::vector<std::string> words);
    Option& at_least(double low);
    Option& above(double low);
    Option& between(double low, double high);
    /// `test` throws InputError for a bad value.
    Option& check(std::function<void(const std::string&)> test);
    /// The two may not be given together. Say it on either one.
    Option& excludes(std::string other);
    Option& needs(std::string other);

    [[nodiscard]] bool is_positional() const { return !name.starts_with('-'); }
    /// "--out FILE", or a positional argument's value name.
    [[nodiscard]] std::string usage() const;
    /// `help`, then the choices, the default and whether it is required or repeatable.
    [[nodiscard]] std::string full_help() const;

    /// Checks and stores one value.
    void set(const std::string& text);

    template <class T>
    void bind(T& target) {
        store_as<T>([&target](T value) { target = std::move(value); });
        if constexpr (std::is_arithmetic_v<T>) {
            default_text = number_text(static_cast<double>(target));
        } else {
            default_text = target;
        }
    }
    template <class T>
    void bind(std::optional<T>& target) {
        store_as<T>([&target](T value) { target = std::move(value); });
    }
    template <class T>
    void bind(std::vector<T>& target) {
        store_as<T>([&target](T value) { target.push_back(std::move(value)); });
        is_repeatable = true;
    }

private:
    template <class T, class Keep>
    void store_as(Keep keep) {
        is_path = std::is_same_v<T, std::filesystem::path>;
        store = [keep](const std::string& text) {
            T value{};
            parse_value(text, value);
            keep(std::move(value));
        };
    }
};

}  // namespace ambuplan::cli
