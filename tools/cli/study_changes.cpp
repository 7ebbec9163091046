#include "tools/cli/study_changes.hpp"

#include "scenarios/generator/study_file.hpp"
#include "tools/cli/console.hpp"

namespace vigil {

std::vector<Option> StudyChanges::options() {
  return {{"--seed", "N", "Seed of the draws (default: the study's, or 1)", &seed},
          {"--horizon", "TIME", "Length of the study's simulations", &horizon},
          {"--set", "KEY=VALUE", "Change the study, as in sets=20; repeatable", &sets}};
}

Study StudyChanges::load(const std::string& file) const {
  std::vector<std::string> settings = sets;
  if (seed) settings.push_back("seed=" + *seed);
  if (horizon) settings.push_back("horizon=" + *horizon);
  Study study = load_study(file, settings);
  for (const std::string& note : study.notes) print_note(note);
  return study;
}

}  // namespace vigil
