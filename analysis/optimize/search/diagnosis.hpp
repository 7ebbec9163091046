#pragma once

#include <vector>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/infeasibility.hpp"
#include "scenarios/results/remedy.hpp"

namespace vigil {

struct Diagnosis {
  infeasibility::Reason reason;
  std::vector<remedy::Change> remedies;  ///< Each has been tried.
};

/// For a scenario with no plan: what does not fit, and single changes that would give a plan.
Diagnosis diagnose_no_plan(const Scenario& scenario);

}  // namespace vigil
