#include <algorithm>
#include <cctype>
#include <filesystem>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenarios/base/errors.hpp"
#include "scenarios/yaml/write.hpp"
#include "sim/engines/engine_diff.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/output_folder.hpp"
#include "tools/cli/study_options.hpp"
#include "tools/workflows/output/output_file.hpp"
#include "tools/workflows/validate/validate.hpp"
#include "viz/plots/study_figures.hpp"

namespace vigil {
namespace {

/// The number keeps names apart that differ only in what a file name cannot hold.
std::string witness_file_name(const Scenario& plan, const WorstCase& worst) {
  constexpr std::size_t most_letters = 40;
  std::string name = plan.task(worst.task).name.substr(0, most_letters);
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return fmt::format("{}-{}-{}.yaml", keyword(worst.measure), worst.task + 1, name);
}

Exit validation_exit(const Validation& validation) {
  const Violations& violations = validation.results.violations;
  if (!violations.exceeded_bounds.empty() || (validation.engines && validation.engines->difference))
    return Exit::contradiction;
  const bool guarantees_hold =
      std::all_of(validation.guarantees.begin(), validation.guarantees.end(),
                  [](const GuaranteeCheck& guarantee) { return guarantee.holds(); });
  return violations.refuted_claims.empty() && guarantees_hold ? analysis_exit(validation.results)
                                                              : Exit::no;
}

class ValidateCommand {
 public:
  std::vector<Option> options() {
    return scenario_.options(plan_.options(
        {folder_.option("Write each worst case as a scenario, with result.json and report.html"),
         {"--effort", "RUNS",
          "Random runs after the constructed ones (default: 10000, or fewer long ones)", &effort_},
         {"--engine",
          "ENGINE",
          "The simulator; both also compares the two on the scenario's own run",
          &engine_,
          {"native", "simgrid", "both"}},
         jobs_option(jobs_)}));
  }

  Exit run() const {
    if (effort_ && *effort_ < 0) throw InputError{"--effort: give a number of runs, 0 or more"};
    const Loaded loaded = scenario_.load();
    Results results = plan_.results_for(loaded.scenario);
    if (folder_) folder_.make();
    std::optional<RunComparison> engines;
    if (engine_ == "both" && results.plan) {
      ProgressBar bar{"comparing engines"};
      engines = compare_engines(*results.plan, bar.callback());
    }
    ValidationStudy study = search(std::move(results));
    study.validation.engines = engines;
    if (folder_) save(study, loaded);
    if (plan_.json) {
      print_json(validation_json(study.validation));
    } else {
      print_summary(summarize(study.validation));
    }
    if (folder_) {
      print_note(fmt::format("Wrote {}, and beside it the worst cases; `vigil run` replays each.",
                             (folder_ / "report.html").string()));
    } else if (!plan_.json && study.validation.results.plan) {
      print_note("-o DIR saves each worst case as a scenario that replays it.");
    }
    return validation_exit(study.validation);
  }

 private:
  [[nodiscard]] ValidationStudy search(Results results) const {
    ProgressBar bar{"searching"};
    return validate(std::move(results),
                    {effort_, engine_named(engine_), thread_count(jobs_), bar.callback()});
  }

  void save(ValidationStudy& study, const Loaded& loaded) const {
    // Each file holds every task, so with thousands of tasks only the cases that matter are kept.
    constexpr std::size_t most_files = 200;
    Validation& validation = study.validation;
    const Scenario& plan = validation.results.scenario;
    OutputFiles files{loaded.files};
    std::size_t saved = 0;
    for (const bool wanted_urgent : {true, false}) {
      for (std::size_t i = study.goals.size(); i-- > 0 && saved < most_files;) {
        WorstCase& worst = validation.worst_cases[i];
        const bool urgent =
            (worst.bound && worst.seen > worst.bound) || (worst.claim && worst.seen > worst.claim);
        if (!worst.seen || urgent != wanted_urgent) continue;
        worst.witness_file = witness_file_name(plan, worst);
        files.write(folder_ / worst.witness_file, scenario_yaml(witness_scenario(study.goals[i])));
        ++saved;
      }
    }
    if (saved == most_files)
      print_note(fmt::format("note: {} worst cases are saved, failures first", most_files));
    files.write(folder_ / "result.json", json_text(validation_json(validation)));
    files.write(
        folder_ / "report.html",
        page_html({.kind = "Validation",
                   .title = plan.name,
                   .summary = summarize(validation),
                   .figures = validation_figures(validation),
                   .repeat = {{"Command", command_line()}, {"Seed", std::to_string(plan.seed)}},
                   .scenario_yaml = scenario_yaml(plan)}));
    files.commit();
  }

  ScenarioOptions scenario_;
  PlanOptions plan_;
  OutputFolder folder_;
  std::optional<std::int64_t> effort_;
  std::optional<std::string> engine_;
  std::optional<std::int64_t> jobs_;
};

}  // namespace

Command validate_command() {
  return command_of<ValidateCommand>(
      "validate", "Try to break every bound, your own claims too",
      {"vigil validate system.yaml -o worst",
       "vigil validate plan.yaml --set realtime_tasks.logging.claimed_response=18ms",
       "vigil validate plan.yaml --engine both --effort 100000"});
}

}  // namespace vigil
