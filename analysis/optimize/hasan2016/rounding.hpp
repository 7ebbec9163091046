#pragma once

#include "analysis/optimize/hasan2016/model.hpp"

namespace vigil::paper {

/// The scenario with the proposal filled in, in whole ticks and ready to be certified. Periods go
/// up, to a multiple of `period_step` and of each predecessor's period, and the budget goes down.
/// With no server in the proposal, the checks run in the background.
Scenario rounded(const Scenario& scenario, const Model& model, const Proposal& proposal);

}  // namespace vigil::paper
