#pragma once

#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/load.hpp"
#include "scenarios/yaml/write.hpp"
#include "tests/support/builders.hpp"

namespace vigil {

/// The scenario as the writer spells it, so that a failed comparison shows what differs.
inline std::string reread(std::string_view text, const std::string& name = "s.yaml",
                          const LoadOptions& options = {}) {
  return scenario_yaml(parse_scenario(text, name, options).scenario);
}

inline std::string refusal(std::string_view text, const std::string& name = "s.yaml",
                           const LoadOptions& options = {}) {
  try {
    return "accepted as\n" + reread(text, name, options);
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace vigil
