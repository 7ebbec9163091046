#include "analysis/sensitivity/margins.hpp"

#include <gtest/gtest.h>

#include "analysis/analyze.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

bool realtime_tasks_pass(const Scenario& plan, bool only_critical) {
  const Bounds bounds = analyze(plan);
  for (TaskId id = 0; id < plan.realtime_tasks.size(); ++id) {
    if (bounds.tasks[id].verdict != Verdict::schedulable &&
        (plan.task(id).critical || !only_critical))
      return false;
  }
  return true;
}

TEST(Margins, APlanThatKeepsToItsSectionMarginPasses) {
  int tried = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Scenario plan = random_scenario(
        seed, {.min_security_tasks = 2, .max_period = 60, .raised = true, .atomic = true});
    for (const SectionMargin& margin : section_margins(resolve(plan))) {
      const Duration longest = margin.longest.value_or(Duration{max_ticks});
      if (longest == Duration{}) continue;
      Scenario kept = plan;
      for (SecurityTask& check : kept.security_tasks) {
        if (check.atomic)
          check.atomic->length = check.name == plan.task(margin.check).name
                                     ? longest
                                     : std::min(longest, check.atomic->length.value_or(longest));
      }
      EXPECT_TRUE(realtime_tasks_pass(kept, false)) << "seed " << seed;
      ++tried;
    }
  }
  EXPECT_GT(tried, 300);
}

TEST(Margins, AnEscalationToTheHighestSafePriorityPasses) {
  int tried = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Scenario plan = random_scenario(seed, {.max_period = 60, .raised = true, .escalation = true});
    const std::optional<EscalationMargin> margin = escalation_margin(resolve(plan));
    if (!margin || !margin->highest_above) continue;
    plan.escalation->above = plan.task(*margin->highest_above).name;
    plan.escalation->shed.clear();
    for (const TaskId id : margin->must_shed_at_highest)
      plan.escalation->shed.push_back(plan.task(id).name);
    EXPECT_TRUE(realtime_tasks_pass(plan, true)) << "seed " << seed;
    ++tried;
  }
  EXPECT_GT(tried, 100);
}

}  // namespace
}  // namespace vigil
