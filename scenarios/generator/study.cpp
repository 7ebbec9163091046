#include "scenarios/generator/study.hpp"

#include <fmt/format.h>

#include "scenarios/base/random.hpp"
#include "scenarios/generator/study_file.hpp"
#include "scenarios/yaml/write.hpp"

namespace vigil {

bool Study::measures(Metric metric) const {
  if (metric >= Metric::tightness_gain && !baseline) return false;
  return simulate || metric < Metric::mean_latency || metric == Metric::tightness_gain ||
         metric == Metric::bandwidth_gain;
}

bool is_time(Metric metric) {
  return metric >= Metric::latency_bound && metric <= Metric::max_latency;
}

std::string column_name(Metric metric) {
  return fmt::format("{}{}", keyword(metric), is_time(metric) ? "_ms" : "");
}

std::vector<Metric> metrics_of(const Study& study) {
  std::vector<Metric> metrics;
  for (std::size_t i = 0; i < keywords<Metric>.size(); ++i) {
    if (study.measures(static_cast<Metric>(i))) metrics.push_back(static_cast<Metric>(i));
  }
  return metrics;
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
