#pragma once

#include <string_view>

#include "scenarios/document/node.hpp"

namespace vigil {

// A path is keys joined by dots. A list's entry goes by its `name`, which may itself hold dots, or,
// if it has none, by its index from 0.

/// The node at `path`, or the deepest one on the way there.
const Node& nearest_node(const Node& root, std::string_view path);

/// Told of the map in which a key is about to be set, so that it can remove what the key replaces.
using BeforeSet = void (*)(Node& map, std::string_view key);

/// Applies "path=value", where the value is YAML. Missing keys and maps are made, and a map as the
/// value makes a missing entry of a list. An empty value removes the key or the entry.
/// `lists` are the keys whose values are lists of named entries.
void apply_setting(Node& root, std::string_view setting, const Place& option,
                   const std::vector<std::string_view>& lists, BeforeSet before_set);

}  // namespace vigil
