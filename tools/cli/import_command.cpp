#include <filesystem>
#include <memory>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/scenario_options.hpp"
#include "tools/workflows/output/output_file.hpp"

namespace vigil {
namespace {

constexpr std::string_view starter_scenario =
    R"(# A scenario to start from. Put in your own tasks, then try: vigil run THIS_FILE -o out
format: 1
name: My system

# The tasks that must keep their deadlines. A shorter period ranks higher.
# A table can stand in for the list, as in "realtime_tasks: tasks.csv".
realtime_tasks:
  - {name: control, wcet: 2ms, period: 10ms}
  - {name: sensors, wcet: 5ms, rate: 40Hz, deadline: 20ms}
  - {name: logging, wcet: 10ms, period: 100ms, critical: false}

# The checks to add. Vigil chooses each period from desired_period to max_period,
# as short as will fit, and favours the checks with more weight.
security_tasks:
  - {name: scan_binaries, wcet: 60ms, desired_period: 200ms, max_period: 5s, weight: 2}
  - {name: scan_network, wcet: 90ms, desired_period: 300ms, max_period: 5s}

# "at" is a time, "random" (with a "count") or "worst".
attacks:
  - {name: trojan, at: 1.2s, detected_by: [scan_binaries]}
  - {name: backdoor, at: worst, detected_by: [scan_network]}

# The checks run below every real-time task. To raise them, remove the "#":
# server: {policy: sporadic, above: logging}

simulation: {horizon: 60s, seed: 1}
)";

}  // namespace

Command import_command() {
  struct Arguments {
    ScenarioOptions input;
    std::string output = "-";
  };
  const auto arguments = std::make_shared<Arguments>();
  return {"import",
          "Turn a task table (CSV, TSV) or a SimSo file into a scenario",
          {"vigil import tasks.csv --unit ms -o system.yaml", "vigil import simso.xml"},
          arguments->input.options(
              {{"-o,--output", "FILE", "Write the scenario here instead of printing it",
                &arguments->output}}),
          [arguments] {
            const Loaded loaded = arguments->input.load();
            write_scenario(arguments->output, loaded.scenario, loaded);
            return Exit::yes;
          }};
}

Command init_command() {
  const auto output = std::make_shared<std::string>("-");
  return {
      "init",
      "Write a commented scenario to start from",
      {"vigil init -o system.yaml"},
      {{"-o,--output", "FILE", "Write it to this new file instead of printing it", output.get()}},
      [output] {
        std::error_code error;
        if (*output != "-" && std::filesystem::is_regular_file(*output, error) &&
            std::filesystem::file_size(*output, error) > 0) {
          throw InputError(fmt::format(
              "{}: this file exists already; choose another name, or remove it first", *output));
        }
        write_output(*output, starter_scenario);
        return Exit::yes;
      }};
}

}  // namespace vigil
