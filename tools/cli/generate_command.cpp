#include <algorithm>
#include <filesystem>
#include <map>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/generator/study_file.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/yaml/write.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/study_changes.hpp"
#include "tools/workflows/output/output_file.hpp"
#include "tools/workflows/sweep/random_sets.hpp"

namespace vigil {
namespace {

struct GenerateArguments {
  std::map<std::string, std::optional<std::string>> parameters;
  StudyChanges changes;
  std::optional<std::int64_t> count;
  std::optional<std::string> output;
  std::optional<std::string> study;
  std::optional<std::int64_t> row;
  std::optional<std::string> method;

  [[nodiscard]] ParameterValues given_parameters() const {
    ParameterValues values;
    for (const auto& [key, value] : parameters) {
      if (value) values[key] = *value;
    }
    return values;
  }
};

std::string parameter_flag(std::string key) {
  std::replace(key.begin(), key.end(), '_', '-');
  return "--" + key;
}

void generate_study_row(const GenerateArguments& arguments, const std::string& file) {
  if (arguments.count || !arguments.given_parameters().empty()) {
    throw InputError("--study gives one set, with its own parameters; change those with --set");
  }
  const Study study = arguments.changes.load(file);
  const std::int64_t row = arguments.row.value_or(0);
  if (row < 1 || row > study.rows()) {
    throw InputError(fmt::format("--row: give a row of the study, from 1 to {}", study.rows()));
  }
  Scenario set = scenario_of_row(study, row);
  if (arguments.method) {
    const Contender& contender = study.contenders[find_contender(study, *arguments.method)];
    set = entered_by(contender, set);
    std::string flags;
    if (contender.start_factor) flags += fmt::format(" --start-factor {}", *contender.start_factor);
    if (contender.iterations) flags += fmt::format(" --iterations {}", *contender.iterations);
    if (!flags.empty()) print_note("For the study's plan, optimise this scenario with" + flags);
  }
  write_output(arguments.output.value_or("-"), scenario_yaml(set), {file});
}

void generate_fresh_sets(const GenerateArguments& arguments) {
  const StudyChanges& changes = arguments.changes;
  if (arguments.row || arguments.method || changes.horizon || !changes.sets.empty()) {
    throw InputError("--row, --method, --horizon and --set need --study FILE");
  }
  GeneratorSettings settings;
  std::uint64_t seed = 1;
  try {
    settings = generator_settings(arguments.given_parameters());
    if (changes.seed) seed = parse_unsigned(*changes.seed);
  } catch (const ScenarioError& error) {
    throw InputError(fmt::format("{}: {}", parameter_flag(error.key()), error.what()));
  } catch (const InputError& error) {
    throw InputError(fmt::format("--seed: {}", error.what()));
  }
  const auto yaml_of = [&](std::int64_t number) {
    Scenario set = draw_set(settings, Random{seed}.split(number - 1));
    set.name = fmt::format("Random set {} of seed {}", number, seed);
    return scenario_yaml(set);
  };
  if (!arguments.count) return write_output(arguments.output.value_or("-"), yaml_of(1));

  const std::int64_t count = *arguments.count;
  if (count < 1 || count > 1'000'000) throw InputError("--count: give 1 to 1000000");
  if (!arguments.output) throw InputError("--count writes a file for each set; add -o DIR");
  const std::filesystem::path folder = *arguments.output;
  make_output_folder(folder);
  const std::size_t digits = std::to_string(count).size();
  for (std::int64_t number = 1; number <= count; ++number) {
    write_output(folder / fmt::format("set-{:0{}}.yaml", number, digits), yaml_of(number));
  }
}

class GenerateCommand {
 public:
  std::vector<Option> options() {
    std::vector<Option> all{
        {"-o,--output", "PATH", "The file, or with --count the folder (default: standard output)",
         &arguments_.output},
        {"--count", "N", "Write this many sets", &arguments_.count}};
    for (const GeneratorParameter& parameter : generator_parameters()) {
      const std::string key{parameter.key};
      all.push_back({parameter_flag(key), std::string{parameter.value_name},
                     fmt::format("{} (default: {})", parameter.help, parameter.preset),
                     &arguments_.parameters[key]});
    }
    all.push_back(
        {"--study", "FILE", "Write the scenario of one row of this study", &arguments_.study});
    all.push_back({"--row", "N", "That row, as rows.csv numbers it", &arguments_.row});
    all.push_back(
        {"--method", "NAME", "Add the settings of this method of the study", &arguments_.method});
    for (Option& option : arguments_.changes.options()) all.push_back(std::move(option));
    return all;
  }

  [[nodiscard]] Exit run() const {
    if (arguments_.study) {
      generate_study_row(arguments_, *arguments_.study);
    } else {
      generate_fresh_sets(arguments_);
    }
    return Exit::yes;
  }

 private:
  GenerateArguments arguments_;
};

}  // namespace

Command generate_command() {
  return command_of<GenerateCommand>(
      "generate", "Write a random scenario, by default with the parameters of the paper",
      {"vigil generate --seed 7 -o set.yaml",
       "vigil generate --realtime-load 0.6..0.7 --distribution automotive --count 50 -o sets",
       "vigil generate --study scenarios/studies/ranking.yaml --row 42"});
}

}  // namespace vigil
