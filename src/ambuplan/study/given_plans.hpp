#pragma once

#include <filesystem>

#include "ambuplan/study/study_area.hpp"

/// Deployments that the user gives, in files or in memory. One may have any size. Units outside the map are left out,
/// with a warning.
namespace ambuplan::detail {

[[nodiscard]] UnitRoster read_given_roster(const std::filesystem::path& file, const StudyArea& area,
                                           const PlanOptions& options, Background& background);
/// Every gain is measured against today's, so its units are refused at a stranded station, and outside the map unless
/// the area is clipped to it.
[[nodiscard]] UnitRoster read_todays_roster(const StudyArea& area, const PlanOptions& options, Background& background);
[[nodiscard]] Posting read_given_posting(const std::filesystem::path& file, const StudyArea& area);
[[nodiscard]] Deployment deployment_of(const PlanTable& table, const StudyArea& area, const PlanOptions& options,
                                       Background& background);

[[nodiscard]] PlanTable table_of(const NamedPlan& plan, const std::vector<Site>& sites);

}  // namespace ambuplan::detail
