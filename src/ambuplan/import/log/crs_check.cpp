#include "ambuplan/import/log/crs_check.hpp"

#include <fmt/core.h>

#include "ambuplan/error.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

std::string other_code(bool in_metres) {
    return fmt::format("the code of the same zone in {}", in_metres ? "feet (ftUS)" : "metres");
}

}  // namespace

void check_named_unit(const Projection& projection, const std::string& crs, const ColumnName& column,
                      const std::string& subject) {
    const bool in_metres = projection.metres_per_unit() > 0.5;
    // A bare "m" may be a measure, or stand for a word such as "map".
    if (projection.in_degrees() || !column.has(in_metres ? "ft feet foot ftus usft" : "metres meters metre meter"))
        return;
    throw InputError(fmt::format("{} are named as {}, but {} counts in {}. Give {}, or correct the header.", subject,
                                 in_metres ? "feet" : "metres", in_quotes(crs), in_metres ? "metres" : "feet",
                                 other_code(in_metres)));
}

std::string check_area_of_use(const Projection& projection, const std::string& crs, double x, double y,
                              const std::string& subject) {
    constexpr double metres_per_foot = 0.3048;
    const AreaOfUse& area = projection.area();
    const auto degrees_outside = [&](double east, double north) {
        const auto at = projection.to_wgs84(east, north);
        return at ? area.degrees_outside(*at) : 360;
    };
    // A county may spill a little over its zone's edge, and whole countries are mapped in one UTM zone.
    constexpr double spill = 0.25;
    const bool is_strip = area.north - area.south > 30;
    const double outside = degrees_outside(x, y);
    if (projection.in_degrees() || outside <= (is_strip ? 15 : 0)) return {};

    const std::string finding = fmt::format("{} lie outside the area of use of {}", subject, in_quotes(crs));
    const bool in_metres = projection.metres_per_unit() > 0.5;
    const double scale = in_metres ? metres_per_foot : 1 / metres_per_foot;
    const double outside_in_other_unit = degrees_outside(x * scale, y * scale);
    const std::string other_unit = fmt::format("{}, which counts in {}, but inside it if they are {}.", finding,
                                               in_metres ? "metres" : "feet", in_metres ? "feet" : "metres");
    if (outside <= spill)
        return outside_in_other_unit > 0 ? "" : fmt::format("{} If so, give {}.", other_unit, other_code(in_metres));
    if (outside_in_other_unit <= 0.1) throw InputError(fmt::format("{} Give {}.", other_unit, other_code(in_metres)));
    if (outside > 2 && degrees_outside(y, x) == 0) {  // NOLINT(readability-suspicious-call-argument)
        throw InputError(finding +
                         ", but inside it with X and Y swapped. Correct the header, or swap the coordinates.");
    }
    return outside > 2 ? finding + ". Check the system's code and its unit of length." : std::string();
}

}  // namespace ambuplan::detail
