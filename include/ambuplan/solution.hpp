#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "ambuplan/instance.hpp"

namespace ambuplan {

/// Units of one type that go from one site to a call.
struct Sent {
    int site = 0;  ///< Index into the instance's sites.
    UnitType type = UnitType::bls;
    int count = 0;
};

struct Response {
    Coverage coverage = Coverage::none;
    std::vector<Sent> units;
};

/// The responses to one scenario's calls, in their order.
using Dispatch = std::vector<Response>;

/// `optimal` means that the gap is closed to 1e-6.
enum class Status : std::uint8_t { optimal, gap_reached, time_limit, interrupted, feasible };

[[nodiscard]] std::string_view name_of(Status status);

struct Solution {
    Status status = Status::feasible;
    double objective = 0;         ///< The weighted mean over scenarios of the summed call values.
    std::optional<double> bound;  ///< No allowed plan has a higher objective.
    Plan plan;
    std::vector<Dispatch> scenarios;

    /// (bound - objective) / |objective|; infinite where the objective is zero and the bound is above it.
    [[nodiscard]] std::optional<double> gap() const;
};

/// The weighted share of calls in each class, indexed by Coverage.
[[nodiscard]] std::array<double, coverage_count> coverage_shares(const Instance& instance, const Solution& solution);

}  // namespace ambuplan
