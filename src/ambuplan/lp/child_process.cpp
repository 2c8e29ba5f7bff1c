#include "ambuplan/lp/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <mutex>
#include <system_error>

namespace ambuplan::detail {
namespace {

void write_or_exit(int pipe, std::span<const std::byte> bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(pipe, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) _exit(1);
        if (written > 0) bytes = bytes.subspan(written);
    }
}

[[noreturn]] void run_as_child(const std::function<void(const ChildProcess::Send&)>& job, int pipe, pid_t parent) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent) _exit(1);
    // A terminal sends Ctrl-C to both processes, and it is the parent that decides.
    std::signal(SIGINT, SIG_IGN);
    std::signal(SIGTERM, SIG_IGN);
    const rlimit no_core_dump{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_dump);
    pipe = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);  // It is one of the two below if the caller has closed those.
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    try {
        job([pipe](std::span<const double> message) {
            const std::size_t size = message.size();
            write_or_exit(pipe, std::as_bytes(std::span(&size, 1)));
            write_or_exit(pipe, std::as_bytes(message));
        });
    } catch (...) {
        _exit(1);
    }
    _exit(0);  // Not exit(), which would run the parent's destructors and flush its buffers.
}

}  // namespace

ChildProcess::ChildProcess(const std::function<void(const Send&)>& job) {
    // Another thread's child would otherwise inherit the writing end, and hide the end of this job.
    static std::mutex forking;
    const std::lock_guard lock(forking);
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    const pid_t parent = getpid();
    pid_ = fork();
    const int error = errno;
    if (pid_ == 0) {
        close(ends[0]);
        run_as_child(job, ends[1], parent);
    }
    close(ends[1]);
    pipe_ = ends[0];
    if (pid_ < 0) {
        close(pipe_);
        throw std::system_error(error, std::generic_category(), "cannot start the MILP solver's process");
    }
}

ChildProcess::~ChildProcess() {
    if (!finished_) kill(pid_, SIGKILL);
    while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
    }
    close(pipe_);
}

std::optional<std::vector<double>> ChildProcess::take_message() {
    std::size_t size = 0;
    if (received_.size() < sizeof size) return std::nullopt;
    std::memcpy(&size, received_.data(), sizeof size);
    const std::size_t bytes = size * sizeof(double);
    if (received_.size() < sizeof size + bytes) return std::nullopt;
    std::vector<double> message(size);
    if (size > 0) std::memcpy(message.data(), received_.data() + sizeof size, bytes);
    received_.erase(0, sizeof size + bytes);
    return message;
}

std::optional<std::vector<double>> ChildProcess::receive() {
    constexpr int wait_milliseconds = 10;
    std::array<char, 1 << 16> buffer;
    while (true) {
        if (auto message = take_message()) return message;
        pollfd watched{pipe_, POLLIN, 0};
        if (poll(&watched, 1, wait_milliseconds) <= 0) return std::nullopt;
        const ssize_t count = read(pipe_, buffer.data(), buffer.size());
        if (count <= 0) {
            finished_ = count == 0 || errno != EINTR;
            return std::nullopt;
        }
        received_.append(buffer.data(), count);
    }
}

}  // namespace ambuplan::detail
