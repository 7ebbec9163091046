#pragma once

#include <string>
#include <string_view>

#include "viz/text/table.hpp"

namespace vigil {

/// `text` with its control characters spelled out, so that a name cannot steer a terminal.
std::string terminal_safe(std::string_view text);

/// Aligned columns, with ANSI colours if asked.
std::string terminal_text(const Summary& summary, bool colour);

}  // namespace vigil
