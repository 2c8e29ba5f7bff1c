#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace ambuplan {

/// Basic or advanced life support. An ALS unit may fill a BLS place, never the reverse.
enum class UnitType : std::uint8_t { bls, als };

inline constexpr std::array<UnitType, 2> unit_types{UnitType::bls, UnitType::als};

[[nodiscard]] constexpr std::string_view name_of(UnitType type) {
    return type == UnitType::bls ? "bls" : "als";
}

/// A count of each type: a fleet, a call's need, or what stands at a site.
struct Units {
    int bls = 0;
    int als = 0;

    [[nodiscard]] constexpr int total() const { return bls + als; }
    [[nodiscard]] constexpr int& operator[](UnitType type) { return type == UnitType::bls ? bls : als; }
    [[nodiscard]] constexpr int operator[](UnitType type) const { return type == UnitType::bls ? bls : als; }
    friend constexpr bool operator==(const Units&, const Units&) = default;
};

/// The units stationed at each site, in the order of the instance's sites.
using Plan = std::vector<Units>;

}  // namespace ambuplan
