#pragma once

#include <compare>
#include <span>
#include <vector>

#include "ambuplan/instance.hpp"
#include "ambuplan/model/call_log.hpp"

namespace ambuplan::detail {

/// Along a meridian.
inline constexpr double metres_per_degree = 111'195;

struct Cell {
    int row = 0;
    int column = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 in a defaulted comparison for a pointer.
    friend constexpr auto operator<=>(const Cell&, const Cell&) = default;
};

/// Square cells counted from the equator and the prime meridian, so that a centre says nothing of where in its cell
/// a call was.
class Grid {
public:
    /// Throws InputError for a cell size outside 50 m to 50 km.
    explicit Grid(double cell_metres);

    [[nodiscard]] Cell cell_of(Location location) const;
    /// The cell's centre, with an id such as "n10587w18341" that is the same in every run with this cell size.
    [[nodiscard]] Point point_of(Cell cell) const;

private:
    [[nodiscard]] double lon_step(int row) const;

    double lat_step_ = 0;
};

struct GriddedCalls {
    std::vector<Point> points;       ///< The cells that have a call, south to north and then west to east.
    std::vector<int> point_of_call;  ///< For each call, an index into `points`.
};

[[nodiscard]] GriddedCalls aggregate(const Grid& grid, std::span<const LoggedCall> calls);

}  // namespace ambuplan::detail
