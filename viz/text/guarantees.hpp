#pragma once

#include <string>

#include "scenarios/results/validation.hpp"

namespace vigil {

/// As tables and the JSON spell it.
std::string guarantee_name(Guarantee guarantee);

/// Which of the paper's guarantees do not apply to the plan, and why.
std::string describe_left_out(const Plan& plan, const GuaranteeLeftOut& left_out);

}  // namespace vigil
