#include "manual/manual.hpp"

#include <algorithm>

namespace ambuplan::cli {

std::vector<const Command*> visible_commands(const Command& command) {
    if (command.hidden) return {};
    std::vector<const Command*> commands{&command};
    for (const Command& subcommand : command.subcommands) {
        for (const Command* below : visible_commands(subcommand)) commands.push_back(below);
    }
    return commands;
}

std::string with_replacements(std::string_view text,
                              const std::vector<std::pair<std::string_view, std::string_view>>& pairs) {
    std::string result;
    while (!text.empty()) {
        const auto pair = std::ranges::find_if(pairs, [&](const auto& at) { return text.starts_with(at.first); });
        result += pair == pairs.end() ? text.substr(0, 1) : pair->second;
        text.remove_prefix(pair == pairs.end() ? 1 : pair->first.size());
    }
    return result;
}

}  // namespace ambuplan::cli
