#include "frame/config.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cstdlib>
#include <set>
#include <sstream>

#include "ambuplan/error.hpp"
#include "ambuplan/io/file/input.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::cli {
namespace {

namespace fs = std::filesystem;

std::string setting_text(const toml::node& node) {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
    if (const auto* number = node.as_floating_point()) return number_text(number->get());
    if (const auto* truth = node.as_boolean()) return truth->get() ? "true" : "false";
    std::ostringstream text;
    if (const auto* date = node.as_date()) text << date->get();
    if (const auto* time = node.as_time()) text << time->get();
    if (const auto* date_time = node.as_date_time()) text << date_time->get();
    if (text.view().empty()) throw InputError("it holds a table or a nested list. Give plain values.");
    return text.str();
}

/// A list repeats a repeatable flag, and is a comma-separated value of any other: days = ["fri", "sat"].
std::vector<std::string> setting_texts(const toml::node& node, const Option& option) {
    const auto* list = node.as_array();
    if (list == nullptr) return {setting_text(node)};
    std::vector<std::string> texts;
    for (const toml::node& element : *list) {
        if (texts.empty() || option.is_repeatable) {
            texts.push_back(setting_text(element));
        } else if (option.is_path) {
            throw InputError("it takes one path. Give one.");
        } else {
            texts.back() += "," + setting_text(element);
        }
    }
    return texts;
}

/// A path is relative to the config file. An input that is only in the working directory is taken from there.
std::string resolved_path(const std::string& text, const Option& option, const fs::path& config) {
    if (text.empty()) return text;
    if (const char* home = std::getenv("HOME"); home != nullptr && text.starts_with("~/")) return home + text.substr(1);
    const fs::path beside = config.parent_path() / text;
    std::error_code missing;
    if (!fs::is_regular_file(config, missing)) return text;  // A pipe has no folder.
    const bool only_here = !option.is_output && !fs::exists(beside, missing) && fs::exists(text, missing);
    return only_here ? text : beside.string();
}

Option& option_for_key(Command& command, std::string key) {
    std::ranges::replace(key, '_', '-');
    for (Option& option : command.options) {
        if ((option.is_positional() ? key : "--" + key) == option.name && option.name != "--config") return option;
    }
    throw InputError(fmt::format(R"(it is not a setting of "{}". {})", command.path, command.advice_on("--" + key)));
}

toml::table parse_config(const fs::path& file) {
    constexpr std::size_t most_bytes = 1 << 20;
    try {
        return toml::parse(detail::read_text(file, most_bytes));
    } catch (const toml::parse_error& error) {
        throw InputError(fmt::format(
            "{}, line {}: {}. Write one `key = value` on each line, with text and paths between 'single quotes'.",
            file.string(), error.source().begin.line, error.description()));
    }
}

}  // namespace

void apply_config(Command& command, const fs::path& file) {
    std::set<const Option*> overridden;
    for (const Option& option : command.options) {
        if (!option.values.empty() || command.conflict_with(option) != nullptr) overridden.insert(&option);
    }
    std::set<const Option*> seen;
    for (const auto& [key, node] : parse_config(file)) {
        try {
            if (node.is_table()) throw InputError("sections are not used. Put every key at the top level.");
            Option& option = option_for_key(command, std::string(key.str()));
            if (!seen.insert(&option).second) throw InputError("it is set twice. Keep one.");
            if (overridden.contains(&option)) continue;
            for (const std::string& text : setting_texts(node, option)) {
                option.set(option.is_path ? resolved_path(text, option, file) : text);
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}, line {}, key {}: {}", file.string(), key.source().begin.line,
                                         detail::in_quotes(key.str()), error.what()));
        }
    }
}

}  // namespace ambuplan::cli
