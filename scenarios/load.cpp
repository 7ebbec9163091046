#include "scenarios/load.hpp"

#include <algorithm>
#include <memory>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/document/fields.hpp"
#include "scenarios/document/paths.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/import/named_tables.hpp"
#include "scenarios/import/sheet.hpp"
#include "scenarios/import/simso.hpp"
#include "scenarios/import/table.hpp"
#include "scenarios/read/keys.hpp"
#include "scenarios/read/overrides.hpp"
#include "scenarios/read/scenario.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/text/time_parse.hpp"
#include "scenarios/validation/validate_scenario.hpp"
#include "scenarios/yaml/parse.hpp"

namespace vigil {
namespace {

Node scenario_document(Node root) {
  if (!root.is_map()) {
    root.place.fail(fmt::format(
        "{}; a scenario has keys such as 'realtime_tasks:', and 'vigil init' writes one to start "
        "from",
        root.is_null() ? "the file is empty"
                       : fmt::format("this is not a scenario, and {}", formats_read)));
  }
  check_file_format(root);
  remove_templates(root, scenario_keys().top);
  return root;
}

bool has_scenario_key(std::string_view text) {
  if (trimmed(text).starts_with('{')) return true;
  const std::string lower = ascii_lower(text);
  return lower.find("realtime_tasks:") != std::string::npos ||
         lower.find("security_tasks:") != std::string::npos;
}

/// With no sign that the file was meant as YAML, advice on its syntax would mislead.
Node document_of_unknown_format(const Source& source) {
  try {
    if (Node root = parse_yaml(source); root.is_map() || root.is_null()) return root;
  } catch (const InputError&) {
    if (mentions_task_list(source.text())) throw;
  }
  refuse_unknown_format(source);
}

TableOptions table_options(const LoadOptions& options, IgnoredColumns& ignored,
                           const Node* stated_unit = nullptr) {
  TableOptions table{
      .ignored_columns = ignored,
      .unit = stated_unit != nullptr ? stated_unit->text : options.unit.value_or("")};
  for (const std::string& setting : options.sets) {
    const std::vector<std::string> sides = split_trimmed(setting, "=\"'");
    if (sides.size() == 2 && canonical_key(sides[0]) == "unit") table.unit = sides[1];
  }
  return table;
}

/// The file's ending decides its format, or else its content.
Node document_of(const Source& source, const TableOptions& table, std::vector<std::string>& notes) {
  const std::string ending = ascii_lower(std::filesystem::path(source.name()).extension().string());
  const std::string_view text = trimmed(source.text());
  if (const std::string_view format = foreign_format(text);
      !format.empty() && !has_table_header(source)) {
    refuse_format(source, format);
  }
  if (ending == ".yaml" || ending == ".yml" || ending == ".json")
    return scenario_document(parse_yaml(source));
  if (ending == ".csv" || ending == ".tsv") return table_document(source, table, notes);
  if (ending == ".xml" || text.starts_with('<')) return simso_document(source, notes);
  if (has_scenario_key(text)) return scenario_document(parse_yaml(source));
  if (has_table_header(source)) return table_document(source, table, notes);
  return scenario_document(document_of_unknown_format(source));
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

void apply_options(Node& root, const std::filesystem::path& folder, const LoadOptions& options,
                   IgnoredColumns& ignored, Loaded& loaded) {
  const auto expand_tables = [&] {
    if (!options.read_tables) return;
    expand_named_tables(root, folder, table_options(options, ignored, root.find("unit")), loaded);
  };
  name_unnamed_attacks(root);
  for (const std::string& setting : options.sets) {
    // A table is read only once it is needed, so that a missing one can be replaced.
    if (setting.find("_tasks.") != std::string::npos) expand_tables();
    apply_set_option(root, setting);
    name_unnamed_attacks(root);
  }
  expand_tables();
  apply_named_options(root, options);
  check_file_format(root);
}

}  // namespace

Loaded parse_scenario(std::string_view text, const std::string& name, const LoadOptions& options) {
  Loaded loaded;
  IgnoredColumns ignored(options.ignored_columns);
  const auto root = std::make_shared<Node>(
      document_of(Source(text, name, loaded.notes), table_options(options, ignored), loaded.notes));
  apply_options(*root, std::filesystem::path(name).parent_path(), options, ignored, loaded);
  ignored.note_unmatched(loaded.notes);
  loaded.place_of = [root](std::string_view key) {
    return nearest_node(*root, key).place.to_string();
  };
  try {
    read_scenario(*root, loaded);
    validate_scenario(loaded.scenario);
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
