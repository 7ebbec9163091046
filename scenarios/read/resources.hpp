#pragma once

#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// Resources are not declared, so a misspelt one is a new one, and its blocking is lost. This names
/// the first that only one task uses.
void note_unshared_resource(const Scenario& scenario, std::vector<std::string>& notes);

}  // namespace vigil
