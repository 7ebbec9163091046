#include <nlohmann/json.hpp>
#include <vigil/vigil.hpp>

#include "scenarios/errors.hpp"
#include "scenarios/load.hpp"
#include "scenarios/write.hpp"
#include "tools/studies/findings.hpp"
#include "viz/result_json.hpp"
#include "viz/summary.hpp"
#include "viz/terminal.hpp"

namespace vigil {
namespace {

Report public_report(const Findings& findings, std::vector<std::string> notes) {
  const bool schedulable = findings.verdict() == Verdict::schedulable;
  const bool missed = findings.run && findings.run->any_deadline_missed();
  notes.insert(notes.end(), findings.planning.notes.begin(), findings.planning.notes.end());
  return {.schedulable = schedulable,
          .passed = schedulable && !missed && findings.check.exceeded_bounds.empty() &&
                    findings.check.refuted_claims.empty(),
          .summary = terminal_text(summarize(findings), false),
          .json = json_text(result_json(findings)),
          .plan = findings.planning.plan ? scenario_yaml(findings.scenario) : "",
          .notes = std::move(notes)};
}

LoadOptions load_options(const std::vector<std::string>& settings) {
  constexpr std::string_view ignore = "--ignore-column=";
  LoadOptions options;
  for (const std::string& setting : settings) {
    if (setting.starts_with(ignore))
      options.ignored_columns.push_back(setting.substr(ignore.size()));
    else
      options.sets.push_back(setting);
  }
  return options;
}

Report study_file(const std::string& path, const std::vector<std::string>& settings, bool run) {
  try {
    Loaded loaded = load_scenario(path, load_options(settings));
    Findings findings = plan_and_analyze(loaded.scenario);
    if (run && findings.planning.plan) add_run(findings);
    return public_report(findings, std::move(loaded.notes));
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

}  // namespace

Report v1::analyze_file(const std::string& path, const std::vector<std::string>& settings) {
  return study_file(path, settings, false);
}

Report v1::run_file(const std::string& path, const std::vector<std::string>& settings) {
  return study_file(path, settings, true);
}

const char* v1::version() { return VIGIL_VERSION; }

}  // namespace vigil
