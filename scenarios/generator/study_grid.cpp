#include "scenarios/generator/study_grid.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

constexpr std::size_t max_grid_points = 10'000;
constexpr std::size_t max_parameter_length = 100;

std::string parameter_text(std::string_view text) {
  if (text.size() > max_parameter_length) throw InputError("this is too long to be a value");
  return on_one_line(text);
}

void read_fixed_parameters(const Node& node, Study& study) {
  const Fields fields(node, "generator", generator_keys());
  for (const Node& value : node.children) {
    const std::string key = canonical_key(value.key);
    if (value.is_list()) {
      fields.fail(value,
                  key + ": write a range as 'low..high', or move a list of values to 'grid'");
    }
    study.generator[key] = fields.parse(value, key, parameter_text);
  }
}

void read_grid_axes(const Node& node, Study& study) {
  const Fields fields(node, "grid", generator_keys());
  std::size_t points = 1;
  for (const Node& list : node.children) {
    const std::string key = canonical_key(list.key);
    const std::vector<std::string> values = fields.list(key, parameter_text);
    if (values.empty()) fields.fail(list, key + " has no values; list some, or remove it");
    if (study.generator.contains(key)) {
      fields.fail(list, key + " is under 'generator' too; remove one of them");
    }
    points *= values.size();
    if (points > max_grid_points) {
      fields.fail(list, fmt::format("this exceeds the limit of {} points", max_grid_points));
    }
    for (auto value = values.begin(); value != values.end(); ++value) {
      if (std::find(values.begin(), value, *value) == value) continue;
      fields.fail(list, fmt::format("{} has {} twice; remove one", key, in_quotes(*value)));
    }
    study.grid.push_back({key, values});
  }
}

/// Where a point's value for `key` was written or, for a preset, the map that could change it.
const Node& parameter_node(const Fields& top, const GridPoint& point, const std::string& key) {
  const Node* grid = top.find("grid");
  if (const Node* list = grid ? grid->find(key) : nullptr) {
    const std::string& wanted = point.values[list - grid->children.data()];
    for (const Node& value : list->children) {
      if (on_one_line(value.text) == wanted) return value;
    }
    return *list;
  }
  const Node* generator = top.find("generator");
  if (const Node* value = generator ? generator->find(key) : nullptr) return *value;
  return generator ? *generator : top.need("grid", "{realtime_load: [0.3, 0.6]}");
}

GridPoint grid_point(const Fields& top, const Study& study, std::size_t index) {
  GridPoint point;
  ParameterValues values = study.generator;
  for (const GridAxis& axis : study.grid) {
    values[axis.key] = point.values.emplace_back(axis.values[index % axis.values.size()]);
    index /= axis.values.size();
  }
  try {
    point.settings = generator_settings(values);
  } catch (const ScenarioError& error) {
    top.fail(parameter_node(top, point, error.key()), error.key() + ": " + error.what());
  }
  point.horizon = top.get("horizon", [&](std::string_view text) {
    return parse_study_time(text, point.settings.tick_ns);
  });
  return point;
}

}  // namespace

Keys generator_keys() {
  Keys keys;
  for (const GeneratorParameter& parameter : generator_parameters()) keys.push_back(parameter.key);
  return keys;
}

void read_study_grid(const Fields& top, Study& study) {
  if (const Node* generator = top.find("generator")) read_fixed_parameters(*generator, study);
  if (const Node* grid = top.find("grid")) read_grid_axes(*grid, study);
  std::size_t points = 1;
  for (const GridAxis& axis : study.grid) points *= axis.values.size();
  for (std::size_t i = 0; i < points; ++i) study.points.push_back(grid_point(top, study, i));
}

}  // namespace vigil
