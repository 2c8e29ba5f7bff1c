#include "ambuplan/travel/driving.hpp"

#include <fmt/core.h>

namespace ambuplan::detail {

std::string DrivingSettings::sentence() const {
    return fmt::format(
        "The speed factor is {:g} and turnout adds {:g} min; a place may lie {:g} m from its road, a gap "
        "covered at {:g} km/h.",
        speed_factor, turnout_minutes, snap_metres, off_road_kmh);
}

}  // namespace ambuplan::detail
