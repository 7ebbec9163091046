#include "scenarios/document/paths.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "scenarios/text/strings.hpp"
#include "scenarios/yaml/parse.hpp"

namespace vigil {
namespace {

std::string entry_label(const Node& list, std::size_t index) {
  const Node* name = list.children[index].find("name");
  return name != nullptr ? name->text : std::to_string(index);
}

/// Whether a path can go on with `rest` after the name of an entry.
bool follows_entry(std::string_view rest) {
  if (!rest.starts_with('=')) return rest.empty() || rest.starts_with('.');
  const std::string_view value = trimmed(rest.substr(1));
  return value.empty() || value.starts_with('{') || value == "null";
}

/// The entry with the longest label that starts `path`. Of namesakes, the last is the one at fault.
std::optional<std::size_t> entry_starting(const Node& list, std::string_view path) {
  std::optional<std::size_t> best;
  std::size_t best_size = 0;
  for (std::size_t i = 0; i < list.children.size(); ++i) {
    const std::string label = entry_label(list, i);
    if (label.size() >= best_size && path.starts_with(label) &&
        follows_entry(path.substr(label.size()))) {
      best = i;
      best_size = label.size();
    }
  }
  return best;
}

struct SettingWalk {
  const Place& option;
  const std::vector<std::string_view>& lists;
  BeforeSet before_set;

  [[nodiscard]] Node value_of(std::string_view text) const {
    text = trimmed(text);
    // Only brackets and quotes mean YAML, so that a name such as "a: #1" needs no second quoting.
    if (text.empty() || text == "null" || text.find_first_of("[{\"'") == 0) {
      return parse_yaml_value(text, option);
    }
    return Node::scalar(std::string(text), option);
  }

  void into_map(Node& map, std::string_view rest, std::size_t depth) const {
    if (depth > max_nesting) option.fail("the path is too long; check it against the scenario");
    const std::size_t end = rest.find_first_of(".=");
    if (end == 0 || end == std::string_view::npos) {
      option.fail("expected KEY=VALUE, as in --set security_tasks.fs_bin.wcet=80ms");
    }
    const std::string key = canonical_key(rest.substr(0, end));
    if (rest[end] == '=') {
      Node value = value_of(rest.substr(end + 1));
      if (!value.is_null()) before_set(map, key);
      map.put(key, std::move(value));
      return;
    }
    Node* child = map.find(key);
    if (child == nullptr || child->is_scalar()) {
      // `atomic: true` is short for a map, but other single values have nothing below them.
      if (child != nullptr && key != "atomic") {
        option.fail(fmt::format("{} is a single value, with no keys below it", in_quotes(key)));
      }
      const bool is_list = std::find(lists.begin(), lists.end(), key) != lists.end();
      child = &map.put(key, Node::empty(is_list ? Node::Kind::list : Node::Kind::map, option));
    }
    if (child->is_list()) return into_list(*child, rest.substr(end + 1), depth + 1);
    into_map(*child, rest.substr(end + 1), depth + 1);
  }

  void into_list(Node& list, std::string_view rest, std::size_t depth) const {
    const std::optional<std::size_t> index = entry_starting(list, rest);
    if (!index) return add_entry(list, rest);
    Node& entry = list.children[*index];
    rest.remove_prefix(entry_label(list, *index).size());
    if (!entry.is_map()) option.fail("set the whole list, as in KEY='[a, b]'");
    if (!rest.starts_with('='))
      return into_map(entry, rest.substr(rest.empty() ? 0 : 1), depth + 1);
    Node value = value_of(rest.substr(1));
    if (value.is_null()) {
      list.children.erase(list.children.begin() + static_cast<std::ptrdiff_t>(*index));
      return;
    }
    const Node* name = entry.find("name");
    if (name != nullptr && value.find("name") == nullptr) value.put("name", *name);
    entry = std::move(value);
  }

  void add_entry(Node& list, std::string_view rest) const {
    const std::string_view path = rest.substr(0, rest.find('='));
    if (path.size() < rest.size() && trimmed(rest.substr(path.size() + 1)).starts_with('{')) {
      Node& entry = list.children.emplace_back(value_of(rest.substr(path.size() + 1)));
      // A task's critical sections go by their place in the list.
      if (list.key != "critical_sections" && entry.find("name") == nullptr)
        entry.put("name", Node::scalar(std::string(path), option));
      return;
    }
    std::vector<std::string> labels;
    for (std::size_t i = 0; i < list.children.size(); ++i) labels.push_back(entry_label(list, i));
    if (std::find(labels.begin(), labels.end(), path) != labels.end()) {
      option.fail(fmt::format("name one of its keys, as in {}.{}.KEY=VALUE", list.key, path));
    }
    const std::string_view name = path.substr(0, path.rfind('.'));
    option.fail(fmt::format(
        "{0} has no entry {1}; {2}", list.key, in_quotes(name),
        labels.empty() ? fmt::format("add it with --set '{}.{}={{KEY: VALUE}}'", list.key, name)
                       : suggestion(name, {labels.begin(), labels.end()})));
  }
};

}  // namespace

const Node& nearest_node(const Node& root, std::string_view path) {
  const Node* next = nullptr;
  std::size_t used = 0;
  if (root.is_map()) {
    used = std::min(path.find('.'), path.size());
    next = root.find(path.substr(0, used));
  } else if (const std::optional<std::size_t> index = entry_starting(root, path)) {
    used = entry_label(root, *index).size();
    next = &root.children[*index];
  }
  if (next == nullptr) return root;
  return used == path.size() ? *next : nearest_node(*next, path.substr(used + 1));
}

void apply_setting(Node& root, std::string_view setting, const Place& option,
                   const std::vector<std::string_view>& lists, BeforeSet before_set) {
  SettingWalk{option, lists, before_set}.into_map(root, setting, 0);
}

}  // namespace vigil
