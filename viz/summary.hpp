#pragma once

#include "viz/findings.hpp"
#include "viz/table.hpp"

namespace vigil {

/// The verdict, the warnings and the tables for whatever parts `findings` holds.
Summary summarize(const Findings& findings);

}  // namespace vigil
