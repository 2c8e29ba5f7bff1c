#pragma once

#include "ambuplan/inputs.hpp"
#include "frame/command.hpp"

namespace ambuplan::cli {

/// The flags that find the coordinates in a table. Each name begins with `start`, such as "--station-".
void add_place_flags(Command& command, PlaceOptions& options, const std::string& start);

/// The need rules, and the flags that override what is detected in a call log.
void add_call_flags(Command& command, CallOptions& options);

/// The flags that override what is detected in a station list. Add them after the call flags, whose --crs then serves
/// the stations too unless --station-crs is given.
void add_station_flags(Command& command, StationOptions& options);

}  // namespace ambuplan::cli
