#include <algorithm>
#include <tuple>

#include "frame/command.hpp"

namespace ambuplan::cli {
namespace {

struct Entry {
    std::string_view name;
    int rank;
    const char* summary;
    void (*define)(Command&);

    /// Parents come before their subcommands.
    [[nodiscard]] auto order() const { return std::tuple(std::ranges::count(name, ' '), rank, name); }
};

std::vector<Entry>& entries() {
    static std::vector<Entry> registered;
    return registered;
}

Command& descend(Command& parent, std::string_view words) {
    const std::string_view word = words.substr(0, words.find(' '));
    auto child = std::ranges::find(parent.subcommands, word, &Command::name);
    if (child == parent.subcommands.end()) {
        child = parent.subcommands.emplace(child);
        child->name = word;
        child->path = parent.path + " " + child->name;
    }
    return word == words ? *child : descend(*child, words.substr(word.size() + 1));
}

}  // namespace

Registration::Registration(const char* name, int rank, const char* summary, void (*define)(Command&)) {
    entries().push_back({name, rank, summary, define});
}

Command all_commands() {
    Command root;
    root.name = root.path = "ambuplan";
    root.summary = "Plans where to station BLS and ALS ambulances";
    root.description =
        "Exit codes: 0 a result was written, 1 internal error, 2 bad usage or input, 3 an outside service failed,\n"
        "130 interrupted (the best plan so far is still written).";
    std::ranges::sort(entries(), {}, &Entry::order);
    for (const Entry& entry : entries()) {
        Command& command = descend(root, entry.name);
        command.summary = entry.summary;
        entry.define(command);
        if (command.options.empty()) continue;
        command.group("Options");
        command.option("--config", "FILE.toml", command.keep<std::filesystem::path>(),
                       "Read settings from a file whose keys are these flags without their dashes. Flags win");
    }
    return root;
}

}  // namespace ambuplan::cli
