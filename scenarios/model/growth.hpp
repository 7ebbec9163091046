#pragma once

#include "scenarios/model/plan.hpp"

namespace vigil {

/// Makes every job with its context switches, every section and every stated `blocking` longer by
/// this share, rounded up. Budgets stay as they are.
Scenario with_longer_execution_times(Scenario scenario, Decimal growth);

/// Its plan. The bounds of that plan also hold for any smaller growth.
Plan resolve_grown(const Scenario& scenario, Decimal growth);

}  // namespace vigil
