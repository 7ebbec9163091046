#include "scenarios/read/overrides.hpp"

#include <fmt/format.h>

#include "scenarios/document/paths.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/text/time_parse.hpp"

namespace vigil {
namespace {

/// A period, like non-preemption, can be stated in several ways, and setting one replaces what the
/// file had. Two that are both set on the command line stay, to be reported as a contradiction.
void remove_other_forms(Node& map, std::string_view key) {
  const auto remove = [&](std::string_view other) {
    const Node* value = map.find(other);
    if (value != nullptr && value->place.in_file()) map.erase(other);
  };
  if (key == "atomic") remove("preemptive");
  if (key == "preemptive") remove("atomic");
  if (key == "rate") remove("period");
  if (key == "period") {
    for (const char* other : {"rate", "desired_period", "max_period", "chosen_from"}) remove(other);
  }
  if (key != "desired_period" && key != "max_period") return;
  remove("period");
  if (const Node* chosen_from = map.find("chosen_from")) {
    const std::vector<Node> range = chosen_from->children;
    map.erase("chosen_from");
    for (const Node& limit : range) map.put(limit.key, limit);
  }
}

/// Setting a key below `atomic` makes that map, which `remove_other_forms` is not told of.
void remove_replaced_preemptive(Node& root) {
  Node* tasks = root.find("realtime_tasks");
  if (tasks == nullptr) return;
  for (Node& task : tasks->children) {
    const Node* atomic = task.find("atomic");
    if (atomic != nullptr && !atomic->place.in_file()) remove_other_forms(task, "atomic");
  }
}

void put_option(Node& root, std::string_view block, std::string_view key, std::string_view flag,
                const std::optional<std::string>& value) {
  if (!value) return;
  const Place place = Place::option(fmt::format("{} {}", flag, on_one_line(*value)));
  Node* map = block.empty() ? &root : root.find(block);
  if (map == nullptr) map = &root.put(block, Node::empty(Node::Kind::map, place));
  // The reader reports a block that is not a map.
  if (map->is_map()) map->put(key, Node::scalar(*value, place));
}

}  // namespace

void apply_set_option(Node& root, const std::string& setting) {
  apply_setting(root, setting, Place::option("--set " + on_one_line(setting)),
                {"realtime_tasks", "security_tasks", "attacks", "checks"}, remove_other_forms);
  remove_replaced_preemptive(root);
}

void apply_named_options(Node& root, const LoadOptions& options) {
  const Node* unit = root.find("unit");
  if (unit != nullptr && options.unit && !time_unit_name(*options.unit).empty() &&
      time_unit_name(unit->text) != time_unit_name(*options.unit)) {
    unit->place.fail(fmt::format(
        "bare numbers are in {0} here, but --unit says {1}; drop --unit, or use --set unit={1}",
        in_quotes(unit->text), *options.unit));
  }
  put_option(root, "", "unit", "--unit", options.unit);
  put_option(root, "", "tick", "--tick", options.tick);
  put_option(root, "", "priority_order", "--priority-order", options.priority_order);
  put_option(root, "simulation", "horizon", "--horizon", options.horizon);
  put_option(root, "simulation", "seed", "--seed", options.seed);
}

}  // namespace vigil
