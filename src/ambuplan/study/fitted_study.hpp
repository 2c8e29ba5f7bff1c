#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "ambuplan/calibrate/calibration.hpp"
#include "ambuplan/calibrate/review.hpp"
#include "ambuplan/study/study_area.hpp"

namespace ambuplan::detail {

/// The files of a study, read, and its service, fitted and validated. Threads may share one.
class FittedStudy {
public:
    /// Reports through the callbacks of `given`, and does not keep them.
    explicit FittedStudy(const PlanOptions& given);
    FittedStudy(const FittedStudy&) = delete;
    FittedStudy& operator=(const FittedStudy&) = delete;

    [[nodiscard]] const Service& service() const { return background.service.laws; }
    [[nodiscard]] World world() const { return {service(), network, options.replay}; }
    /// Made when they are first asked for. None where no drive was fitted in this run.
    [[nodiscard]] std::span<const Refit> refits() const;
    /// Made when it is first asked for. Of the whole log, held-out days too: nothing is fitted to it or chosen by it.
    [[nodiscard]] const ServiceReview& review() const;

    PlanOptions options;
    Background background;
    StudyArea area;
    DriveNetwork network;
    CallBook book;  ///< The log's calls, in its order.

private:
    void find_service(const ServiceSettings& settings);
    void validate_service(const LoggedUnits& logged);

    std::shared_ptr<const Routes> routes_;
    DriveSample drives_;
    mutable std::once_flag refitted_;
    mutable std::vector<Refit> refits_;
    mutable std::once_flag reviewed_;
    mutable ServiceReview review_;
};

}  // namespace ambuplan::detail
