#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenarios/base/errors.hpp"
#include "scenarios/model/keywords.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/study_options.hpp"

namespace vigil {
namespace {

class OptimizeCommand {
 public:
  std::vector<Option> options() {
    return scenario_.options(plan_.options(
        {{"-o,--output", "FILE", "Write the plan, a scenario with nothing left open", &file_}},
        {"all"}));
  }

  Exit run() const {
    const Loaded loaded = scenario_.load();
    if (plan_.method == "all") return run_every_method(loaded.scenario);
    const Results results = plan_.results_for(loaded.scenario);
    if (file_ && results.plan) write_scenario(*file_, results.scenario, loaded);
    if (file_ != "-" || !results.plan) plan_.print(results, Listing::tightest_tasks);
    if (file_ && file_ != "-")
      print_note(results.plan ? fmt::format("Wrote {}.", *file_)
                              : fmt::format("With no plan, {} was not written.", *file_));
    return analysis_exit(results);
  }

 private:
  [[nodiscard]] Exit run_every_method(Scenario scenario) const {
    if (file_) throw InputError{"-o writes one plan; name its method in place of --method all"};
    if (scenario.is_plan())
      throw InputError{
          "--method all has nothing to compare: give a security task desired_period and max_period "
          "in place of period"};
    std::vector<Results> by_method;
    Json methods = Json::array();
    bool any_plan = false;
    for (const std::string_view method : keywords<Method>) {
      scenario.optimize.method = from_keyword<Method>(method).value();
      const Results& results = by_method.emplace_back(plan_.results_for(scenario));
      methods.push_back(result_json(results));
      any_plan = any_plan || results.plan;
    }
    if (plan_.json) {
      print_json({{"format", file_format},
                  {"name", scenario.name},
                  {"tick_ns", scenario.tick_ns},
                  {"schedulable", any_plan},
                  {"tightness_bound", by_method.front().planning.quality.tightness_bound},
                  {"methods", methods}});
    } else {
      print_summary(summarize_methods(by_method));
    }
    return any_plan ? Exit::yes : Exit::no;
  }

  ScenarioOptions scenario_;
  PlanOptions plan_;
  std::optional<std::string> file_;
};

}  // namespace

Command optimize_command() {
  return command_of<OptimizeCommand>(
      "optimize", "Choose the checks' periods and the server",
      {"vigil optimize system.yaml -o plan.yaml", "vigil optimize system.yaml --method all",
       "vigil optimize system.yaml --method paper --start-factor 2 --iterations 1"});
}

}  // namespace vigil
