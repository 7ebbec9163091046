#pragma once

#include <string>

#include "viz/text/table.hpp"

namespace vigil {

/// Aligned columns, with ANSI colours if asked.
std::string terminal_text(const Summary& summary, bool colour);

}  // namespace vigil
