#pragma once

#include <string>

#include "ambuplan/travel/driving.hpp"
#include "ambuplan/travel/snapper.hpp"
#include "ambuplan/travel/travel.hpp"

namespace ambuplan::detail {

/// Times along the quickest routes of a road map.
class RoadTravel final : public Travel {
public:
    /// `name` stands for the map in messages. Throws InputError if the map has no network to drive on.
    RoadTravel(RoadMap map, std::string name, DrivingSettings settings = {}, int threads = 0, Cancelled cancelled = {});
    RoadTravel(const RoadTravel&) = delete;
    RoadTravel& operator=(const RoadTravel&) = delete;

    [[nodiscard]] TravelMatrix minutes(std::span<const Site> sites, std::span<const Point> points) const override;
    [[nodiscard]] OnMap on_map(std::span<const Site> sites, std::span<const Point> points) const override;
    [[nodiscard]] std::string outside_means() const override;
    [[nodiscard]] std::string assumptions() const override;
    [[nodiscard]] std::vector<Location> posts_near(std::span<const Location> locations) const override;
    [[nodiscard]] std::vector<RoadLine> road_lines(Location south_west, Location north_east,
                                                   std::size_t max_vertices) const override;
    [[nodiscard]] std::string road_credit() const override { return network_.map.credit; }

private:
    std::string name_;
    DrivingSettings settings_;
    int threads_;
    Cancelled cancelled_;
    RoadNetwork network_;
    Snapper snapper_;
};

}  // namespace ambuplan::detail
