#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// The order of the priorities. Sources differ on whether a small or a large `priority` wins, so
/// with none stated it is the direction that agrees with rate-monotonic order, and a ScenarioError
/// if neither clearly does. Whatever is inferred or ignored is noted.
PriorityOrder settle_priority_order(const std::vector<RealtimeTask>& tasks,
                                    std::optional<PriorityOrder> stated,
                                    std::vector<std::string>& notes);

/// Says what tied priority numbers mean, unless the scenario states `ties`.
void note_equal_priorities(const Scenario& scenario, std::vector<std::string>& notes);

}  // namespace vigil
