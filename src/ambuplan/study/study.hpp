#pragma once

#include <memory>
#include <mutex>

#include "ambuplan/plan.hpp"
#include "ambuplan/report/report.hpp"
#include "ambuplan/study/situation.hpp"

/// The work behind `calibrate`, `plan`, `frontier` and `simulate`.
namespace ambuplan::detail {

[[nodiscard]] std::shared_ptr<const FittedStudy> study_service(const PlanOptions& options);

struct PlanStudy {
    PlanFindings findings;
    ReportExtras map;  ///< The roads to draw.
};

[[nodiscard]] PlanStudy study_plan(const PlanOptions& options);
[[nodiscard]] PlanStudy study_plan(const FittedStudy& fit, PlanOptions options);

struct ReplayStudy {
    Background background;
    Comparison comparison;
};

/// Replays plans on a fitted service. It keeps the days of the last question, drawn and ready, and what it found for
/// each plan on them, so that a run of like questions is answered quickly. Threads may share one, and take turns.
class PlanReplayer {
public:
    explicit PlanReplayer(std::shared_ptr<const FittedStudy> fit);
    ~PlanReplayer();

    /// Of `options` it reads the what-if and the callbacks. The rest are those of the fit.
    [[nodiscard]] ReplayStudy replay(const PlanOptions& options, const SimulationOptions& simulation);

private:
    struct ReadyDays;

    std::shared_ptr<const FittedStudy> fit_;
    std::mutex mutex_;
    std::unique_ptr<ReadyDays> ready_;
};

}  // namespace ambuplan::detail
