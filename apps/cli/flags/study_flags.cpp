#include "flags/study_flags.hpp"

#include <array>
#include <string>

#include "ambuplan/error.hpp"
#include "ambuplan/model/limits.hpp"
#include "ambuplan/model/text.hpp"
#include "flags/input_flags.hpp"
#include "flags/travel_flags.hpp"
#include "frame/interrupt.hpp"
#include "frame/terminal.hpp"

namespace ambuplan::cli {
namespace {

void add_busy_distribution(Command& command, BusyDistribution& target) {
    static constexpr std::array all{BusyDistribution::lognormal, BusyDistribution::exponential,
                                    BusyDistribution::fixed};
    std::vector<std::string> names;
    names.reserve(all.size());
    for (const BusyDistribution each : all) names.emplace_back(name_of(each));
    const auto store = [&target](const std::string& text) {
        for (const BusyDistribution each : all) {
            if (name_of(each) == text) target = each;
        }
    };
    command.custom("--busy-distribution", "NAME", store, "How drawn busy times spread around --busy")
        .one_of(names)
        .shown_default(std::string(name_of(target)));
}

void add_max_minutes(Command& command, double& target) {
    const auto store = [&target](const std::string& text) {
        target = unreachable;
        if (detail::lowered(text) != "none") parse_value(text, target);
    };
    command.custom("--max", "MIN|none", store, "In the model, a unit cannot be sent from this far or farther")
        .shown_default(number_text(target));
}

/// A flag that sets `target` to false.
void add_switch_off(Command& command, std::string name, bool& target, std::string help) {
    bool& given = command.keep<bool>();
    Option& option = command.flag(std::move(name), given, std::move(help));
    option.store = [&target, &given, store = option.store](const std::string& text) {
        store(text);
        target = !given;
    };
}

}  // namespace

void add_file_flags(Command& command, PlanOptions& options, std::filesystem::path& out) {
    command.option("--calls", "FILE", options.calls, "The call log").required();
    command.option("--stations", "FILE", options.stations, "The sites where units may be stationed").required();
    command.option("--out", "DIR", out, "The directory to write").required();
}

void add_fleet_flags(Command& command, PlanOptions& options) {
    command.option("--bls", "N", options.fleet.bls, "Basic life support units")
        .required()
        .between(0, detail::limits::fleet)
        .shown_default("");
    command.option("--als", "N", options.fleet.als, "Advanced life support units")
        .required()
        .between(0, detail::limits::fleet)
        .shown_default("");
}

void add_what_if_flags(Command& command, PlanOptions& options) {
    command.group("What if");
    command.option("--current", "PLAN.csv", options.current, "Today's deployment");
    command.option("--max-moves", "K", options.max_moves, "Relocate at most this many of today's units").at_least(0);
    command.option("--max-sites", "N", options.max_sites, "Use at most this many sites").at_least(1);
}

void add_frontier_flags(Command& command, FrontierOptions& options) {
    command.option("--target", "SHARE", options.target, "Find the smallest fleet with this on-time share, such as 0.9");
    command.option("--spread", "N", options.spread, "Plan every fleet with up to this many more or fewer of each type");
}

void add_replay_flags(Command& command, PlanOptions& options) {
    command.group("Replay");
    command.option("--on-time", "MIN", options.on_time_minutes, "A response is on time up to this many minutes")
        .above(0);
    command.option("--days", "DAYS", options.days, "Only these days of the week, such as fri,sat or mon-fri");
    command.option("--hours", "HOURS", options.hours, "Only these hours, such as 18-24 or 22-6");
    command.option("--cell", "METRES", options.cell_metres, "Group calls into square cells of this side");
    command.option("--holdout", "SHARE", options.holdout, "Keep this last share of the days out of every choice");
    command.option("--busy", "MIN", options.replay.busy_minutes,
                   "Mean time from a unit's arrival until it starts back, where the log has no clear time");
    add_busy_distribution(command, options.replay.busy_distribution);
    command
        .option("--hold-als", "N", options.replay.hold_als,
                "Send an ALS unit to a BLS call only while more than this many are free")
        .at_least(0);
    add_switch_off(command, "--no-queue", options.replay.queue, "A call that finds no free unit is not served");
    add_call_flags(command, options.call_options);
    add_station_flags(command, options.station_options);
    add_travel_flags(command, options.travel);
}

void add_model_flags(Command& command, PlanOptions& options) {
    command.group("Model");
    add_max_minutes(command, options.max_minutes);
    command.option("--window", "MIN", options.window_minutes, "The length of a scenario")
        .shown_default("a little over the time that a call keeps a unit");
    command.option("--scenarios", "N", options.scenarios, "Sample this many windows where there are more").at_least(1);
    add_switch_off(command, "--no-refine", options.refine,
                   "Recommend the model's own plan, with no search on the replay");

    command.group("Solver");
    command.option("--time-limit", "SECONDS", options.time_limit, "Wall-clock time for the whole run")
        .at_least(0)
        .shown_default("a fixed amount of work");
    command.option("--gap", "FRACTION", options.gap, "Stop solving the model within this share of its optimum")
        .at_least(0);
    command.option("--threads", "N", options.threads, "Threads to use; 0 is every core").at_least(0);
    command.option("--seed", "N", options.seed, "Seed of every random choice");
    command.option("--work-limit", "ROUNDS", options.work_limit, "Stop solving the model after this many rounds")
        .at_least(0);
}

void attend(const Command& command, PlanOptions& options) {
    options.command = command.command_line();
    options.on_note = [](const std::string& note) { say(note); };
    options.on_warning = [](const std::string& warning) { warn(warning); };
    options.on_progress = [](const std::string& step) { show_progress(step + "..."); };
}

void stop_on_interrupt(PlanOptions& options) {
    options.cancelled = [] {
        defer_interrupts();
        return interrupted();
    };
}

std::vector<std::filesystem::path> inputs_of(const Command& command) {
    std::vector<std::filesystem::path> files;
    for (const Option& option : command.options) {
        if (option.is_path && !option.is_output) files.insert(files.end(), option.values.begin(), option.values.end());
    }
    return files;
}

}  // namespace ambuplan::cli
