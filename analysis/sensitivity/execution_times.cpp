#include <algorithm>

#include "analysis/numeric/bisect.hpp"
#include "analysis/sensitivity/margins.hpp"
#include "analysis/sensitivity/variant_analysis.hpp"
#include "scenarios/model/growth.hpp"

namespace vigil {
namespace {

/// The last value that `holds`, from one that does. The steps double until one fails.
template <typename Holds>
std::int64_t last_that_holds_from(std::int64_t good, std::int64_t step, const Holds& holds) {
  for (; good <= max_ticks - step && holds(good + step); step *= 2) good += step;
  return last_that_holds(good, std::min(good + step, max_ticks + 1), holds);
}

}  // namespace

Decimal wcet_margin(const Scenario& plan, VariantAnalysis& analysis) {
  constexpr std::int64_t whole = 1000;
  const auto bears = [&](std::int64_t thousandths) {
    return analysis.is_schedulable(resolve_grown(plan, {thousandths, whole}));
  };
  const std::int64_t planned = plan.optimize.margin.value_or(Decimal{}).of(Duration{whole}).ticks();
  return {last_that_holds_from(planned > 0 && bears(planned) ? planned : 0, 1, bears), whole};
}

std::optional<Duration> max_wcet(const Scenario& plan, TaskId id, VariantAnalysis& analysis) {
  Scenario variant = plan;
  Task& task = variant.task(id);
  task.bcet.reset();
  const auto bears = [&](std::int64_t ticks) {
    task.wcet = Duration{ticks};
    return analysis.is_schedulable(resolve(variant));
  };
  const std::int64_t stated = plan.task(id).wcet.ticks();
  if (bears(stated)) return Duration{last_that_holds_from(stated, 1 + stated / 8, bears)};
  const std::int64_t least = task.least_wcet().ticks();
  if (!bears(least)) return std::nullopt;
  return Duration{last_that_holds(least, stated, bears)};
}

}  // namespace vigil
