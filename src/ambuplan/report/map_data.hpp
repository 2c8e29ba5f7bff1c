#pragma once

#include <string>

#include "ambuplan/report/page.hpp"

namespace ambuplan::detail {

/// Whether the instance has the coordinates for a map.
[[nodiscard]] bool can_map(const Instance& instance);

/// What the map draws, as the JSON that web/src/types.d.ts describes, safe inside a <script> element. Calls appear only
/// as grid cells, and the points' ids, which may be addresses, not at all.
[[nodiscard]] std::string map_json(const Page& page);

}  // namespace ambuplan::detail
