#pragma once

#include "ambuplan/travel.hpp"
#include "frame/command.hpp"

namespace ambuplan::cli {

/// Adds the flags that choose and tune the source of travel times, as a group. The library checks their values.
void add_travel_flags(Command& command, TravelOptions& options);

}  // namespace ambuplan::cli
