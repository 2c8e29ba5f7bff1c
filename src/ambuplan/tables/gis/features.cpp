#include "ambuplan/tables/gis/features.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ambuplan/error.hpp"
#include "ambuplan/files/limits.hpp"
#include "ambuplan/model/text.hpp"
#include "ambuplan/tables/number.hpp"

namespace ambuplan::detail {

void Extent::add(double x, double y) {
    *this = {std::min(min_x, x), std::max(max_x, x), std::min(min_y, y), std::max(max_y, y)};
}

std::string Extent::centre_text(const std::optional<Projection>& projection) const {
    if (!(min_x <= max_x)) return {};
    std::optional<Location> centre = Location{(min_y + max_y) / 2, (min_x + max_x) / 2};
    if (projection && centre != Location{}) centre = projection->to_wgs84(centre->lon, centre->lat);
    return centre ? fmt::format("POINT ({} {})", centre->lon, centre->lat) : std::string();
}

Extent wkt_extent(std::string_view wkt) {
    Extent extent;
    while (!wkt.empty()) {
        const std::string_view position = wkt.substr(0, wkt.find_first_of("(),"));
        wkt.remove_prefix(std::min(wkt.size(), position.size() + 1));
        const std::vector<std::string_view> numbers = split(trimmed(position), ' ');
        if (numbers.size() < 2) continue;
        const auto x = parse_number(numbers[0]);
        const auto y = parse_number(numbers[1]);
        if (x && y) extent.add(*x, *y);
    }
    return extent;
}

std::size_t FeatureColumns::index(std::string_view name) {
    if (const auto known = indices_.find(name); known != indices_.end()) return known->second;
    if (names_.size() == limits::named_columns) {
        throw InputError(fmt::format("{} has more than the limit of {} columns. Export fewer.", file_name_,
                                     with_commas(limits::named_columns)));
    }
    names_.emplace_back(name);
    return indices_.emplace(name, names_.size() - 1).first->second;
}

}  // namespace ambuplan::detail
