#include "scenarios/generator/settings.hpp"

#include <algorithm>
#include <array>
#include <type_traits>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/document/fields.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/text/time_format.hpp"
#include "scenarios/text/time_parse.hpp"

namespace vigil {
namespace {

constexpr std::array<std::string_view, 3> distribution_words{"uniform", "log-uniform",
                                                             "automotive"};

constexpr auto parameter_table = std::to_array<GeneratorParameter>({
    {"realtime_tasks", "RANGE", "3..10", "Number of real-time tasks"},
    {"realtime_load", "RANGE", "0.31..0.40", "Their total utilisation"},
    {"realtime_period", "RANGE", "10ms..100ms", "Their periods, unless these are automotive"},
    {"distribution", "KIND", "uniform", "Of real-time periods: uniform, log-uniform or automotive"},
    {"security_tasks", "RANGE", "2..5", "Number of security tasks"},
    {"security_load", "RANGE", "0.11..0.20", "Their total utilisation at the desired periods"},
    {"desired_period", "RANGE", "250ms..500ms", "Their desired periods"},
    {"max_period", "RANGE", "5000ms..5050ms", "Their largest periods"},
    {"weight", "RANGE", "1", "Their weights, in whole numbers"},
    {"wcet_factor", "NUMBER", "1", "Multiplies their execution times; the paper's scripts use 2"},
    {"granularity", "TIME", "1ms", "Drawn periods are multiples of this"},
    {"tick", "TIME", "1us", "Length of a tick"},
    {"schedulable_only", "BOOL", "true", "Redraw real-time tasks that are unschedulable alone"},
});

template <typename Number>
Number within(Number value, Number least, Number most) {
  if (value >= least && value <= most) return value;
  throw InputError(fmt::format("{} is out of range; use {} to {}", value, least, most));
}

std::int64_t parse_task_count(std::string_view text) {
  return within<std::int64_t>(parse_integer(text), 1, 5000);
}

void refuse_dashed_range(std::string_view text) {
  const std::size_t dash = std::min(text.find('-', 1), text.find("–", 1));
  if (dash == std::string_view::npos || text[dash - 1] == 'e' || text[dash - 1] == 'E') return;
  throw InputError(fmt::format("write the range {} as 'low..high'", in_quotes(text)));
}

class ParameterReader {
 public:
  explicit ParameterReader(const ParameterValues& values) : values_(values) {}

  template <typename Parser>
  std::invoke_result_t<Parser, std::string_view> one(std::string_view key, Parser parser) const {
    try {
      return parser(text(key));
    } catch (const InputError& error) {
      throw ScenarioError(std::string{key}, error.what());
    }
  }

  template <typename Parser>
  auto range(std::string_view key, Parser parser) const {
    using Range = DrawRange<std::invoke_result_t<Parser, std::string_view>>;
    return one(key, [&](std::string_view typed) {
      const std::size_t dots = typed.find("..");
      if (dots == std::string_view::npos) {
        refuse_dashed_range(typed);
        return Range{parser(typed), parser(typed)};
      }
      const Range ends{parser(typed.substr(0, dots)), parser(typed.substr(dots + 2))};
      if (ends.low <= ends.high) return ends;
      throw InputError(fmt::format("{} runs backwards; put the low end first", in_quotes(typed)));
    });
  }

 private:
  [[nodiscard]] std::string_view text(std::string_view key) const {
    if (const auto given = values_.find(key); given != values_.end()) return given->second;
    return std::find_if(parameter_table.begin(), parameter_table.end(),
                        [&](const GeneratorParameter& entry) { return entry.key == key; })
        ->preset;
  }

  const ParameterValues& values_;
};

void check_period_ranges(const GeneratorSettings& settings) {
  const TimeFormat time{settings.tick_ns};
  const auto check_has_multiple = [&](const char* key, DrawRange<Duration> range) {
    if (ceil_div(range.low, settings.granularity) <= range.high / settings.granularity) return;
    throw ScenarioError(key, fmt::format("no multiple of the granularity, {}, lies in this range; "
                                         "give a finer granularity",
                                         time.exact(settings.granularity)));
  };
  if (settings.distribution != PeriodDistribution::automotive) {
    check_has_multiple("realtime_period", settings.realtime_period);
  } else if (1'000'000 % settings.tick_ns != 0) {
    throw ScenarioError("tick", "automotive periods need a tick that divides 1 ms");
  }
  check_has_multiple("desired_period", settings.desired_period);
  check_has_multiple("max_period", settings.max_period);
  if (settings.desired_period.high > settings.max_period.low) {
    throw ScenarioError(
        "desired_period",
        fmt::format("it reaches {}, but max_period starts at {}; keep max_period above it",
                    time.exact(settings.desired_period.high), time.exact(settings.max_period.low)));
  }
}

}  // namespace

std::span<const GeneratorParameter> generator_parameters() { return parameter_table; }

Duration parse_study_time(std::string_view text, std::int64_t tick_ns) {
  if (parse_quantity(text).unit.empty()) {
    throw InputError(fmt::format("{} has no unit; give one, as in 10ms", in_quotes(text)));
  }
  const ParsedTime parsed = TimeParser{tick_ns}.time(text, Round::down);
  if (!parsed.rounded && parsed.time > Duration{}) return parsed.time;
  throw InputError(fmt::format("{} is not a positive whole number of ticks of {}; change either",
                               in_quotes(text), TimeFormat{tick_ns}.exact(1_ticks)));
}

GeneratorSettings generator_settings(const ParameterValues& values) {
  const ParameterReader read{values};
  GeneratorSettings settings;
  settings.tick_ns = read.one("tick", [](std::string_view t) { return TimeParser{}.tick(t); });
  const auto time = [&](std::string_view t) { return parse_study_time(t, settings.tick_ns); };
  const auto load = [](double most) {
    return [most](std::string_view t) { return within(parse_share(t).approximate(), 0.0, most); };
  };
  settings.realtime_tasks = read.range("realtime_tasks", parse_task_count);
  settings.realtime_load = read.range("realtime_load", load(1));
  settings.realtime_period = read.range("realtime_period", time);
  settings.distribution = read.one("distribution", [](std::string_view t) {
    return static_cast<PeriodDistribution>(parse_choice(t, distribution_words));
  });
  settings.security_tasks = read.range("security_tasks", parse_task_count);
  settings.security_load = read.range("security_load", load(10));
  settings.desired_period = read.range("desired_period", time);
  settings.max_period = read.range("max_period", time);
  settings.weight = read.range("weight", [](std::string_view t) {
    return within<std::int64_t>(parse_integer(t), 1, 1'000'000);
  });
  settings.wcet_factor = read.one(
      "wcet_factor", [](std::string_view t) { return within(parse_real(t), 0.001, 1000.0); });
  settings.granularity = read.one("granularity", time);
  settings.schedulable_only = read.one("schedulable_only", parse_boolean);
  check_period_ranges(settings);
  return settings;
}

}  // namespace vigil
