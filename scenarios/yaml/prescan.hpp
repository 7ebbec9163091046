#pragma once

#include <string>
#include <string_view>

namespace vigil {

/// Respells, line for line, what yaml-cpp would refuse or misread: a tab on a line without content,
/// a `?` in a value inside brackets, no-break spaces between tokens, some escapes, and a JSON key
/// whose colon is on a later line. It refuses nothing: yaml-cpp alone decides what is valid.
/// `text` must be UTF-8.
std::string prescan_yaml(std::string_view text);

/// Undoes `prescan_yaml` in a piece of text that yaml-cpp gives back.
std::string as_typed(std::string scalar);

}  // namespace vigil
