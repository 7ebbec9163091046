#include "tools/cli/commands.hpp"
#include "tools/cli/study_options.hpp"

namespace vigil {
namespace {

class AnalyzeCommand {
 public:
  std::vector<Option> options() {
    return scenario_.options(plan_.options(
        {{"--sensitivity", "", "Also find the largest wcet of each task, if nothing else changes",
          &sensitivity_}}));
  }

  Exit run() const {
    Results results = plan_.results_for(scenario_.load().scenario);
    if (sensitivity_) add_sensitivity(results);
    plan_.print(results);
    return analysis_exit(results);
  }

 private:
  ScenarioOptions scenario_;
  PlanOptions plan_;
  bool sensitivity_ = false;
};

}  // namespace

Command analyze_command() {
  return command_of<AnalyzeCommand>(
      "analyze", "Bound every response and latency, and give the verdict",
      {"vigil analyze plan.yaml", "vigil analyze tasks.csv --unit ms --json"});
}

}  // namespace vigil
