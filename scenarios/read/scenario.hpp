#pragma once

#include "scenarios/document/node.hpp"
#include "scenarios/load.hpp"

namespace vigil {

/// Fills in the scenario and the unit, and adds to the notes. A value that cannot be read is an
/// InputError with its place. Values are not held against each other: `validate_scenario` does
/// that.
void read_scenario(const Node& root, Loaded& loaded);

}  // namespace vigil
