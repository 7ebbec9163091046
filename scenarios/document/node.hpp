#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/text/source.hpp"

namespace vigil {

inline constexpr std::size_t max_nesting = 32;
/// Counted after aliases are expanded. It bounds the memory that a file can take.
inline constexpr std::size_t max_values = 500'000;

/// A value of a YAML file, a table or a SimSo file, and where it was written.
struct Node {
  enum class Kind : char { null, scalar, list, map };

  Kind kind = Kind::null;
  bool aliased = false;  ///< It has an anchor that an alias uses.
  unsigned anchor = 0;
  Place place;
  std::string text;  ///< Of a scalar.
  std::vector<Node> children;
  std::string key;  ///< In the map that holds it, as typed.
  Place key_place;

  static Node scalar(std::string text, const Place& place);
  static Node empty(Kind kind, const Place& place);

  [[nodiscard]] bool is_null() const { return kind == Kind::null; }
  [[nodiscard]] bool is_scalar() const { return kind == Kind::scalar; }
  [[nodiscard]] bool is_list() const { return kind == Kind::list; }
  [[nodiscard]] bool is_map() const { return kind == Kind::map; }

  /// A map's value for a key in `canonical_key` form. An empty value counts as none.
  [[nodiscard]] const Node* find(std::string_view wanted) const;
  [[nodiscard]] Node* find(std::string_view wanted);
  /// Adds a key to a map, or replaces it.
  Node& put(std::string_view new_key, Node value);
  void erase(std::string_view old_key);
};

}  // namespace vigil
