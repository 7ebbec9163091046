#pragma once

#include "scenarios/results/validation.hpp"

namespace vigil {

/// Checks the worst cases of `validation` against each guarantee of the paper whose assumptions
/// the plan meets, and notes why the others are left out.
void check_paper_guarantees(Validation& validation);

}  // namespace vigil
