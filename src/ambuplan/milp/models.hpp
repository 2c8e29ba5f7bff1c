#pragma once

#include "ambuplan/milp/extensive_form.hpp"
#include "ambuplan/paper.hpp"

/// The paper's two models as linear programs. docs/paper.md maps each row to the paper's equations.
namespace ambuplan::detail {

[[nodiscard]] ExtensiveForm mec_model(const Instance& instance, ExtensiveForm::Options options = {});

[[nodiscard]] ExtensiveForm sabc_model(const Instance& instance, const SurrogateWeights& weights,
                                       ExtensiveForm::Options options = {});

/// Throws InputError unless on_time >= late >= 0.
void check_surrogate_weights(const SurrogateWeights& weights);

}  // namespace ambuplan::detail
