#include "scenarios/generator/study_file.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "scenarios/document/fields.hpp"
#include "scenarios/document/paths.hpp"
#include "scenarios/generator/generator.hpp"
#include "scenarios/generator/study_grid.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/validation/validate_scenario.hpp"
#include "scenarios/yaml/parse.hpp"

namespace vigil {
namespace {

constexpr std::size_t max_contenders = 32;
constexpr std::size_t max_plot_files = 500;

auto integer_from(std::int64_t least, std::int64_t most) {
  return [=](std::string_view text) {
    const std::int64_t value = parse_integer(text);
    if (value >= least && value <= most) return value;
    throw InputError(fmt::format("{} is out of range; use {} to {}", value, least, most));
  };
}

auto contender_of(const Study& study) {
  return [&](std::string_view name) { return find_contender(study, name); };
}

/// An entry that is one word stands for a map with that word under `key`.
Node as_map(const Node& entry, std::string_view key) {
  if (!entry.is_scalar()) return entry;
  Node map = Node::empty(Node::Kind::map, entry.place);
  map.put(key, entry);
  return map;
}

/// Refuses settings that no scenario could have, before any work is done.
void check_contender(const Fields& fields, const Node& node, const Contender& contender) {
  const Method method = contender.optimize.method;
  if ((contender.start_factor || contender.iterations) && method != Method::paper &&
      method != Method::exhaustive) {
    fields.fail(node, "start_factor and iterations are only for the methods paper and exhaustive");
  }
  if (contender.start_factor.value_or(1) < 1) fields.fail(node, "start_factor must be 1 or more");
  if (contender.name.empty()) fields.fail(node, "the name is empty; give one, or leave it out");
  try {
    validate_scenario({.security_tasks = draw_security_tasks(generator_settings(), Random{1}),
                       .server = contender.server});
  } catch (const ScenarioError& error) {
    fields.fail(node, error.what());
  }
}

Contender read_contender(const Node& entry) {
  const Node node = as_map(entry, "method");
  const Fields fields(
      node, "methods",
      {"name", "method", "start_factor", "iterations", "objective", "policy", "max_bandwidth"});
  Contender contender;
  OptimizeSettings& optimize = contender.optimize;
  optimize.method = fields.parse(fields.need("method", "paper"), "method", parse_keyword<Method>);
  optimize.objective =
      fields.get("objective", parse_keyword<Objective>).value_or(Objective::tightness);
  contender.name = fields.get("name", on_one_line).value_or(std::string{keyword(optimize.method)});
  contender.server.policy = fields.get("policy", parse_keyword<Policy>);
  contender.server.max_bandwidth = fields.get("max_bandwidth", parse_share);
  contender.start_factor = fields.get("start_factor", parse_real);
  if (const auto iterations = fields.get("iterations", integer_from(0, 1'000'000))) {
    contender.iterations = static_cast<int>(*iterations);
  }
  check_contender(fields, node, contender);
  return contender;
}

void read_contenders(const Fields& top, Study& study) {
  const Node& list = top.need("methods", "[exact, paper]");
  for (const Node& entry : top.entries("methods")) {
    Contender contender = read_contender(entry);
    for (const Contender& earlier : study.contenders) {
      if (earlier.name != contender.name) continue;
      top.fail(entry, fmt::format("two methods are named {}; give each a name of its own",
                                  in_quotes(contender.name)));
    }
    study.contenders.push_back(std::move(contender));
    if (study.contenders.size() > max_contenders) break;
  }
  if (study.contenders.empty() || study.contenders.size() > max_contenders) {
    top.fail(list, fmt::format("methods: list from 1 to {} of them", max_contenders));
  }
  study.baseline = top.get("baseline", contender_of(study));
}

StudyPlot plot_of_all(const Study& study, Metric metric) {
  StudyPlot plot{.metric = metric, .contenders = std::vector<std::size_t>(study.contenders.size())};
  std::iota(plot.contenders.begin(), plot.contenders.end(), std::size_t{0});
  return plot;
}

StudyPlot read_study_plot(const Node& entry, const Study& study) {
  const Node node = as_map(entry, "metric");
  const Fields fields(node, "plots", {"metric", "average", "title", "methods"});
  StudyPlot plot = plot_of_all(
      study, fields.parse(fields.need("metric", "tightness"), "metric", parse_keyword<Metric>));
  if (!study.measures(plot.metric)) {
    const bool lacks_baseline = plot.metric >= Metric::tightness_gain && !study.baseline;
    fields.fail(node, fmt::format("{} needs {} at the top of the study", keyword(plot.metric),
                                  lacks_baseline ? "a 'baseline'" : "'simulate: true'"));
  }
  plot.average = fields.get("average", parse_keyword<Average>).value_or(Average::mean);
  if (plot.metric == Metric::planned && plot.average == Average::median) {
    fields.fail(node, "planned is a share of the sets, which has no median; remove 'average'");
  }
  plot.title = fields.get("title", on_one_line).value_or("");
  if (fields.find("methods")) plot.contenders = fields.list("methods", contender_of(study));
  return plot;
}

void read_study_plots(const Fields& top, Study& study) {
  for (const Node& entry : top.entries("plots")) {
    study.plots.push_back(read_study_plot(entry, study));
  }
  if (!top.find("plots")) {
    for (const Metric metric : {Metric::planned, Metric::tightness, Metric::mean_latency}) {
      if (study.measures(metric)) study.plots.push_back(plot_of_all(study, metric));
    }
  }
  if (study.plots.size() * study.panels() > max_plot_files) {
    top.fail(*top.find(top.find("plots") ? "plots" : "grid"),
             fmt::format("this makes more than the limit of {} plots; put the grid's longest "
                         "axis first, or ask for fewer, or for none with 'plots: []'",
                         max_plot_files));
  }
}

void apply_study_settings(Node& root, const std::vector<std::string>& settings) {
  for (const std::string& setting : settings) {
    apply_setting(root, setting, Place::option("--set " + on_one_line(setting)),
                  {"methods", "plots"}, [](Node&, std::string_view) {});
  }
  // An empty value removes its key.
  for (const std::string_view key : {"generator", "grid"}) {
    if (Node* map = root.find(key)) {
      std::erase_if(map->children, [](const Node& value) { return value.is_null(); });
    }
  }
}

}  // namespace

std::size_t find_contender(const Study& study, std::string_view name) {
  std::vector<std::string_view> names;
  for (const Contender& contender : study.contenders) {
    if (contender.name == name) return names.size();
    names.push_back(contender.name);
  }
  throw InputError(fmt::format("the study has no method named {}; {}", in_quotes(name),
                               suggestion(name, names)));
}

Study parse_study(std::string_view text, const std::string& name,
                  const std::vector<std::string>& settings) {
  Study study{.settings = settings};
  const Source source(text, name, study.notes);
  Node root = parse_yaml(source);
  const Keys keys{"format",  "name",     "seed",     "sets",    "generator", "grid",
                  "methods", "baseline", "simulate", "horizon", "plots"};
  if (root.is_map()) check_file_format(root);
  remove_templates(root, keys);
  if (root.is_map()) apply_study_settings(root, settings);
  const Fields top(
      root, "", keys,
      {{generator_keys(),
        "a study has this under 'generator' or 'grid'; a scenario is for `vigil run`"}});
  study.text = source.text();
  study.name = top.get("name", on_one_line).value_or("Sweep");
  study.seed = top.get("seed", parse_unsigned).value_or(study.seed);
  study.sets = top.get("sets", integer_from(1, 1'000'000'000)).value_or(study.sets);
  study.simulate = top.get("simulate", parse_boolean).value_or(false);
  if (const Node* horizon = top.find("horizon"); horizon && !study.simulate) {
    top.fail(*horizon, "horizon has no effect without 'simulate: true'; add that, or remove it");
  }
  read_study_grid(top, study);
  read_contenders(top, study);
  read_study_plots(top, study);
  return study;
}

Study load_study(const std::filesystem::path& path, const std::vector<std::string>& settings) {
  return parse_study(read_input_file(path), path == "-" ? "<stdin>" : path.string(), settings);
}

}  // namespace vigil
