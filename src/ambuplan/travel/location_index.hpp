#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "ambuplan/location.hpp"

namespace ambuplan::detail {

/// Finds locations near a given one, to about a metre, anywhere on the globe. Queries may run on several threads.
class LocationIndex {
public:
    struct Hit {
        std::uint32_t index = 0;
        double metres = 0;
    };

    explicit LocationIndex(std::span<const Location> locations);
    LocationIndex(LocationIndex&&) noexcept;
    LocationIndex& operator=(LocationIndex&&) noexcept;
    ~LocationIndex();

    [[nodiscard]] std::optional<Hit> nearest(Location to, double max_metres) const;
    /// In no particular order.
    [[nodiscard]] std::vector<std::uint32_t> within(Location of, double metres) const;

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
};

}  // namespace ambuplan::detail
