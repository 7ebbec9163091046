#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/generator/study.hpp"
#include "tools/cli/command.hpp"

namespace vigil {

/// What the command line changes in a study file.
struct StudyChanges {
  std::vector<std::string> sets;
  std::optional<std::string> seed;
  std::optional<std::string> horizon;

  /// They point into this object.
  std::vector<Option> options();
  /// Loads the study with these changes, and prints its notes on stderr.
  [[nodiscard]] Study load(const std::string& file) const;
};

}  // namespace vigil
