#include "scenarios/generator/study.hpp"

#include <fmt/format.h>

#include "scenarios/base/random.hpp"
#include "scenarios/yaml/write.hpp"

namespace vigil {

bool Study::measures(Metric metric) const {
  if (metric >= Metric::tightness_gain && !baseline) return false;
  return simulate || metric < Metric::mean_latency || metric == Metric::tightness_gain ||
         metric == Metric::bandwidth_gain;
}

std::string fingerprint(const Study& study) {
  Random hash = Random{study.seed}.split(study.sets).split(study.simulate ? 1 : 0);
  for (const auto& [key, value] : study.generator) hash = hash.split(key).split(value);
  for (const GridAxis& axis : study.grid) {
    hash = hash.split(axis.key);
    for (const std::string& value : axis.values) hash = hash.split(value);
  }
  for (const Contender& contender : study.contenders) {
    const Scenario settings{.server = contender.server,
                            .optimize = contender.optimize,
                            .horizon = study.points.front().horizon};
    hash = hash.split(contender.name).split(scenario_yaml(settings));
    hash = hash.split(fmt::format("{} {}", contender.start_factor.value_or(0),
                                  contender.iterations.value_or(-1)));
  }
  return fmt::format("{:016x}", hash());
}

}  // namespace vigil
