#pragma once

#include <vector>

#include "tools/studies/validate/worst_case_search.hpp"
#include "viz/validation.hpp"

namespace vigil {

struct ValidationStudy {
  Validation validation;
  std::vector<Goal> goals;  ///< In the order of `validation.worst_cases`, for their witnesses.
};

/// Tries to break the bounds and claims of an analysed plan, and the paper's guarantees for it.
ValidationStudy validate(Findings findings, const SearchOptions& options);

}  // namespace vigil
