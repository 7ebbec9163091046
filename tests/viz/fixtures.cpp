#include "tests/viz/fixtures.hpp"

#include <sstream>

#include "sim/simulate.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {

const std::vector<std::string>& hostile_names() {
  static const std::vector<std::string> names{
      "</script><b>", "a,\"b\"",       "=1+1",  "Überwachung 監視",   "<!--", "]]>&amp;",
      "\"x\" # y",    "back\\slash\\", "{0}%s", "two\nlines\x1b[31m", "c1"};
  return names;
}

Scenario hostile_plan() {
  Scenario plan = scenario_of({}, {security(hostile_names().back(), 3, 50)},
                              server_of(Policy::deferrable, 2, 10));
  for (std::size_t i = 0; i + 1 < hostile_names().size(); ++i)
    plan.realtime_tasks.push_back(realtime(hostile_names()[i], 1, 40));
  plan.name = "</title><i>";
  plan.attacks.push_back({.name = "</script>\"attack\"", .at = Instant{5}});
  plan.horizon = 100_ticks;
  return plan;
}

Traced trace_of(const Scenario& scenario, TraceFormat format, const WindowRequest& request) {
  const Plan plan = resolve(scenario);
  Traced traced;
  std::ostringstream out;
  const auto writer = make_trace_writer(format, plan, request, out);
  traced.run = simulate(plan, {.observers = {writer.get(), &traced.events}, .percentiles = false});
  writer->finish({.scenario = scenario, .plan = plan, .run = traced.run});
  traced.text = out.str();
  return traced;
}

Scenario inversion_plan(const std::string& resource) {
  Scenario plan = scenario_of(
      {realtime("high", 3, 30, 2), realtime("medium", 10, 40, 4), realtime("low", 5, 50)});
  plan.realtime_tasks[0].critical_sections = {{resource, 1_ticks, 1_ticks}};
  plan.realtime_tasks[2].critical_sections = {{resource, 1_ticks, 3_ticks}};
  plan.locking = Locking::none;
  plan.horizon = 20_ticks;
  return plan;
}

std::string trace_of_events(const Scenario& scenario, TraceFormat format,
                            const std::function<void(Observer&)>& send) {
  const Plan plan = resolve(scenario);
  std::ostringstream out;
  const auto writer = make_trace_writer(format, plan, {}, out);
  send(*writer);
  writer->finish({.scenario = scenario, .plan = plan, .run = RunResult{}});
  return out.str();
}

Pictured pictures_of(const Scenario& scenario, const WindowRequest& request) {
  const Plan plan = resolve(scenario);
  RunPictures pictures(plan, request);
  Results results{
      .scenario = scenario, .planning = {.completed = scenario}, .plan = plan, .bounds = Bounds{}};
  results.bounds->tasks.resize(plan.task_count());
  results.bounds->attacks.resize(plan.attacks.size());
  results.run = simulate(plan, {.observers = {pictures.observer()}});
  std::ostringstream csv, svg, html;
  const Interval window = pictures.write(results, "vigil run <x>", {csv, svg, html});
  return {csv.str(), svg.str(), html.str(), window, *results.run};
}

}  // namespace vigil
