#pragma once

#include <string>
#include <string_view>

namespace vigil {

/// `text` with its control characters spelled out, so that a name cannot steer a terminal. Unlike
/// `printable`, it adds only ASCII and leaves all other bytes alone: a terminal need not use UTF-8,
/// and a path in a message must stay as it was typed.
std::string terminal_safe(std::string_view text);

}  // namespace vigil
