#pragma once

#include <algorithm>
#include <chrono>
#include <functional>

namespace ambuplan::detail {

/// The time left for some work, or the caller's word to stop. It serves as a Stop.
class TimeBudget {
public:
    /// `cancelled` may be empty, and must outlive this budget and its parts.
    TimeBudget(double seconds, const std::function<bool()>& cancelled)
        : end_(now() + seconds), cancelled_(&cancelled) {}

    /// A share of what is left now. What a part does not use remains for later parts.
    [[nodiscard]] TimeBudget part(double share) const { return {share * seconds_left(), *cancelled_}; }

    [[nodiscard]] double seconds_left() const { return std::max(0.0, end_ - now()); }
    [[nodiscard]] bool cancelled() const { return *cancelled_ && (*cancelled_)(); }
    bool operator()() const { return seconds_left() == 0 || cancelled(); }

private:
    static double now() {
        return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
    }

    double end_;
    const std::function<bool()>* cancelled_;
};

}  // namespace ambuplan::detail
