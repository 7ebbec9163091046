#pragma once

#include "scenarios/document/fields.hpp"
#include "scenarios/generator/study.hpp"

namespace vigil {

Keys generator_keys();

/// Reads `generator`, `grid` and `horizon` from the top of a study file, and works out the points.
void read_study_grid(const Fields& top, Study& study);

}  // namespace vigil
