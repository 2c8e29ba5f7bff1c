#pragma once

#include <algorithm>

namespace ambuplan::detail {

/// The mean of a stream of values, in which the older ones fade. Zero before the first.
class RecentMean {
public:
    /// `memory` is about how many values of weight 1 it holds.
    explicit RecentMean(double memory) : memory_(memory) {}

    void add(double value, double weight = 1) {
        weight_ = std::min(weight_ + weight, memory_);
        mean_ += (value - mean_) * weight / weight_;
    }
    [[nodiscard]] double value() const { return mean_; }

private:
    double memory_;
    double weight_ = 0;
    double mean_ = 0;
};

}  // namespace ambuplan::detail
