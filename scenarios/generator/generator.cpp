#include "scenarios/generator/generator.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include <boost/random/discrete_distribution.hpp>
#include <boost/random/uniform_01.hpp>

namespace vigil {
namespace {

// Bosch's automotive benchmark (WATERS 2015). The shares add up to 85 per cent; the other tasks
// follow the crank angle and have no period.
constexpr std::array<std::int64_t, 9> automotive_periods_ms{1, 2, 5, 10, 20, 50, 100, 200, 1000};
constexpr std::array<int, 9> automotive_shares{3, 2, 2, 25, 25, 3, 20, 1, 4};

double draw_real(DrawRange<double> range, Random& random) {
  return range.low + (range.high - range.low) * boost::random::uniform_01<double>{}(random);
}

Duration draw_multiple(DrawRange<Duration> range, Duration unit, Random& random) {
  return unit * random.between(ceil_div(range.low, unit), range.high / unit);
}

Duration draw_realtime_period(const GeneratorSettings& settings, Random& random) {
  const DrawRange<Duration> range = settings.realtime_period;
  const Duration unit = settings.granularity;
  if (settings.distribution == PeriodDistribution::uniform) {
    return draw_multiple(range, unit, random);
  }
  if (settings.distribution == PeriodDistribution::automotive) {
    const int index = boost::random::discrete_distribution<>{automotive_shares}(random);
    return Duration{automotive_periods_ms.at(index) * 1'000'000 / settings.tick_ns};
  }
  // Each multiple takes the stretch up to the next one, the last one too.
  const std::int64_t first = ceil_div(range.low, unit);
  const std::int64_t last = range.high / unit;
  const double drawn = std::exp(draw_real({std::log(first), std::log(last + 1)}, random));
  return unit * std::clamp(static_cast<std::int64_t>(drawn), first, last);
}

Duration work_of(double load, Duration period) {
  const double ticks = load * static_cast<double>(period.ticks());
  return Duration{std::llround(std::clamp(ticks, 1.0, static_cast<double>(max_ticks)))};
}

std::vector<double> draw_loads(DrawRange<std::int64_t> tasks, DrawRange<double> load,
                               Random& random) {
  const std::int64_t count = random.between(tasks.low, tasks.high);
  const double total = draw_real(load, random);
  return uunifast(count, total, random);
}

}  // namespace

std::vector<double> uunifast(std::int64_t count, double total, Random& random) {
  std::vector<double> loads;
  for (std::int64_t others = count - 1; others >= 0; --others) {
    const double rest =
        others == 0 ? 0
                    : total * std::pow(draw_real({0, 1}, random), 1 / static_cast<double>(others));
    loads.push_back(total - rest);
    total = rest;
  }
  return loads;
}

std::vector<RealtimeTask> draw_realtime_tasks(const GeneratorSettings& settings, Random random) {
  std::vector<RealtimeTask> tasks;
  for (const double load : draw_loads(settings.realtime_tasks, settings.realtime_load, random)) {
    RealtimeTask& task = tasks.emplace_back();
    task.name = "task" + std::to_string(tasks.size());
    task.period = draw_realtime_period(settings, random);
    task.wcet = work_of(load, task.period);
  }
  return tasks;
}

std::vector<SecurityTask> draw_security_tasks(const GeneratorSettings& settings, Random random) {
  std::vector<SecurityTask> checks;
  for (const double load : draw_loads(settings.security_tasks, settings.security_load, random)) {
    SecurityTask& check = checks.emplace_back();
    check.name = "check" + std::to_string(checks.size());
    const Duration desired = draw_multiple(settings.desired_period, settings.granularity, random);
    const Duration longest = draw_multiple(settings.max_period, settings.granularity, random);
    check.range = {desired, longest};
    check.wcet = work_of(load * settings.wcet_factor, desired);
    check.weight = static_cast<double>(random.between(settings.weight.low, settings.weight.high));
  }
  return checks;
}

}  // namespace vigil
