#include "frame/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>

#include "ambuplan/error.hpp"
#include "ambuplan/model/spelling.hpp"

namespace ambuplan::cli {
namespace {

std::string quoted_for_shell(const std::string& word) {
    constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
    if (!word.empty() && word.find_first_not_of(plain) == std::string::npos) return word;
    std::string quoted = "'";
    for (const char c : word) quoted += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
    return quoted + "'";
}

bool lists(const std::vector<std::string>& names, const std::string& name) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

Option& Command::add(std::string flag_name, std::string value_name, std::string help) {
    Option& added = options.emplace_back();
    added.is_output = flag_name == "--out";
    added.name = std::move(flag_name);
    added.value_name = std::move(value_name);
    added.help = std::move(help);
    added.group = group_;
    return added;
}

Option& Command::custom(std::string flag_name, std::string value_name, std::function<void(const std::string&)> store,
                        std::string help) {
    Option& added = add(std::move(flag_name), std::move(value_name), std::move(help));
    added.store = std::move(store);
    return added;
}

Option& Command::flag(std::string flag_name, bool& target, std::string help) {
    const auto store = [&target](const std::string& text) {
        if (text != "true" && text != "false") throw InputError("this is a switch. Give it no value, true or false.");
        target = text == "true";
    };
    return custom(std::move(flag_name), "", store, std::move(help));
}

const Option* Command::find(std::string_view flag_name) const {
    const auto found = std::ranges::find(options, flag_name, &Option::name);
    return found == options.end() ? nullptr : &*found;
}

bool Command::given(std::string_view flag_name) const {
    const Option* found = find(flag_name);
    return found != nullptr && !found->values.empty();
}

std::string Command::synopsis() const {
    std::string line = subcommands.empty() ? path : path + " COMMAND";
    for (const Option& each : options) {
        if (each.is_required) line += " " + each.usage();
        if (each.is_positional() && !each.is_required) line += " [" + each.usage() + "]";
    }
    return line + " [options]";
}

std::string Command::command_line() const {
    std::string line = path;
    for (const Option& each : options) {
        if (each.name == "--config") continue;
        for (const std::string& value : each.values) {
            if (each.value_name.empty() && value == "false") continue;
            if (!each.is_positional()) line += " " + each.name;
            if (!each.value_name.empty()) line += " " + quoted_for_shell(value);
        }
    }
    return line;
}

void Command::refuse_overwriting_input(const std::filesystem::path& output) const {
    for (const Option& input : options) {
        if (!input.is_path || input.is_output) continue;
        for (const std::string& value : input.values) {
            std::error_code missing;
            if (std::filesystem::is_regular_file(output, missing) &&
                std::filesystem::equivalent(output, value, missing)) {
                throw InputError(fmt::format("writing {} would overwrite the input given as {}. Choose another output.",
                                             output.string(), input.name));
            }
        }
    }
}

const Option* Command::conflict_with(const Option& option) const {
    for (const Option& other : options) {
        if (given(other.name) && (lists(option.excluded, other.name) || lists(other.excluded, option.name))) {
            return &other;
        }
    }
    return nullptr;
}

void Command::check_usage() const {
    for (const Option& each : options) {
        if (each.values.empty()) {
            if (!each.is_required) continue;
            throw InputError(fmt::format(R"({} is required. See "{} --help".)", each.usage(), path));
        }
        if (const Option* other = conflict_with(each)) {
            throw InputError(fmt::format("{} and {} cannot be used together. Give one.", each.name, other->name));
        }
        for (const std::string& other : each.needed) {
            if (!given(other)) throw InputError(fmt::format("{} needs {}. Give both, or neither.", each.name, other));
        }
        if (each.is_output) refuse_overwriting_input(each.values.front());
    }
}

std::string Command::advice_on(std::string_view unknown) const {
    std::vector<std::string> known;
    for (const Option& each : options) known.push_back(each.name);
    for (const Command& subcommand : subcommands) known.push_back(subcommand.name);
    const std::string nearest = detail::likely_meant(unknown, known);
    return nearest.empty() ? fmt::format(R"(See "{} --help".)", path) : fmt::format("Did you mean {}?", nearest);
}

}  // namespace ambuplan::cli
