#pragma once

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// The scenario with no budget, sections, escalation or task below the server. None of these
/// changes can lengthen a bound, so periods that fail here fail in the scenario with any server.
Scenario relaxation(Scenario scenario);

}  // namespace vigil
