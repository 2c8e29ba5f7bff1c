#include "ambuplan/service.hpp"

#include <utility>

#include "ambuplan/formats/service_json.hpp"
#include "ambuplan/outputs/directory.hpp"
#include "ambuplan/outputs/result_json.hpp"
#include "ambuplan/outputs/service_text.hpp"
#include "ambuplan/study/given_plans.hpp"
#include "ambuplan/study/study.hpp"

namespace ambuplan {

FittedService::FittedService(std::shared_ptr<const detail::FittedStudy> study)
    : study_(std::move(study)), replayer_(std::make_shared<detail::PlanReplayer>(study_)) {}

std::string FittedService::service_json() const {
    return detail::service_json(study_->service());
}

std::string FittedService::summary_json() const {
    return detail::calibration_json(study_->background, study_->review());
}

std::optional<bool> FittedService::trusted() const {
    const detail::ServiceFindings& service = study_->background.service;
    return service.validation ? std::optional(service.trusted) : std::nullopt;
}

PlanTable FittedService::today() const {
    const detail::ServiceFindings& service = study_->background.service;
    if (service.today_from_log && !service.log_names_units) return {"current"};
    return detail::table_of({"current", {service.today}}, study_->background.sites);
}

std::string FittedService::text(const std::filesystem::path& directory) const {
    return detail::calibration_text(study_->background, study_->review(), directory);
}

void FittedService::write(const std::filesystem::path& directory) const {
    detail::write_calibration_directory(directory, *study_);
}

SimulationResult FittedService::simulate(const SimulationOptions& simulation, const WhatIf& what_if) const {
    return SimulationResult(
        std::make_shared<const detail::ReplayStudy>(replayer_->replay({.what_if = what_if}, simulation)));
}

PlanResult FittedService::plan(const PlanOptions& options) const {
    return PlanResult(std::make_shared<const detail::PlanStudy>(detail::study_plan(*study_, options)));
}

FittedService calibrate(const PlanOptions& options) {
    return FittedService(detail::study_service(options));
}

}  // namespace ambuplan
