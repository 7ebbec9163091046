#pragma once

#include <string>
#include <string_view>

#include "scenarios/model/plan.hpp"
#include "viz/gantt/chart_style.hpp"

namespace vigil {

/// What a job does with a resource during a `ResourceSpan`.
enum class ResourceUse { hold, wait };

constexpr std::string_view keyword_of(ResourceUse use) {
  return use == ResourceUse::hold ? "hold" : "wait";
}

/// As in "waits for bus". The name is not escaped.
inline std::string use_phrase(ResourceUse use, const PlannedResource& resource) {
  return std::string(use == ResourceUse::hold ? chart_style::hold_verb : chart_style::wait_verb) +
         ' ' + resource.name;
}

}  // namespace vigil
