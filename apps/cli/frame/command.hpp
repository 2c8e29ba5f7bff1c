#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "frame/option.hpp"

namespace ambuplan::cli {

namespace exit_code {
inline constexpr int success = 0;
inline constexpr int internal_error = 1;
inline constexpr int bad_input = 2;
inline constexpr int service_failed = 3;
inline constexpr int interrupted = 130;
}  // namespace exit_code

/// A command's flags and what it does. It is plain data: parsing, --config, --help and the manual all read it.
class Command {
public:
    std::string name;         ///< The last word of `path`.
    std::string path;         ///< As typed, such as "ambuplan generate town".
    std::string summary;      ///< One line.
    std::string description;  ///< Optional paragraphs for --help and the manual.
    std::vector<std::string> examples;
    bool hidden = false;  ///< Left out of --help and the manual.
    /// Another command, such as "plan", whose config file this one accepts too. It then skips the keys that only the
    /// other has, and the other's outputs.
    std::string shares_config_of;
    std::deque<Option> options;
    std::list<Command> subcommands;
    /// Runs once the flags are stored, and returns the exit code. The frame turns exceptions into exit codes.
    std::function<int()> run;

    /// Makes an object that lives as long as the command, to hold its flags.
    template <class T>
    T& keep() {
        auto object = std::make_shared<T>();
        kept_.push_back(object);
        return *object;
    }

    /// Adds "--name VALUE", or a positional argument where the name has no dashes. T is an int, std::int64_t,
    /// std::uint64_t, double, std::string or std::filesystem::path, a std::optional of one, or a std::vector of one
    /// for a flag that may be repeated. The target's present value is shown as the default.
    template <class T>
    Option& option(std::string flag_name, std::string value_name, T& target, std::string help) {
        Option& added = add(std::move(flag_name), std::move(value_name), std::move(help));
        added.bind(target);
        return added;
    }

    /// Adds a flag whose text `store` parses. An InputError that it throws gains the flag's name, or the config
    /// file's line.
    Option& custom(std::string flag_name, std::string value_name, std::function<void(const std::string&)> store,
                   std::string help);

    /// Adds a flag that takes no value.
    Option& flag(std::string flag_name, bool& target, std::string help);

    /// Sets the heading of the options added next.
    void group(std::string title) { group_ = std::move(title); }

    /// Whether the command line or the config file set this option.
    [[nodiscard]] bool given(std::string_view flag_name) const;

    /// The command with what it requires, as a usage line.
    [[nodiscard]] std::string synopsis() const;

    /// A shell command that repeats this run, with the config file's settings spelled out as flags.
    [[nodiscard]] std::string command_line() const;

    /// Throws InputError where `output` is a file that an input option of this command names.
    void refuse_overwriting_input(const std::filesystem::path& output) const;

    /// Throws InputError for a missing option, a forbidden pair, or an output that names an input.
    void check_usage() const;

    /// A given option that may not be used together with this one, or null.
    [[nodiscard]] const Option* conflict_with(const Option& option) const;

    /// What to do about a word that is no flag or subcommand of this command.
    [[nodiscard]] std::string advice_on(std::string_view unknown) const;

    [[nodiscard]] const Option* find(std::string_view flag_name) const;

private:
    Option& add(std::string flag_name, std::string value_name, std::string help);

    std::string group_ = "Options";
    std::vector<std::shared_ptr<void>> kept_;
};

/// One of these at namespace scope in commands/NAME.cpp adds a command; see commands/convert.cpp. A name of two words
/// ("generate town") adds a subcommand of the first. Commands are listed by rank.
struct Registration {
    Registration(const char* name, int rank, const char* summary, void (*define)(Command&));
};

/// A fresh tree of every command, with "ambuplan" at its root.
[[nodiscard]] Command all_commands();

}  // namespace ambuplan::cli
