#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "scenarios/base/errors.hpp"
#include "scenarios/document/node.hpp"
#include "scenarios/model/keywords.hpp"

namespace vigil {

using Keys = std::vector<std::string_view>;

/// Which of `words` the text is, whatever its case and its hyphens. Throws with a suggestion.
std::size_t parse_choice(std::string_view text, std::span<const std::string_view> words);

template <typename Enum>
Enum parse_keyword(std::string_view text) {
  return static_cast<Enum>(parse_choice(text, keywords<Enum>));
}

/// Reads one map of a document. A parser is a function of a scalar's text, such as
/// `parse_integer`; the InputError that it throws is given the value's place, owner and key.
class Fields {
 public:
  /// Advice for a key that is often put in the wrong map.
  struct Misplaced {
    Keys keys;
    std::string_view advice;
  };

  /// Refuses a node that is not a map, and any key outside `keys`. `owner` starts each message, as
  /// in "task 'gps'", and is empty at the top of a file. `map` must outlive this.
  Fields(const Node& map, std::string owner, const Keys& keys,
         const std::vector<Misplaced>& misplaced = {});

  [[nodiscard]] const Node* find(std::string_view key) const { return map_->find(key); }
  /// `example` is a value to show if the key is missing.
  [[nodiscard]] const Node& need(std::string_view key, std::string_view example) const;

  /// The entries of a list; a lone value is a list of one, and a missing key an empty list.
  [[nodiscard]] std::span<const Node> entries(std::string_view key) const;

  template <typename Parser>
  auto parse(const Node& value, std::string_view key, Parser parser) const {
    try {
      return parser(scalar_text(value));
    } catch (const InputError& error) {
      fail(value, std::string(key) + ": " + error.what());
    }
  }
  template <typename Parser>
  auto get(std::string_view key, Parser parser) const {
    const Node* value = find(key);
    return value ? std::optional{parse(*value, key, parser)} : std::nullopt;
  }
  template <typename Parser>
  auto list(std::string_view key, Parser parser) const {
    std::vector<std::invoke_result_t<Parser, std::string_view>> values;
    for (const Node& entry : entries(key)) values.push_back(parse(entry, key, parser));
    return values;
  }

  [[nodiscard]] std::optional<std::string> text(std::string_view key) const;
  [[nodiscard]] std::string need_text(std::string_view key, std::string_view example) const;
  [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;

  [[nodiscard]] const std::string& owner() const { return owner_; }
  [[noreturn]] void fail(const Node& at, std::string_view message) const;

 private:
  static std::string_view scalar_text(const Node& value);

  const Node* map_;
  std::string owner_;
};

/// Refuses a file whose `format` is not one that this release reads. Call it before `Fields`, as a
/// later format may have other keys.
void check_file_format(const Node& root);

/// Removes the top-level keys that are there for editors or only to hold anchors: `$schema`, those
/// that start with `x-`, `.` or `_`, and others outside `keys` whose whole value aliases use.
void remove_templates(Node& root, const Keys& keys);

}  // namespace vigil
