#include "scenarios/load.hpp"

#include <memory>

#include <fmt/format.h>

#include "scenarios/check.hpp"
#include "scenarios/document/fields.hpp"
#include "scenarios/document/paths.hpp"
#include "scenarios/document/yaml.hpp"
#include "scenarios/errors.hpp"
#include "scenarios/read/keys.hpp"
#include "scenarios/read/overrides.hpp"
#include "scenarios/read/scenario.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/time_parse.hpp"

namespace vigil {
namespace {

Node scenario_document(const Source& source) {
  Node root = parse_yaml(source);
  if (!root.is_map()) {
    root.place.fail(fmt::format(
        "{}; a scenario has keys such as 'realtime_tasks:', and 'vigil init' writes one to start "
        "from",
        root.is_null() ? "the file is empty" : "this is not a scenario"));
  }
  check_file_format(root);
  remove_templates(root, scenario_keys().top);
  return root;
}

void name_unnamed_attacks(Node& root) {
  Node* attacks = root.find("attacks");
  if (attacks == nullptr || !attacks->is_list()) return;
  int number = 0;
  for (Node& attack : attacks->children) {
    ++number;
    if (attack.is_map() && attack.find("name") == nullptr) {
      attack.put("name", Node::scalar(fmt::format("attack{}", number), attack.place));
    }
  }
}

void apply_options(Node& root, const LoadOptions& options) {
  name_unnamed_attacks(root);
  for (const std::string& setting : options.sets) {
    apply_set_option(root, setting);
    name_unnamed_attacks(root);
  }
  apply_named_options(root, options);
  check_file_format(root);
}

}  // namespace

Loaded parse_scenario(std::string_view text, const std::string& name, const LoadOptions& options) {
  Loaded loaded;
  const auto root = std::make_shared<Node>(scenario_document(Source(text, name, loaded.notes)));
  apply_options(*root, options);
  loaded.place_of = [root](std::string_view key) {
    return nearest_node(*root, key).place.to_string();
  };
  try {
    read_scenario(*root, loaded);
    check_scenario(loaded.scenario);
  } catch (const ScenarioError& error) {
    throw InputError(fmt::format("{}: {}", loaded.place_of(error.key()), error.what()));
  }
  return loaded;
}

Loaded load_scenario(const std::filesystem::path& path, const LoadOptions& options) {
  const bool piped = path == "-";
  Loaded loaded = parse_scenario(read_input_file(path), piped ? "<stdin>" : path.string(), options);
  loaded.files.insert(loaded.files.begin(), piped ? "/dev/stdin" : path);
  return loaded;
}

Duration parse_option_time(std::string_view option, std::string_view text, const Loaded& loaded) {
  try {
    return TimeParser{loaded.scenario.tick_ns, loaded.unit}.time(text, Round::down).time;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", option, error.what()));
  }
}

}  // namespace vigil
