#pragma once

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// Makes every `wcet`, section and stated `blocking` longer by this share, rounded up. Context
/// switches and budgets stay as they are.
Scenario with_longer_execution_times(Scenario scenario, Decimal growth);

/// The scenario that a plan must also pass: grown by its `optimize.margin`, which it then lacks.
Scenario with_margin_applied(Scenario scenario);

}  // namespace vigil
