#pragma once

#include <cstdint>

#include "scenarios/base/random.hpp"
#include "scenarios/generator/study.hpp"

namespace vigil {

/// A random scenario with no name. With `schedulable_only`, real-time tasks are drawn until they
/// are schedulable on their own; it throws InputError if thousands of draws are not.
Scenario draw_set(const GeneratorSettings& settings, Random stream);

/// The scenario of a study's row. It depends on the seed, the point's values and the set's number
/// within the point, so adding points, sets or contenders leaves it alone.
Scenario scenario_of_row(const Study& study, std::int64_t row);

/// `set` as the contender is given it.
Scenario entered_by(const Contender& contender, Scenario set);

}  // namespace vigil
