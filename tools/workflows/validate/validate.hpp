#pragma once

#include <vector>

#include "scenarios/results/validation.hpp"
#include "tools/workflows/validate/worst_case_search.hpp"

namespace vigil {

struct ValidationStudy {
  Validation validation;
  std::vector<Goal> goals;  ///< In the order of `validation.worst_cases`, for their witnesses.
};

/// Tries to break the bounds and claims of an analysed plan, and the paper's guarantees for it.
ValidationStudy validate(Results results, const SearchOptions& options);

}  // namespace vigil
