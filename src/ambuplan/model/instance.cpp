#include "ambuplan/instance.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "ambuplan/error.hpp"
#include "ambuplan/model/limits.hpp"
#include "ambuplan/model/validate.hpp"

namespace ambuplan {

std::string_view name_of(Coverage coverage) {
    constexpr std::array<std::string_view, coverage_count> names{"total", "total_late", "partial", "partial_late",
                                                                 "null"};
    return names.at(static_cast<std::size_t>(coverage));
}

double Weights::value_of(Coverage coverage) const {
    return std::array{total, total_late, partial, partial_late, -null_penalty}.at(static_cast<std::size_t>(coverage));
}

TravelMatrix::TravelMatrix(std::size_t sites, std::size_t points) : sites_(sites), points_(points) {
    if (sites > 0 && points > detail::limits::matrix_cells / sites) {
        throw InputError(fmt::format("{} sites by {} points is past the limit of {} pairs. Use fewer of either.", sites,
                                     points, detail::limits::matrix_cells));
    }
    minutes_.assign(sites * points, unreachable);
}

Instance::Instance(InstanceData data) : data_(std::make_shared<const InstanceData>(std::move(data))) {
    detail::validate(*data_);
    for (const Scenario& scenario : scenarios()) weight_sum_ += scenario.weight;
}

void Instance::check(const Plan& plan) const {
    detail::validate(*data_, plan);
}

}  // namespace ambuplan
