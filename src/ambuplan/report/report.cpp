#include "ambuplan/report/report.hpp"

#include <fmt/core.h>

namespace ambuplan::detail {

std::string report_html(const Instance& instance, const Solution& solution, const ReportExtras& /*extras*/) {
    return fmt::format("<!doctype html><title>Ambulance plan</title><p>{} ambulances; objective {:.4f}.</p>\n",
                       instance.fleet().total(), solution.objective);
}

}  // namespace ambuplan::detail
