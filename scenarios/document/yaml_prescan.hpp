#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "scenarios/text/source.hpp"

namespace vigil {

using PlaceAtOffset = std::function<Place(std::size_t offset)>;

/// Checks quotes and brackets before yaml-cpp sees them, because it takes a quote that never closes
/// as running to the end, reports an open bracket far from its cause, and holds all of a bracketed
/// value in memory before any limit can be applied. Returns the text, line for line, with
/// no-break spaces between tokens and JSON's surrogate pairs in forms that yaml-cpp reads.
std::string prescan_yaml(std::string_view text, const PlaceAtOffset& place);

[[noreturn]] void fail_nesting_limit(const Place& place);
[[noreturn]] void fail_value_limit(const Place& place);

}  // namespace vigil
