#pragma once

#include "scenarios/results/margins.hpp"

namespace vigil {

Margins margins_of(const Scenario& plan);

}  // namespace vigil
