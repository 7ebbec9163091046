#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/scenario.hpp"

namespace vigil {

/// The order that ranks the tasks. Sources differ on whether a small or a large `priority` wins, so
/// with none stated it is the direction that agrees with rate-monotonic order, and a ScenarioError
/// if neither does. Whatever is inferred or ignored is noted.
PriorityOrder settle_priority_order(const std::vector<RealtimeTask>& tasks,
                                    std::optional<PriorityOrder> stated,
                                    std::vector<std::string>& notes);

}  // namespace vigil
