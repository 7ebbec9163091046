#include "scenarios/document/node.hpp"

#include <utility>

#include "scenarios/text/strings.hpp"

namespace vigil {

Node Node::scalar(std::string text, const Place& place) {
  return {.kind = Kind::scalar, .place = place, .text = std::move(text)};
}

Node Node::empty(Kind kind, const Place& place) { return {.kind = kind, .place = place}; }

const Node* Node::find(std::string_view wanted) const {
  if (!is_map()) return nullptr;
  for (const Node& child : children) {
    if (child.key.size() < wanted.size() || child.is_null()) continue;
    if (canonical_key(child.key) == wanted) return &child;
  }
  return nullptr;
}

Node* Node::find(std::string_view wanted) {
  return const_cast<Node*>(std::as_const(*this).find(wanted));
}

Node& Node::put(std::string_view new_key, Node value) {
  value.key = new_key;
  value.key_place = value.place;
  erase(canonical_key(new_key));
  return children.emplace_back(std::move(value));
}

void Node::erase(std::string_view old_key) {
  std::erase_if(children, [&](const Node& child) { return canonical_key(child.key) == old_key; });
}

}  // namespace vigil
