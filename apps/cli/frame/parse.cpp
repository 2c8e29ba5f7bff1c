#include "frame/parse.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <sstream>

#include "ambuplan/error.hpp"
#include "frame/config.hpp"
#include "frame/terminal.hpp"

namespace ambuplan::cli {
namespace {

/// Leaves the notes on each option to Option::full_help(), and wraps it.
class HelpFormatter : public CLI::Formatter {
public:
    explicit HelpFormatter(const Command& command) : synopsis_(command.synopsis()) { column_width(name_width); }

    std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
        return "Usage: " + synopsis_ + "\n";
    }

    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_positional() || option->get_type_name().empty() ? "" : " " + option->get_type_name();
    }

    std::string make_option_desc(const CLI::Option* option) const override {
        std::istringstream words(option->get_description());
        std::string text;
        std::size_t line_start = 0;
        for (std::string word; words >> word;) {
            if (text.size() - line_start + word.size() >= text_width) {
                text += '\n';
                line_start = text.size();
            } else if (!text.empty()) {
                text += ' ';
            }
            text += word;
        }
        return text;
    }

private:
    static constexpr std::size_t name_width = 30;
    static constexpr std::size_t text_width = 70;

    std::string synopsis_;
};

/// CLI11 only sorts the words. Checking and storing come later, and are the same for flags and the config file.
void declare(CLI::App& app, const Command& command) {
    app.allow_extras();
    app.formatter(std::make_shared<HelpFormatter>(command));
    app.set_help_flag("-h,--help", "Show this help");
    for (const Option& option : command.options) {
        CLI::Option* added = option.value_name.empty() ? app.add_flag(option.name) : app.add_option(option.name);
        added->description(option.full_help())->type_name(option.value_name)->group(option.group)->take_all();
        if (option.is_positional() && option.is_repeatable) added->expected(-1)->allow_extra_args();
    }
    std::string footer = command.description;
    if (!command.examples.empty()) footer += footer.empty() ? "Examples:" : "\n\nExamples:";
    for (const std::string& example : command.examples) footer += "\n  " + example;
    app.footer(footer);
    app.require_subcommand(0, 1);
    for (const Command& subcommand : command.subcommands) {
        declare(*app.add_subcommand(subcommand.name, subcommand.summary)->group(subcommand.hidden ? "" : "Commands"),
                subcommand);
    }
}

void refuse_extras(const CLI::App& app, const Command& command) {
    for (const std::string& word : app.remaining()) {
        if (word == "--") continue;
        const bool is_flag = word.starts_with('-');
        if (!is_flag && command.subcommands.empty()) {
            throw InputError(fmt::format(R"(unexpected argument "{}". Quote a value that has spaces; see "{} --help".)",
                                         word, command.path));
        }
        throw InputError(fmt::format(R"("{}" is not a {} of "{}". {})", word, is_flag ? "flag" : "command",
                                     command.path, command.advice_on(word.substr(0, word.find('=')))));
    }
}

void store_flags(const CLI::App& app, Command& command) {
    for (Option& option : command.options) {
        const std::vector<std::string>& texts = app.get_option(option.name)->results();
        if (texts.size() > 1 && !option.is_repeatable && !option.value_name.empty()) {
            throw InputError(fmt::format("{} is given {} times. Give it once.", option.name, texts.size()));
        }
        for (const std::string& text : texts) {
            try {
                if (text.starts_with("--") && command.find(text) != nullptr) {
                    throw InputError(fmt::format("its value is missing. Give {} after it.", option.value_name));
                }
                option.set(text);
            } catch (const InputError& error) {
                throw InputError(fmt::format("{}: {}", option.name, error.what()));
            }
        }
    }
}

const Command* choose(const CLI::App& app, Command& command) {
    store_flags(app, command);
    refuse_extras(app, command);
    for (Command& subcommand : command.subcommands) {
        if (app.got_subcommand(subcommand.name)) return choose(*app.get_subcommand(subcommand.name), subcommand);
    }
    if (!command.run) throw InputError("name a command.\n\n" + app.help());
    if (command.given("--config")) apply_config(command, command.find("--config")->values.front());
    command.check_usage();
    return &command;
}

}  // namespace

const Command* parse_command_line(Command& root, int argc, char** argv) {
    CLI::App app(root.summary, root.name);
    app.set_version_flag("--version", root.name + " " AMBUPLAN_VERSION, "Show the version");
    declare(app, root);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return nullptr;
    } catch (const CLI::ParseError& error) {
        throw InputError(fmt::format("{}. Add --help to see the flags.", error.what()));
    }
    return choose(app, root);
}

}  // namespace ambuplan::cli
