#include "ambuplan/solve/parallel.hpp"
#include "ambuplan/study/check_options.hpp"
#include "ambuplan/study/study.hpp"

namespace ambuplan::detail {

std::shared_ptr<const FittedStudy> study_service(const PlanOptions& options) {
    check_replay_options(options);
    std::shared_ptr<const FittedStudy> fit;
    with_threads(options.threads, [&] { fit = std::make_shared<const FittedStudy>(options); });
    return fit;
}

}  // namespace ambuplan::detail
