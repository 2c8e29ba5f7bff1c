#pragma once

#include "ambuplan/instance.hpp"

namespace ambuplan::detail {

/// Throws InputError at the first fault. Fields are named as in instance.json.
void validate(const InstanceData& data);

/// Throws InputError unless the plan keeps to the fleet, the capacities and the minimums.
void validate(const InstanceData& data, const Plan& plan);

}  // namespace ambuplan::detail
