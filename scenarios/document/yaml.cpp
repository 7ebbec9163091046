#include "scenarios/document/yaml.hpp"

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

#include "scenarios/document/yaml_prescan.hpp"
#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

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

  [[nodiscard]] Place place(const YAML::Mark& mark) const {
    if (!start_.in_file() || mark.is_null()) return start_;
    return {start_.origin, mark.line + 1, mark.column + 1};
  }
  [[nodiscard]] Place document_start() const { return document_start_; }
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
    node.text = value;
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
};

/// yaml-cpp's messages speak of its own state; this says what to look for.
[[noreturn]] void explain_yaml_error(const YAML::Exception& error, const std::string& text,
                                     const Place& place) {
  std::istringstream lines(text);
  std::string line;
  for (int number = 1; number <= place.line && std::getline(lines, line); ++number) {
    const std::size_t tab = line.find('\t');
    if (number + 1 >= place.line && tab < line.find_first_not_of(" \t") && !trimmed(line).empty()) {
      Place{place.origin, number, static_cast<int>(tab) + 1}.fail(
          "YAML does not allow a tab as indentation; use spaces");
    }
  }
  std::string_view remedy =
      "check the indentation and the commas, and put text that holds ': ' in quotes";
  if (error.msg.find("anchor") != std::string::npos) {
    remedy = "define '&name' above '*name', and put text that starts with * or & in quotes";
  } else if (error.msg.find("escape") != std::string::npos) {
    remedy = "put text that holds a backslash in single quotes";
  }
  place.fail(fmt::format("this is not valid YAML ({}); {}", on_one_line(error.msg), remedy));
}

Node build_document(const std::string& text, const Place& start) {
  std::istringstream stream(text);
  NodeBuilder builder(start);
  try {
    YAML::Parser parser(stream);
    // At a stray comma the parser yields empty documents for ever.
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents == 3) builder.document_start().fail("this is not valid YAML; remove it");
    }
  } catch (const YAML::Exception& error) {
    explain_yaml_error(error, text, builder.place(error.mark));
  }
  return builder.take_root();
}

}  // namespace

Node parse_yaml(const Source& source) {
  const auto place = [&](std::size_t offset) { return source.place(offset); };
  return build_document(prescan_yaml(source.text(), place), source.place(0));
}

Node parse_yaml_value(std::string_view text, const Place& option) {
  return build_document(prescan_yaml(text, [&](std::size_t) { return option; }), option);
}

}  // namespace vigil
