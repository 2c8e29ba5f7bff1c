#include <cmath>

#include "ambuplan/io.hpp"
#include "bindings.hpp"

namespace ambuplan::python {
namespace {

using Degrees = std::optional<double>;
/// id, lat, lon, capacity, min_bls, min_als
using SiteRow = std::tuple<std::string, Degrees, Degrees, std::optional<int>, int, int>;
/// id, lat, lon
using PointRow = std::tuple<std::string, Degrees, Degrees>;
/// scenario, point, bls, als
using CallRow = std::array<int, 4>;

std::optional<Location> location_from(Degrees lat, Degrees lon) {
    if (!lat && !lon) return std::nullopt;
    return Location{lat.value_or(NAN), lon.value_or(NAN)};  // Validation names the missing one.
}

PointRow place_row(const std::string& id, const std::optional<Location>& location) {
    if (!location) return {id, std::nullopt, std::nullopt};
    return {id, location->lat, location->lon};
}

Instance make_instance(const nb::ndarray<const double, nb::ndim<2>, nb::device::cpu>& minutes,
                       const std::vector<SiteRow>& sites, const std::vector<PointRow>& points,
                       const std::vector<CallRow>& calls, const std::vector<double>& scenario_weights,
                       const nb::dict& settings) {
    InstanceData data;
    Keywords keywords(settings);
    keywords.require("bls", data.fleet.bls);
    keywords.require("als", data.fleet.als);
    keywords.take("on_time_minutes", data.on_time_minutes);
    keywords.take("max_minutes", data.max_minutes);
    take_weights(keywords, data.weights);
    keywords.finish();

    for (const auto& [id, lat, lon, capacity, min_bls, min_als] : sites) {
        data.sites.push_back({id, location_from(lat, lon), capacity, {min_bls, min_als}});
    }
    for (const auto& [id, lat, lon] : points) data.points.push_back({id, location_from(lat, lon)});
    for (const double weight : scenario_weights) data.scenarios.push_back({.weight = weight});
    for (const auto& [scenario, point, bls, als] : calls)
        data.scenarios.at(scenario).calls.push_back({point, {bls, als}});
    data.travel_minutes = TravelMatrix(minutes.shape(0), minutes.shape(1));
    for (std::size_t site = 0; site < minutes.shape(0); ++site) {
        for (std::size_t point = 0; point < minutes.shape(1); ++point) {
            if (!std::isnan(minutes(site, point))) data.travel_minutes(site, point) = minutes(site, point);
        }
    }
    return Instance(std::move(data));
}

std::vector<SiteRow> site_rows(const Instance& instance) {
    std::vector<SiteRow> rows;
    for (const Site& site : instance.sites()) {
        rows.push_back(std::tuple_cat(place_row(site.id, site.location),
                                      std::tuple(site.capacity, site.minimum.bls, site.minimum.als)));
    }
    return rows;
}

std::vector<PointRow> point_rows(const Instance& instance) {
    std::vector<PointRow> rows;
    for (const Point& point : instance.points()) rows.push_back(place_row(point.id, point.location));
    return rows;
}

std::vector<CallRow> call_rows(const Instance& instance) {
    std::vector<CallRow> rows;
    for (int scenario = 0; scenario < std::ssize(instance.scenarios()); ++scenario) {
        for (const Call& call : instance.scenarios()[scenario].calls)
            rows.push_back({scenario, call.point, call.need.bls, call.need.als});
    }
    return rows;
}

std::vector<double> weights_of_scenarios(const Instance& instance) {
    std::vector<double> weights;
    for (const Scenario& scenario : instance.scenarios()) weights.push_back(scenario.weight);
    return weights;
}

/// A view with one row for each point, as the matrix is stored.
nb::ndarray<nb::numpy, const double, nb::ndim<2>> minutes_by_point(const Instance& instance) {
    const TravelMatrix& matrix = instance.travel_minutes();
    return {matrix.to_point(0).data(), {matrix.points(), matrix.sites()}};
}

}  // namespace

void bind_instance(nb::module_& module) {
    nb::class_<Instance>(module, "Instance")
        .def("fleet",
             [](const Instance& instance) {
                 return Counts{instance.fleet().bls, instance.fleet().als};
             })
        .def("on_time_minutes", &Instance::on_time_minutes)
        .def("max_minutes", &Instance::max_minutes)
        .def("weights",
             [](const Instance& instance) {
                 const Weights& weights = instance.weights();
                 return std::array{weights.total, weights.total_late, weights.partial, weights.partial_late,
                                   weights.null_penalty};
             })
        .def("sites", site_rows)
        .def("points", point_rows)
        .def("calls", call_rows)
        .def("scenario_weights", weights_of_scenarios)
        .def("minutes_by_point", minutes_by_point, nb::rv_policy::reference_internal);
    module.def("make_instance", make_instance);
    module.def("read_instance", read_instance, WithoutGil());
    module.def("read_authors_instance", read_authors_instance, WithoutGil());
    module.def("write_instance", write_instance, WithoutGil());
    module.def("instance_to_json", instance_to_json, WithoutGil());
    module.def(
        "instance_from_json", [](const std::string& text) { return instance_from_json(text); }, WithoutGil());
}

}  // namespace ambuplan::python
