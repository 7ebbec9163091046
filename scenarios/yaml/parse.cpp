#include "scenarios/yaml/parse.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/mark.h>
#include <yaml-cpp/node/node.h>
#include <yaml-cpp/parser.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/yaml/faults.hpp"
#include "scenarios/yaml/prescan.hpp"

namespace vigil {
namespace {

[[noreturn]] void fail_nesting_limit(const Place& place) {
  place.fail(
      fmt::format("this is past the limit of {} levels of nesting; flatten it", max_nesting));
}

[[noreturn]] void fail_value_limit(const Place& place) {
  place.fail(
      "the file, with its aliases expanded, is past the limit of 500,000 values or 16 MiB of "
      "text; shorten it");
}

/// yaml-cpp holds all of a bracketed value in memory before it gives the first event.
void limit_bracketed_values(std::string_view text, const Place& start) {
  const auto count = [&](char c) {
    return static_cast<std::size_t>(std::count(text.begin(), text.end(), c));
  };
  if (std::max(count(','), count('[') + count('{')) <= max_values) return;
  start.fail(
      "by its commas and brackets, the file is past the limit of 500,000 values; shorten it");
}

/// Adds the keys of each `<<` that the map lacks. Of several merged maps the first wins.
void merge_and_check_keys(Node& map) {
  std::map<std::string, int> line_of;
  std::vector<Node> own;
  std::vector<Node> merged;
  for (Node& child : map.children) {
    if (child.key == "<<") {
      if (!child.is_list())
        merged.push_back(std::move(child));
      else
        std::move(child.children.begin(), child.children.end(), std::back_inserter(merged));
      continue;
    }
    const auto [first, fresh] = line_of.emplace(canonical_key(child.key), child.key_place.line);
    if (!fresh) {
      child.key_place.fail(fmt::format("the key {} is given twice, first on line {}; remove one",
                                       in_quotes(child.key), std::max(first->second, 1)));
    }
    own.push_back(std::move(child));
  }
  for (Node& other : merged) {
    if (!other.is_map()) other.place.fail("'<<' merges maps only; write it like '<<: *defaults'");
    for (Node& child : other.children) {
      if (line_of.emplace(canonical_key(child.key), 0).second) own.push_back(std::move(child));
    }
  }
  map.children = std::move(own);
}

/// Builds nodes from events. yaml-cpp's own nodes take several times the memory, and share what
/// aliases refer to, which hides the size of the expansion.
class NodeBuilder : public YAML::EventHandler {
 public:
  explicit NodeBuilder(Place start) : start_(std::move(start)), root_{.place = start_} {}

  [[nodiscard]] Place document_start() const { return document_start_; }
  [[nodiscard]] bool last_scalar_was_plain() const { return last_scalar_was_plain_; }
  Node take_root() {
    mark_aliased(root_);
    return std::move(root_);
  }

  void OnDocumentStart(const YAML::Mark& mark) override { document_start_ = place(mark); }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    finish(begin(Node::Kind::null, mark, "?", anchor));
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    Node node = begin(Node::Kind::scalar, mark, tag, anchor);
    node.text = as_typed(value);
    last_scalar_was_plain_ = tag == "?";
    finish(std::move(node));
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchored_.find(anchor);
    if (found == anchored_.end()) {
      place(mark).fail("this alias refers to a value that contains it; move it outside");
    }
    charge_copy(found->second, open_.size(), place(mark));
    used_.insert(anchor);
    Node copy = found->second;
    copy.place = place(mark);
    copy.anchor = 0;
    finish(std::move(copy));
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({begin(Node::Kind::list, mark, tag, anchor)});
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({begin(Node::Kind::map, mark, tag, anchor)});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override {
    merge_and_check_keys(open_.back().node);
    close();
  }

 private:
  struct Open {
    Node node;
    std::optional<Node> key;
  };

  [[nodiscard]] Place place(const YAML::Mark& mark) const { return place_of_mark(mark, start_); }

  void charge(const Node& node, std::size_t depth, const Place& cause) {
    if (depth >= max_nesting && (node.is_list() || node.is_map())) fail_nesting_limit(cause);
    bytes_ += node.text.size() + node.key.size();
    if (++values_ > max_values || bytes_ > 4 * max_file_bytes) fail_value_limit(cause);
  }
  void charge_copy(const Node& node, std::size_t depth, const Place& cause) {
    charge(node, depth, cause);
    for (const Node& child : node.children) charge_copy(child, depth + 1, cause);
  }

  Node begin(Node::Kind kind, const YAML::Mark& mark, const std::string& tag,
             YAML::anchor_t anchor) {
    Node node{.kind = kind, .anchor = static_cast<unsigned>(anchor), .place = place(mark)};
    if (tag.size() > 1 && !tag.starts_with("tag:yaml.org,2002:")) {
      node.place.fail(fmt::format("the tag {} means nothing here; remove it", in_quotes(tag)));
    }
    if (open_.empty() && !node.is_null() && !root_.is_null()) {
      document_start_.fail("a second document starts here; keep one in each file");
    }
    if (!expects_key() || !node.is_scalar()) charge(node, open_.size(), node.place);
    return node;
  }
  [[nodiscard]] bool expects_key() const {
    return !open_.empty() && open_.back().node.is_map() && !open_.back().key;
  }
  void close() {
    Node node = std::move(open_.back().node);
    open_.pop_back();
    finish(std::move(node));
  }

  void finish(Node node) {
    if (node.anchor != 0) {
      charge_copy(node, 0, node.place);
      anchored_[node.anchor] = node;
    }
    if (open_.empty()) {
      if (!node.is_null()) root_ = std::move(node);
      return;
    }
    Open& parent = open_.back();
    if (expects_key()) {
      if (!node.is_scalar()) node.place.fail("a key is missing here; write 'key: value'");
      parent.key = std::move(node);
      return;
    }
    if (parent.key) {
      node.key = std::move(parent.key->text);
      node.key_place = parent.key->place;
      // The mark of an empty value points at whatever comes next.
      if (node.is_null()) node.place = node.key_place;
      parent.key.reset();
    }
    parent.node.children.push_back(std::move(node));
  }

  void mark_aliased(Node& node) const {
    node.aliased = used_.contains(node.anchor);
    for (Node& child : node.children) mark_aliased(child);
  }

  Place start_;
  Place document_start_;
  Node root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Node> anchored_;
  std::set<YAML::anchor_t> used_;
  std::size_t values_ = 0;
  std::size_t bytes_ = 0;
  bool last_scalar_was_plain_ = true;
};

Node build_document(std::string_view typed, const Place& start) {
  limit_bracketed_values(typed, start);
  const std::string text = prescan_yaml(typed);
  std::istringstream stream(text);
  NodeBuilder builder(start);
  try {
    YAML::Parser parser(stream);
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents == max_yaml_documents) {
        builder.document_start().fail("this is not valid YAML; remove it");
      }
    }
  } catch (const YAML::Exception& error) {
    explain_yaml_error(error, text, start);
  } catch (const InputError&) {
    // After an open bracket, yaml-cpp gives events that make no sense before it gives up.
    refuse_stray_punctuation(text, start);
    throw;
  }
  // yaml-cpp lets an open quote run to the end of the text.
  if (!builder.last_scalar_was_plain()) refuse_stray_punctuation(text, start);
  return builder.take_root();
}

}  // namespace

Node parse_yaml(const Source& source) { return build_document(source.text(), source.place(0)); }

Node parse_yaml_value(std::string_view text, const Place& option) {
  if (find_invalid_utf8(text) != std::string_view::npos) {
    option.fail("the value is not UTF-8 text; retype it");
  }
  return build_document(text, option);
}

}  // namespace vigil
