#include "ambuplan/demand/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "ambuplan/error.hpp"

namespace ambuplan::detail {
namespace {

constexpr double smallest_cell_metres = 50;
constexpr double largest_cell_metres = 50'000;

/// To about 10 cm, so that files hold short numbers.
double rounded(double degrees) {
    return std::round(degrees * 1e6) / 1e6;
}

}  // namespace

Grid::Grid(double cell_metres) : lat_step_(cell_metres / metres_per_degree) {
    if (!(cell_metres >= smallest_cell_metres && cell_metres <= largest_cell_metres)) {
        throw InputError(fmt::format("the grid's cell size is {} m. Give a size from {} to {} m.", cell_metres,
                                     smallest_cell_metres, largest_cell_metres));
    }
}

// Rows within one degree of latitude share a width, so that their cells line up on a map.
double Grid::lon_step(int row) const {
    const double band = std::min(std::floor(std::abs((row + 0.5) * lat_step_)), 89.0) + 0.5;
    return lat_step_ / std::cos(band * std::numbers::pi / 180);
}

Cell Grid::cell_of(Location location) const {
    const int row = static_cast<int>(std::floor(location.lat / lat_step_));
    return {row, static_cast<int>(std::floor(location.lon / lon_step(row)))};
}

Point Grid::point_of(Cell cell) const {
    const Location centre{std::clamp(rounded((cell.row + 0.5) * lat_step_), -90.0, 90.0),
                          std::clamp(rounded((cell.column + 0.5) * lon_step(cell.row)), -180.0, 180.0)};
    return {fmt::format("{}{}{}{}", cell.row < 0 ? 's' : 'n', std::abs(cell.row), cell.column < 0 ? 'w' : 'e',
                        std::abs(cell.column)),
            centre};
}

GriddedCalls aggregate(const Grid& grid, std::span<const LoggedCall> calls) {
    std::map<Cell, int> index_of;
    for (const LoggedCall& call : calls) index_of.try_emplace(grid.cell_of(call.location));

    GriddedCalls gridded;
    for (auto& [cell, index] : index_of) {
        index = static_cast<int>(gridded.points.size());
        gridded.points.push_back(grid.point_of(cell));
    }
    gridded.point_of_call.reserve(calls.size());
    for (const LoggedCall& call : calls) gridded.point_of_call.push_back(index_of.at(grid.cell_of(call.location)));
    return gridded;
}

}  // namespace ambuplan::detail
