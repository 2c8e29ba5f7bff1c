#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "ambuplan/instance.hpp"
#include "ambuplan/model/call_log.hpp"

/// Made-up places for trying the program out. They lie in mid-Atlantic, so that nobody takes them for real ones.
namespace ambuplan::detail {

struct TownCall {
    LoggedCall call;
    std::string_view type;      ///< "Chest pain"
    std::string_view priority;  ///< "Basic", "Advanced" or "Major"
    std::string_view district;
};

struct Town {
    std::vector<TownCall> calls;  ///< In time order.
    std::vector<Site> stations;
    Plan current;  ///< As it might have grown: mostly at the old centre.
};

struct TownOptions {
    int days = 182;
    double calls_per_day = 70;
    std::uint64_t seed = 1;
};

/// A town of 16 by 12 km, with a daily and a weekly rhythm, hot spots that move with the hour, and a few calls that
/// need several units. The seed changes the calls only.
[[nodiscard]] Town make_town(const TownOptions& options);

struct CityOptions {
    int sites = 500;
    int points = 5'000;
    int scenarios = 2'000;
    int calls = 100;  ///< In each scenario.
    Units fleet{90, 60};
    std::uint64_t seed = 1;
};

/// A city with hot spots, but for its travel times. At the default straight-line times about 3% of the sites are on
/// time to a point and 15% in reach. Throws InputError past the limits of an instance.
[[nodiscard]] InstanceData make_city(const CityOptions& options);

}  // namespace ambuplan::detail
