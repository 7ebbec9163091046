#pragma once

#include <vector>

#include "scenarios/base/random.hpp"
#include "scenarios/generator/settings.hpp"
#include "scenarios/model/scenario.hpp"

namespace vigil {

/// `count` loads that add up to `total`, uniform over all such lists (Bini and Buttazzo, 2005).
std::vector<double> uunifast(std::int64_t count, double total, Random& random);

/// Rate-monotonic tasks, which may or may not be schedulable.
std::vector<RealtimeTask> draw_realtime_tasks(const GeneratorSettings& settings, Random random);

/// Checks whose periods are open.
std::vector<SecurityTask> draw_security_tasks(const GeneratorSettings& settings, Random random);

}  // namespace vigil
