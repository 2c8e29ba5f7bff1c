#include "frame/terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <mutex>

#include "ambuplan/model/text.hpp"

namespace ambuplan::cli {
namespace {

std::mutex terminal_mutex;
std::size_t progress_width = 0;

/// Ids and file names come from users' files, and a terminal would obey the control codes in them.
std::string printable_lines(std::string_view text) {
    std::string safe;
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        safe += detail::printable(text.substr(0, end)) + '\n';
        text.remove_prefix(end + 1);
    }
    return safe + detail::printable(text);
}

std::size_t width_of(std::string_view text) {
    return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

/// A closed pipe is no reason to fail, so the result of the write is not checked.
void put(std::FILE* stream, const std::string& text) {
    std::fwrite(text.data(), 1, text.size(), stream);
    std::fflush(stream);
}

void erase_progress() {
    if (progress_width > 0) put(stderr, "\r" + std::string(progress_width, ' ') + "\r");
    progress_width = 0;
}

void print_line(std::FILE* stream, std::string_view prefix, std::string_view text) {
    const std::lock_guard lock(terminal_mutex);
    erase_progress();
    put(stream, std::string(prefix) + printable_lines(text) + "\n");
}

std::string stop_reason(Status status) {
    switch (status) {
        case Status::optimal:
            return " It is proven optimal.";
        case Status::gap_reached:
            return " That is within the requested gap.";
        case Status::time_limit:
            return " The time limit stopped the run.";
        case Status::interrupted:
            return " The run was interrupted.";
        case Status::feasible:
            break;
    }
    return "";
}

}  // namespace

void say(std::string_view text) {
    print_line(stdout, "", text);
}

void warn(std::string_view text) {
    print_line(stderr, "warning: ", text);
}

void print_error(std::string_view text) {
    print_line(stderr, "ambuplan: ", text);
}

void show_progress(std::string_view text) {
    static const bool is_terminal = isatty(STDERR_FILENO) == 1;
    if (!is_terminal) return;
    std::string line = detail::printable(text);
    // A line that wraps cannot be erased.
    winsize window{};
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1) line = line.substr(0, window.ws_col - 1);
    const std::lock_guard lock(terminal_mutex);
    progress_width = std::max(progress_width, width_of(line));
    put(stderr, fmt::format("\r{}{}", line, std::string(progress_width - width_of(line), ' ')));
}

void clear_progress() {
    const std::lock_guard lock(terminal_mutex);
    erase_progress();
}

void print_table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
    std::vector<std::size_t> widths(alignment.size());
    for (const auto& row : rows) {
        for (std::size_t c = 0; c < row.size(); ++c)
            widths.at(c) = std::max(widths.at(c), width_of(detail::printable(row[c])));
    }
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t c = 0; c < row.size(); ++c) {
            const std::string cell = detail::printable(row[c]);
            const std::string padding(widths[c] - width_of(cell), ' ');
            line += "  ";
            line += alignment[c] == 'r' ? padding + cell : cell + padding;
        }
        say(line.substr(0, line.find_last_not_of(' ') + 1));
    }
}

std::string percent(double share) {
    return fmt::format("{:.1f}%", 100 * share);
}

void print_plan(const Instance& instance, const Plan& plan) {
    std::vector<std::vector<std::string>> rows{{"site", "BLS", "ALS"}};
    Units placed;
    for (std::size_t s = 0; s < plan.size(); ++s) {
        if (plan[s].total() == 0) continue;
        rows.push_back({instance.sites()[s].id, std::to_string(plan[s].bls), std::to_string(plan[s].als)});
        for (const UnitType type : unit_types) placed[type] += plan[s][type];
    }
    say(fmt::format("Plan: {} BLS and {} ALS units at {} of {} sites", placed.bls, placed.als, rows.size() - 1,
                    plan.size()));
    print_table(rows, "lrr");
    if (const Units fleet = instance.fleet(); placed != fleet) {
        say(fmt::format("  {} BLS and {} ALS units of the fleet are not placed.", fleet.bls - placed.bls,
                        fleet.als - placed.als));
    }
}

void print_coverage(const Instance& instance, const Solution& solution) {
    constexpr std::array<const char*, coverage_count> meanings{
        "every unit needed, all on time", "every unit needed, some late", "too few units, all on time",
        "too few units, some late", "no unit"};
    const auto shares = coverage_shares(instance, solution);
    std::vector<std::vector<std::string>> rows;
    for (std::size_t c = 0; c < coverage_count; ++c) {
        rows.push_back({percent(shares.at(c)), meanings.at(c), fmt::format("({})", name_of(static_cast<Coverage>(c)))});
    }
    say(fmt::format("What the calls get (on time is within {} minutes):", instance.on_time_minutes()));
    print_table(rows, "rll");
}

void print_quality(const Solution& solution) {
    std::string line = fmt::format("Objective {:.6f}", solution.objective);
    if (const auto gap = solution.gap(); gap && solution.bound) {
        line += fmt::format("; no plan can score above {:.6f}", *solution.bound);
        if (std::isfinite(*gap)) line += fmt::format(" (gap {:.2f}%)", 100 * *gap);
    }
    say(line + "." + stop_reason(solution.status));
}

}  // namespace ambuplan::cli
