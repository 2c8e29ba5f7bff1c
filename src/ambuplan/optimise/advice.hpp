#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "ambuplan/evidence/gain_meter.hpp"
#include "ambuplan/model/stop.hpp"
#include "ambuplan/service/changes.hpp"
#include "ambuplan/service/deployment_rules.hpp"

namespace ambuplan::detail {

enum class RefineOutcome : std::uint8_t {
    kept,
    kept_for_floor,
    rejected,
    no_better_plan,
    too_few_days,
    off,
    keep_today
};

[[nodiscard]] std::string_view name_of(RefineOutcome outcome);

struct AdviceSettings {
    bool refine = true;
    bool retime = false;
    bool move_up = false;
    bool protect_urgent = true;
    std::optional<double> zone_floor;
    std::size_t zones = 0;
    /// Gives a stage of the work its share of the time that is left.
    std::function<Stop(double)> stop_after;
    std::function<void(std::string_view, double)> on_progress;  ///< A stage, and the share of it that is done.
};

struct Advice {
    RefineOutcome outcome = RefineOutcome::off;
    Deployment deployment;  ///< The one to recommend.
    /// From today's roster to it, the best first. Empty unless they have the same units.
    std::vector<UnitChange> changes;
    std::size_t changes_dropped = 0;  ///< Found by the search, but not told from no change.
    std::size_t search_days = 0;
    std::size_t check_days = 0;
    bool cut_short = false;  ///< A search was stopped early, so finding nothing shows nothing.
};

/// Searches days drawn from three quarters of the training days, and checks what it finds on the other quarter: against
/// today's roster where that has the same units and keeps to the rules, and else against `starts.front()`, the model's
/// plan. The starts keep to the rules.
[[nodiscard]] Advice advise(const Testbench& bench, const DeploymentRules& rules, const ReplayCalls& training,
                            const std::vector<Deployment>& starts, const AdviceSettings& settings);

}  // namespace ambuplan::detail
