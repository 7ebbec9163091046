#include "scenarios/import/named_tables.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

std::filesystem::path find_named_table(const Node& name, const std::filesystem::path& folder) {
  const std::filesystem::path base = name.place.in_file() ? folder : "";
  std::string slashed = name.text;
  std::replace(slashed.begin(), slashed.end(), '\\', '/');  // As typed on Windows.
  for (const std::string& spelling : {name.text, slashed}) {
    std::error_code error;
    // Only regular files, so that a scenario cannot make Vigil wait on a pipe or a device.
    if (std::filesystem::is_regular_file(base / spelling, error)) return base / spelling;
  }
  name.place.fail(fmt::format(
      "{}: there is no file {}; give a list of tasks, or the path of a CSV or TSV table from {}",
      name.key, in_quotes((base / name.text).string()),
      name.place.in_file() ? "the scenario's folder" : "the current folder"));
}

void adopt_priority_order(Node& root, const Node& order, std::vector<std::string>& notes) {
  const Node* stated = root.find("priority_order");
  if (stated == nullptr) {
    root.put("priority_order", order);
  } else if (canonical_key(stated->text) != canonical_key(order.text)) {
    notes.push_back(
        fmt::format("{}: this header says {}, but priority_order says otherwise and is used",
                    order.place.to_string(), order.text));
  }
}

}  // namespace

void expand_named_tables(Node& root, const std::filesystem::path& folder, TableOptions options,
                         Loaded& loaded) {
  const auto named_file = [&](std::string_view key) {
    const Node* list = root.find(key);
    return list != nullptr && list->is_scalar() ? list->text : "";
  };
  const bool one_table_for_both = named_file("realtime_tasks") == named_file("security_tasks");
  for (const std::string_view key : {"realtime_tasks", "security_tasks"}) {
    const Node* name = root.find(key);
    if (name == nullptr || !name->is_scalar()) continue;
    const std::filesystem::path path = find_named_table(*name, folder);
    std::vector<std::string> notes;
    const Source source(read_input_file(path == "-" ? "./-" : path), path.string(), notes);
    options.list = one_table_for_both ? "" : key;
    Node table = table_document(source, options, notes);
    Node* tasks = table.find(key);
    if (tasks == nullptr) {
      name->place.fail(fmt::format("{}: {} holds no task of this kind; name another table", key,
                                   in_quotes(name->text)));
    }
    if (!one_table_for_both && table.find("realtime_tasks") && table.find("security_tasks")) {
      notes.push_back(fmt::format("{}: only its {} are used; name it for both lists to use all",
                                  source.name(), key));
    }
    root.put(key, std::move(*tasks));
    const Node* order = table.find("priority_order");
    if (order != nullptr && key == "realtime_tasks") adopt_priority_order(root, *order, notes);
    if (one_table_for_both && key == "security_tasks") continue;
    loaded.notes.insert(loaded.notes.end(), notes.begin(), notes.end());
    loaded.files.push_back(path);
  }
}

}  // namespace vigil
