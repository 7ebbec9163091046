#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "scenarios/base/time.hpp"

namespace vigil {

/// Values are drawn from `low` to `high`, both included.
template <typename Value>
struct DrawRange {
  Value low{};
  Value high{};
};

enum class PeriodDistribution { uniform, log_uniform, automotive };

/// `generator_parameters` explains each field.
struct GeneratorSettings {
  std::int64_t tick_ns = 0;
  DrawRange<std::int64_t> realtime_tasks;
  DrawRange<double> realtime_load;
  DrawRange<Duration> realtime_period;
  PeriodDistribution distribution = PeriodDistribution::uniform;
  DrawRange<std::int64_t> security_tasks;
  DrawRange<double> security_load;
  DrawRange<Duration> desired_period;
  DrawRange<Duration> max_period;
  DrawRange<std::int64_t> weight;
  double wcet_factor = 1;
  Duration granularity;
  bool schedulable_only = true;
};

/// A key of a study's `generator` and `grid`, and an option of `generate`.
struct GeneratorParameter {
  std::string_view key;
  std::string_view value_name;
  std::string_view preset;
  std::string_view help;
};

/// The presets are the parameter table of Hasan et al., RTSS 2016.
std::span<const GeneratorParameter> generator_parameters();

/// As typed, by key. A range is "low..high", or one value.
using ParameterValues = std::map<std::string, std::string, std::less<>>;

/// The presets, with `values` in their place. Throws ScenarioError, whose key is a parameter's.
GeneratorSettings generator_settings(const ParameterValues& values = {});

/// A time with a unit, which must be a positive whole number of ticks. Throws InputError.
Duration parse_study_time(std::string_view text, std::int64_t tick_ns);

}  // namespace vigil
