#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ambuplan::detail {

/// Runs a job in a forked copy of this process, where it can be stopped at any instant, cannot print, and cannot
/// bring the caller down. The job reports in messages, each a list of numbers.
class ChildProcess {
public:
    using Send = std::function<void(std::span<const double>)>;

    /// The job must not use other threads or their locks: the copy has neither.
    explicit ChildProcess(const std::function<void(const Send&)>& job);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    /// The next message, or nothing after waiting for a few milliseconds.
    [[nodiscard]] std::optional<std::vector<double>> receive();
    /// Whether the job has ended or died, and all its messages are received.
    [[nodiscard]] bool finished() const { return finished_; }

private:
    [[nodiscard]] std::optional<std::vector<double>> take_message();

    pid_t pid_ = -1;
    int pipe_ = -1;
    bool finished_ = false;
    std::string received_;
};

}  // namespace ambuplan::detail
