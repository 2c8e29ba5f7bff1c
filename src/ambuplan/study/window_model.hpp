#pragma once

#include "ambuplan/study/days.hpp"
#include "ambuplan/study/time_budget.hpp"

/// The paper's model of a stretch of the log, whose scenarios are its time windows.
namespace ambuplan::detail {

/// A little over the time that a call keeps a unit away, since the model sends each unit once in a window. It is a
/// round number of minutes that fits the recorded time.
[[nodiscard]] double default_window(double away_minutes, const Stretch& training);

/// Has only the points that its scenarios use.
[[nodiscard]] Instance training_instance(const Service& service, const PlanOptions& options, Units fleet,
                                         const Stretch& training, double window_minutes);

/// Adds each plan's objective in the windows of `stretch`, and the paired differences. Adds nothing where no window
/// fits or the budget runs out.
void add_model_objectives(const Service& service, const PlanOptions& options, const Stretch& stretch,
                          double window_minutes, const TimeBudget& budget, Comparison& comparison);

}  // namespace ambuplan::detail
