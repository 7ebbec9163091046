#include "analysis/optimize/search/remedies.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "analysis/numeric/bisect.hpp"
#include "analysis/optimize/search/plan_search.hpp"
#include "scenarios/text/time_format.hpp"

namespace vigil {
namespace {

/// A figure in the scenario that can be turned from its `present` value as far as `extreme`.
struct Knob {
  Duration present;
  Duration extreme;
  std::function<void(Scenario&, Duration)> set;
  std::function<std::string(Duration)> phrase;
};

Duration far_beyond(Duration time) { return std::min(times(1000, time), Duration{max_ticks}); }

Knob time_knob(const Scenario& scenario, const std::string& what, const std::string& whose,
               Duration present, Duration extreme, std::function<void(Scenario&, Duration)> set) {
  return {present, extreme, std::move(set),
          [=, time = TimeFormat{scenario.tick_ns}](Duration value) {
            return fmt::format("{} of {} for {}", what, time.exact(value), whose);
          }};
}

void add_task_knobs(const Scenario& scenario, TaskId id, std::vector<Knob>& knobs) {
  const Task& task = scenario.task(id);
  const auto add = [&](const std::string& what, Duration present, Duration extreme,
                       std::function<void(Scenario&, Duration)> set) {
    knobs.push_back(time_knob(scenario, what, task.name, present, extreme, std::move(set)));
  };
  if (!scenario.is_security(id)) {
    const Duration deadline = scenario.deadline(id);
    add("a deadline", deadline, far_beyond(deadline),
        [id](Scenario& s, Duration value) { s.realtime_tasks[id].deadline = value; });
  } else {
    const SecurityTask& check = scenario.security_task(id);
    const std::size_t i = id - scenario.security_id(0);
    if (check.max_latency) {
      add("a max_latency", *check.max_latency, Duration{max_ticks},
          [i](Scenario& s, Duration value) { s.security_tasks[i].max_latency = value; });
    }
    if (check.is_open()) {
      add("a max_period", check.range->max, far_beyond(check.range->max),
          [i](Scenario& s, Duration value) { s.security_tasks[i].range->max = value; });
      add("a desired_period", check.range->desired, 1_ticks,
          [i](Scenario& s, Duration value) { s.security_tasks[i].range->desired = value; });
    }
  }
  add("a wcet", task.wcet, 1_ticks, [id](Scenario& s, Duration value) { s.task(id).wcet = value; });
}

void add_system_knobs(const Scenario& scenario, std::vector<Knob>& knobs) {
  Duration longest_section;
  for (const SecurityTask& check : scenario.security_tasks) {
    if (check.atomic)
      longest_section = std::max(longest_section, check.atomic->length.value_or(check.wcet));
  }
  if (longest_section > 1_ticks) {
    knobs.push_back(time_knob(scenario, "a longest atomic.length", "every check", longest_section,
                              1_ticks, [](Scenario& s, Duration value) {
                                for (SecurityTask& check : s.security_tasks) {
                                  if (check.atomic)
                                    check.atomic->length =
                                        std::min(value, check.atomic->length.value_or(value));
                                }
                              }));
  }
  if (scenario.escalation) {
    knobs.push_back(time_knob(scenario, "a budget", "the escalation", scenario.escalation->budget,
                              1_ticks,
                              [](Scenario& s, Duration value) { s.escalation->budget = value; }));
  }
  // These two count in thousandths.
  constexpr Duration whole = 1000_ticks;
  const auto share = [=](Duration thousandths) {
    return Decimal{thousandths.ticks(), whole.ticks()};
  };
  if (scenario.server.max_bandwidth) {
    knobs.push_back(
        {scenario.server.max_bandwidth->of(whole), whole,
         [=](Scenario& s, Duration value) { s.server.max_bandwidth = share(value); },
         [=](Duration value) { return "a max_bandwidth of " + to_string(share(value)); }});
  }
  if (scenario.security_tasks.size() > 1) {
    knobs.push_back({whole, 1_ticks,
                     [=](Scenario& s, Duration value) {
                       for (SecurityTask& check : s.security_tasks)
                         check.wcet = std::max(1_ticks, share(value).of(check.wcet));
                     },
                     [](Duration value) {
                       return fmt::format("every check's wcet cut to {}% of what it is",
                                          to_string(Decimal{value.ticks(), 10}));
                     }});
  }
}

}  // namespace

std::vector<std::string> find_remedies(const Scenario& scenario, std::optional<TaskId> misfit) {
  constexpr std::int64_t terms_per_knob = 100'000'000;
  std::vector<Knob> knobs;
  if (misfit) add_task_knobs(scenario, *misfit, knobs);
  add_system_knobs(scenario, knobs);
  std::vector<std::string> phrases;
  for (const Knob& knob : knobs) {
    SearchCost cost;
    const auto gives_plan = [&](Duration value) {
      Scenario changed = scenario;
      knob.set(changed, value);
      return cost.terms < terms_per_knob && has_plan(changed, cost);
    };
    if (knob.extreme == knob.present || !gives_plan(knob.extreme)) continue;
    // Doubling first keeps the answer near the present value even if the effort runs out.
    Duration good = knob.extreme;
    for (Duration value = times(2, std::max(knob.present, 1_ticks));
         knob.present < good && value < good; value = times(2, value)) {
      if (gives_plan(value)) good = value;
    }
    phrases.push_back(knob.phrase(last_that_holds(good, knob.present, gives_plan)));
  }
  return phrases;
}

}  // namespace vigil
