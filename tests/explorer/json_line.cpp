#include "tests/explorer/json_line.hpp"

#include <fmt/ranges.h>

#include "scenarios/yaml/parse.hpp"
#include "scenarios/yaml/write.hpp"

namespace vigil::explorer {
namespace {

/// Generated scenarios hold no text that needs escaping.
std::string json_of(const Node& node) {
  if (node.is_null()) return "null";
  if (node.is_scalar()) {
    const bool is_bare = node.text == "true" || node.text == "false" ||
                         node.text.find_first_not_of("0123456789") == std::string::npos;
    return is_bare ? node.text : fmt::format(R"("{}")", node.text);
  }
  std::vector<std::string> parts;
  parts.reserve(node.children.size());
  for (const Node& child : node.children)
    parts.push_back((node.is_map() ? fmt::format(R"("{}":)", child.key) : "") + json_of(child));
  return node.is_map() ? fmt::format("{{{}}}", fmt::join(parts, ","))
                       : fmt::format("[{}]", fmt::join(parts, ","));
}

std::string json_of(const std::string& name, const TaskTruth& worst) {
  return fmt::format(R"("{}":{{"response":{}{}{}}})", name, worst.response.ticks(),
                     worst.latency ? fmt::format(R"(,"latency":{})", worst.latency->ticks()) : "",
                     worst.capped ? R"(,"capped":true)" : "");
}

}  // namespace

std::string json_line(std::string_view family, std::uint64_t seed, const Scenario& scenario,
                      const Truth& truth) {
  std::vector<std::string> worst;
  worst.reserve(truth.tasks.size());
  for (TaskId id = 0; id < truth.tasks.size(); ++id)
    worst.push_back(json_of(scenario.task(id).name, truth.tasks[id]));
  return fmt::format(
      R"({{"family":"{}","seed":{},"exact":{},"schedulable":{},"worst":{{{}}},"scenario":{}}}{})",
      family, seed, truth.is_exact(), truth.is_schedulable(), fmt::join(worst, ","),
      json_of(parse_yaml_value(scenario_yaml(scenario), {})), '\n');
}

}  // namespace vigil::explorer
