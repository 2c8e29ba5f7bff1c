#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace ambuplan::detail {

/// Sets an annealing temperature from the losses of recent moves, so that it suits any scale of gains.
class Thermostat {
public:
    [[nodiscard]] double temperature() const { return temperature_; }

    /// `share` is the part of losing moves that should be accepted.
    void observe(double loss, double share) {
        losses_[count_++ % losses_.size()] = loss;
        if (count_ % 32 != 0) return;
        const std::size_t known = std::min(count_, losses_.size());
        if (temperature_ == 0) temperature_ = loss / 4;
        double accepted = 0;
        for (std::size_t i = 0; i < known; ++i) accepted += std::exp(-losses_[i] / temperature_);
        const double ratio = share * static_cast<double>(known) / (accepted + 1e-9);
        temperature_ *= std::clamp(std::pow(ratio, 0.2), 0.7, 1.4);
    }

private:
    std::array<double, 512> losses_{};
    std::size_t count_ = 0;
    double temperature_ = 0;
};

}  // namespace ambuplan::detail
