#include "ambuplan/tables/gis/projection.hpp"

#include <fmt/core.h>
#include <proj.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "ambuplan/error.hpp"
#include "ambuplan/files/shared_library.hpp"
#include "ambuplan/model/text.hpp"

namespace ambuplan::detail {
namespace {

// NOLINTNEXTLINE(bugprone-macro-parentheses): it declares a member.
#define AMBUPLAN_PROJ(name) decltype(&::name) name = library[#name]

struct ProjApi {
    SharedLibrary library{"proj", "AMBUPLAN_PROJ_LIBRARY", 19, 30};  // From PROJ 7.
    AMBUPLAN_PROJ(proj_context_create);
    AMBUPLAN_PROJ(proj_context_destroy);
    AMBUPLAN_PROJ(proj_context_get_database_path);
    AMBUPLAN_PROJ(proj_context_set_enable_network);
    AMBUPLAN_PROJ(proj_context_set_search_paths);
    AMBUPLAN_PROJ(proj_create);
    AMBUPLAN_PROJ(proj_create_crs_to_crs_from_pj);
    AMBUPLAN_PROJ(proj_crs_get_coordinate_system);
    AMBUPLAN_PROJ(proj_crs_get_sub_crs);
    AMBUPLAN_PROJ(proj_cs_get_axis_info);
    AMBUPLAN_PROJ(proj_cs_get_type);
    AMBUPLAN_PROJ(proj_destroy);
    AMBUPLAN_PROJ(proj_get_area_of_use);
    AMBUPLAN_PROJ(proj_get_source_crs);
    AMBUPLAN_PROJ(proj_get_type);
    AMBUPLAN_PROJ(proj_log_func);
    AMBUPLAN_PROJ(proj_normalize_for_visualization);
    AMBUPLAN_PROJ(proj_trans);
};

#undef AMBUPLAN_PROJ

const ProjApi& proj() {
    static const ProjApi api;
    return api;
}

/// Prints nothing and fetches no grid. A proj.db in AMBUPLAN_PROJ_DATA, or else beside the library, wins.
std::shared_ptr<PJ_CONTEXT> quiet_context() {
    const auto refuse = [](std::string_view lack) {
        throw InputError(
            fmt::format("projected coordinates need {}, which is not installed. Install PROJ (on Debian or "
                        "Ubuntu: apt-get install proj-bin), or export the file in latitude and longitude.",
                        lack));
    };
    if (!proj().library.is_whole()) refuse("the library PROJ");
    std::shared_ptr<PJ_CONTEXT> context(proj().proj_context_create(), proj().proj_context_destroy);
    proj().proj_log_func(context.get(), nullptr, [](void*, int, const char*) {});
    const char* const given = std::getenv("AMBUPLAN_PROJ_DATA");  // NOLINT(concurrency-mt-unsafe): never set here.
    const std::filesystem::path data = given != nullptr && *given != '\0' ? given : proj().library.folder();
    if (std::error_code error; std::filesystem::exists(data / "proj.db", error)) {
        const char* const folder = data.c_str();
        proj().proj_context_set_search_paths(context.get(), 1, &folder);
    }
    proj().proj_context_set_enable_network(context.get(), 0);
    if (proj().proj_context_get_database_path(context.get()) == nullptr) refuse("PROJ's file proj.db");
    return context;
}

/// As PROJ wants a reference system spelt.
std::string crs_definition(const std::string& crs) {
    if (std::ranges::all_of(crs, is_digit)) return "EPSG:" + crs;
    if (lowered(crs).starts_with("epsg:")) return "EPSG:" + crs.substr(5);
    const bool is_proj_string = crs.find("proj=") != std::string::npos || crs.starts_with("+init=");
    return is_proj_string && crs.find("type=crs") == std::string::npos && crs.find('[') == std::string::npos
               ? crs + " +type=crs"
               : crs;
}

}  // namespace

double AreaOfUse::degrees_outside(Location place) const {
    const double width = east >= west ? east - west : east - west + 360;
    const double off_centre = std::abs(std::remainder(place.lon - (west + width / 2), 360));
    return std::max({0.0, off_centre - width / 2, south - place.lat, place.lat - north});
}

Projection::Projection(const std::string& crs) {
    const ProjApi& api = proj();
    const std::shared_ptr<PJ_CONTEXT> context = quiet_context();
    PJ_CONTEXT* const within = context.get();
    // Each object keeps its context alive.
    const auto owned = [&](PJ* object) {
        if (object != nullptr) return std::shared_ptr<PJ>(object, [context](PJ* done) { proj().proj_destroy(done); });
        throw InputError(
            fmt::format("the coordinate system {} is unknown. Give --crs a code such as EPSG:27700.", in_quotes(crs)));
    };
    auto source = owned(api.proj_create(within, crs_definition(crs).c_str()));
    const auto target = owned(api.proj_create(within, "EPSG:4326"));
    const auto operation =
        owned(api.proj_create_crs_to_crs_from_pj(within, source.get(), target.get(), nullptr, nullptr));
    transformation_ = owned(api.proj_normalize_for_visualization(within, operation.get()));

    // A height or a shift of datum may be wrapped around the system that has the axes.
    for (PJ_TYPE type; (type = api.proj_get_type(source.get())) == PJ_TYPE_COMPOUND_CRS || type == PJ_TYPE_BOUND_CRS;) {
        source = owned(type == PJ_TYPE_BOUND_CRS ? api.proj_get_source_crs(within, source.get())
                                                 : api.proj_crs_get_sub_crs(within, source.get(), 0));
    }
    const auto axes = owned(api.proj_crs_get_coordinate_system(within, source.get()));
    in_degrees_ = api.proj_cs_get_type(within, axes.get()) == PJ_CS_TYPE_ELLIPSOIDAL;
    api.proj_cs_get_axis_info(within, axes.get(), 0, nullptr, nullptr, nullptr, &metres_per_unit_, nullptr, nullptr,
                              nullptr);
    AreaOfUse area;
    if (api.proj_get_area_of_use(within, source.get(), &area.west, &area.south, &area.east, &area.north, nullptr) !=
            0 &&
        area.west >= -180) {
        area_ = area;
    }
}

std::optional<Location> Projection::to_wgs84(double x, double y) const {
    const PJ_COORD at =
        proj().proj_trans(static_cast<PJ*>(transformation_.get()), PJ_FWD, PJ_COORD{{x, y, 0, HUGE_VAL}});
    if (!std::isfinite(at.v[0] + at.v[1])) return std::nullopt;
    return Location{at.v[1], at.v[0]};
}

}  // namespace ambuplan::detail
