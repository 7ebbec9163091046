#include "scenarios/document/fields.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "scenarios/text/quantity.hpp"
#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

bool is_among(const Keys& keys, std::string_view key) {
  return std::find(keys.begin(), keys.end(), key) != keys.end();
}

std::string advice_for_key(const Node& value, const Keys& keys,
                           const std::vector<Fields::Misplaced>& misplaced) {
  const std::string key = canonical_key(value.key);
  for (const Fields::Misplaced& other : misplaced) {
    if (is_among(other.keys, key)) return std::string(other.advice);
  }
  if (key.find_first_of(":=") != std::string::npos) return "write 'key: value', with the space";
  if (value.is_null() && !key.empty() && is_ascii_digit(key.front())) {
    return "inside braces a comma ends a value, so write numbers with a decimal point";
  }
  return suggestion(value.key, keys);
}

std::string copied_text(std::string_view text) { return std::string(text); }

}  // namespace

std::size_t parse_choice(std::string_view text, std::span<const std::string_view> words) {
  const std::string typed = canonical_key(text);
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (canonical_key(words[i]) == typed) return i;
  }
  throw InputError(fmt::format("{} is not a choice here; {}", in_quotes(text),
                               suggestion(text, {words.begin(), words.end()})));
}

Fields::Fields(const Node& map, std::string owner, const Keys& keys,
               const std::vector<Misplaced>& misplaced)
    : map_(&map), owner_(std::move(owner)) {
  if (!map.is_map()) {
    fail(map,
         fmt::format("expected 'key: value' pairs, but found {}; the keys are {}",
                     map.is_scalar() ? in_quotes(map.text) : (map.is_list() ? "a list" : "nothing"),
                     listed(keys, "and")));
  }
  for (const Node& value : map.children) {
    if (is_among(keys, canonical_key(value.key))) continue;
    fail({.place = value.key_place}, fmt::format("unknown key {}; {}", in_quotes(value.key),
                                                 advice_for_key(value, keys, misplaced)));
  }
}

const Node& Fields::need(std::string_view key, std::string_view example) const {
  if (const Node* value = find(key)) return *value;
  fail(*map_, fmt::format("{} is missing; give it a value, such as {}", key, example));
}

std::span<const Node> Fields::entries(std::string_view key) const {
  const Node* value = find(key);
  if (value == nullptr) return {};
  if (value->is_list()) return value->children;
  return {value, 1};
}

std::optional<std::string> Fields::text(std::string_view key) const {
  return get(key, copied_text);
}

std::string Fields::need_text(std::string_view key, std::string_view example) const {
  return parse(need(key, example), key, copied_text);
}

std::vector<std::string> Fields::texts(std::string_view key) const {
  return list(key, copied_text);
}

void Fields::fail(const Node& at, std::string_view message) const {
  at.place.fail(owner_.empty() ? std::string(message) : fmt::format("{}: {}", owner_, message));
}

std::string_view Fields::scalar_text(const Node& value) {
  if (value.is_scalar()) return value.text;
  if (value.is_null()) throw InputError("an entry is empty; fill it in or remove it");
  throw InputError(
      fmt::format("expected one value, but found a {}; if this is text, put it in quotes",
                  value.is_list() ? "list" : "map"));
}

void check_file_format(const Node& root) {
  const Node* format = root.find("format");
  if (format == nullptr) return;
  const std::string_view stated = trimmed(format->text);
  const std::string known = std::to_string(file_format);
  if (stated == known || stated == known + ".0") return;
  format->place.fail(
      fmt::format("this release reads format {}, not {}; use a newer Vigil, or correct 'format'",
                  file_format, in_quotes(stated)));
}

void remove_templates(Node& root, const Keys& keys) {
  if (!root.is_map()) return;
  std::erase_if(root.children, [&](const Node& value) {
    const std::string key = canonical_key(value.key);
    if (key == "$schema" || key.starts_with("x_") || key.starts_with('.') || key.starts_with('_')) {
      return true;
    }
    const auto aliased = [](const Node& node) { return node.aliased; };
    const bool holds_anchors =
        value.aliased || (!value.children.empty() &&
                          std::all_of(value.children.begin(), value.children.end(), aliased));
    return holds_anchors && closest_word(key, keys).empty();
  });
}

}  // namespace vigil
