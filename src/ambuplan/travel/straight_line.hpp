#pragma once

#include "ambuplan/travel/travel.hpp"

namespace ambuplan::detail {

/// The defaults suit a city with a street grid.
struct StraightLineSettings {
    double speed_kmh = 40;
    double detour = 1.35;  ///< Road distance over straight distance.
    double turnout_minutes = 1;
};

/// Times from great-circle distances. Knows nothing of water, hills or one-way streets.
class StraightLine final : public Travel {
public:
    explicit StraightLine(StraightLineSettings settings = {}) : settings_(settings) {}

    [[nodiscard]] TravelMatrix minutes(std::span<const Site> sites, std::span<const Point> points) const override;
    [[nodiscard]] std::string assumptions() const override;

private:
    StraightLineSettings settings_;
};

}  // namespace ambuplan::detail
