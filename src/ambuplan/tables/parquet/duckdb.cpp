#include "ambuplan/tables/parquet/duckdb.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/files/input.hpp"
#include "ambuplan/files/limits.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/number.hpp"

namespace ambuplan::detail {
namespace {

/// The first that knows geometry without an extension.
constexpr std::pair<int, int> oldest_duckdb{1, 5};

/// With no folder for temporary files, patients' rows are never spilt to the disk.
constexpr std::string_view duckdb_settings =
    "SET autoinstall_known_extensions = false; SET autoload_known_extensions = false; SET threads = 1; "
    "SET temp_directory = ''; SET memory_limit = '{}B'; SET allowed_paths = [{}, '/dev/stdout']; "
    "SET enable_external_access = false; SET lock_configuration = true;";

/// Every cell is quoted, so a bare full stop can say that all went well. The exit status cannot: a host program that
/// ignores SIGCHLD loses it.
std::string printed_query(std::string_view query, bool quoted = true) {
    return fmt::format("COPY ({}) TO '/dev/stdout' (FORMAT csv, HEADER false, USE_TMP_FILE false{});", query,
                       quoted ? ", FORCE_QUOTE *" : "");
}

/// The one that AMBUPLAN_DUCKDB names, else the one beside this program, else the one on the PATH.
std::string duckdb_program() {
    const char* given = std::getenv("AMBUPLAN_DUCKDB");  // NOLINT(concurrency-mt-unsafe): never set here.
    if (given != nullptr && *given != '\0') return given;
    std::error_code error;
    const auto beside = std::filesystem::read_symlink("/proc/self/exe", error).replace_filename("duckdb");
    return std::filesystem::is_regular_file(beside, error) ? beside.string() : "duckdb";
}

/// "v1.5.6"
bool is_recent_duckdb(std::string_view version) {
    if (!version.starts_with('v')) return false;
    const std::vector<std::string_view> parts = split(version.substr(1), '.');
    return parts.size() > 1 &&
           std::pair{parse_index(parts[0]).value_or(0), parse_index(parts[1]).value_or(0)} >= oldest_duckdb;
}

}  // namespace

OpenFile owned_file(std::FILE* file) {
    if (file == nullptr) throw std::system_error(errno, std::generic_category(), "a temporary file or pipe");
    fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
    return {file, [](std::FILE* done) { static_cast<void>(std::fclose(done)); }};
}

DuckDb::Process::~Process() {
    if (id < 0 || waitpid(id, nullptr, WNOHANG) != 0) return;
    kill(-id, SIGKILL);  // Its whole group, as pip's `duckdb` is a script that starts the program.
    while (waitpid(id, nullptr, 0) < 0 && errno == EINTR) continue;
}

DuckDb::DuckDb(std::string name, std::FILE* file, const std::vector<std::string>& queries, std::string_view macros)
    : name_(std::move(name)) {
    if (struct stat status{}; fstat(fileno(file), &status) == 0) packed_bytes_ = status.st_size;
    const std::string program = duckdb_program();
    std::vector<std::string> words{program, "-init", "/dev/null", "-batch", "-bail", "-csv"};
    const auto add = [&](std::string statements) { words.insert(words.end(), {"-c", std::move(statements)}); };
    add(fmt::format(duckdb_settings, limits::parquet_memory_bytes, input) + printed_query("SELECT version()") +
        std::string(macros));
    for (const std::string& query : queries) add(printed_query(query));
    add(printed_query("SELECT '.'", false));
    start(file, std::move(words));

    std::vector<std::string> version;
    if (process_.id >= 0 && read_row(version) && is_recent_duckdb(version.front())) return;
    throw InputError(
        fmt::format("{} is a Parquet file, which needs the program DuckDB, {}.{} or later, and {} {}. Install it "
                    "(pipx install duckdb-cli), or save the table as CSV.",
                    name_, oldest_duckdb.first, oldest_duckdb.second, printable(program),
                    process_.id < 0 ? "is not installed" : "is older or does not run"));
}

void DuckDb::start(std::FILE* file, std::vector<std::string> words) {
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
    std::array<int, 2> ends{};
    output_ = owned_file(pipe2(ends.data(), O_CLOEXEC) == 0 ? fdopen(ends[0], "r") : nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(file), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(errors_.get()), STDERR_FILENO);
    // In a group of its own it does not get the terminal's Ctrl-C, which would look like a damaged file.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    pid_t id = -1;
    const int error = posix_spawnp(&id, arguments[0], &actions, &attributes, arguments.data(), environ);
    if (error == 0) process_.id = id;
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (error == E2BIG)
        throw InputError(fmt::format("{} has too many nested or zoned columns. Export fewer, or as CSV.", name_));
}

inline int DuckDb::next_byte() {
    ++unpacked_bytes_;
    for (;; std::clearerr(output_.get())) {
        const int byte = getc_unlocked(output_.get());  // NOLINT(concurrency-mt-unsafe): the stream is not shared.
        if (byte != EOF || std::feof(output_.get()) != 0 || errno != EINTR) return byte;
    }
}

/// False where the output ends, as it should or cut short.
bool DuckDb::read_row(std::vector<std::string>& cells) {
    const std::int64_t last_byte = unpacked_bytes_ + static_cast<std::int64_t>(limits::row_bytes);
    std::size_t count = 0;
    for (int byte = ','; byte != '\n'; ++count) {
        if (byte != ',') return false;
        byte = next_byte();
        is_done_ = byte == '.';
        if (count == cells.size()) cells.emplace_back();
        std::string& cell = cells[count];
        cell.clear();
        if (byte != '"') continue;
        // A quote ends the cell, unless another follows it.
        while ((byte = next_byte()) != EOF && (byte != '"' || (byte = next_byte()) == '"')) {
            cell += static_cast<char>(byte);
            if (unpacked_bytes_ <= last_byte) continue;
            throw InputError(fmt::format("{} has a row longer than the limit of {} MB. Export fewer columns.", name_,
                                         limits::row_bytes >> 20));
        }
    }
    cells.resize(count);
    return true;
}

bool DuckDb::next(std::vector<std::string>& cells) {
    if (!is_done_ && read_row(cells)) {
        check_unpacked_size(name_, packed_bytes_, unpacked_bytes_, limits::file_bytes);
        return true;
    }
    if (is_done_) return false;
    const std::string reason = complaint();
    if (reason.starts_with("Out of Memory")) {
        throw InputError(fmt::format(
            "{} needs more than the limit of {} MB to unpack. Export it with smaller row groups, or as CSV.", name_,
            with_commas(limits::parquet_memory_bytes >> 20)));
    }
    throw InputError(
        fmt::format("{} is a Parquet file that is damaged, or cannot be read{}. Export it again, or as CSV.", name_,
                    reason.empty() ? "" : " (" + reason + ")"));
}

/// The first line that DuckDB wrote to its standard error.
std::string DuckDb::complaint() const {
    constexpr std::size_t longest = 200;
    std::string text(longest, '\0');
    text.resize(std::max<ssize_t>(0, pread(fileno(errors_.get()), text.data(), text.size(), 0)));
    if (const std::size_t at = text.find(input); at != std::string::npos && at > 0)
        text.erase(at - 1, input.size() + 1);
    return printable(trimmed(text.substr(0, text.find('\n'))));
}

}  // namespace ambuplan::detail
