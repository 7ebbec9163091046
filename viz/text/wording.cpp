#include "viz/text/wording.hpp"

#include <fmt/format.h>

#include "scenarios/model/keywords.hpp"
#include "scenarios/model/plan.hpp"
#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

std::string describe_excess(const TimeFormat& time, const Excess& excess) {
  return fmt::format("the {} of {} reached {}, past {}", measure_in_words(excess.measure),
                     excess.name, time.exact(excess.seen), time.exact(excess.limit));
}

}  // namespace

std::string counted(std::int64_t count, const std::string& noun) {
  return fmt::format("{} {}{}", fmt::group_digits(count), noun, count == 1 ? "" : "s");
}

Text count_cell(std::int64_t count, Tone unless_zero) {
  return {fmt::format("{}", fmt::group_digits(count)), count == 0 ? Tone::plain : unless_zero};
}

std::string_view measure_in_words(Measure measure) {
  return measure == Measure::response ? "response time" : "latency";
}

std::string listed_names(const std::vector<std::string>& names) {
  constexpr std::ptrdiff_t most = 6;
  return names.empty() ? "none" : listed({names.begin(), names.end()}, "and", most);
}

std::string listed_tasks(const Plan& plan, const std::vector<TaskId>& tasks) {
  std::vector<std::string> names;
  names.reserve(tasks.size());
  for (const TaskId id : tasks) names.push_back(plan.task(id).name);
  return listed_names(names);
}

std::string percent(double share) {
  if (share > 0 && share < 0.0005) return "<0.1%";
  if (share >= 0.9995 && share < 1) return ">99.9%";
  return fmt::format("{:.1f}%", 100 * share);
}

std::string exact_percent(Decimal share) {
  // The denominator is a power of ten. Dividing it keeps a long numerator from overflowing.
  const std::int64_t divisor = std::min<std::int64_t>(100, share.denominator);
  return to_string(Decimal{share.numerator * (100 / divisor), share.denominator / divisor}) + "%";
}

std::string exact_or_dash(const TimeFormat& time, std::optional<Duration> value) {
  return value ? time.exact(*value) : "-";
}

std::string describe_server(const Scenario& scenario) {
  const TimeFormat time{scenario.tick_ns};
  const Server& server = scenario.server;
  const std::string place = !server.above ? "below every real-time task"
                            : means_above_all(scenario, *server.above)
                                ? "above every real-time task"
                                : "above " + *server.above;
  if (scenario.policy() == Policy::background) return "background, " + place;
  return fmt::format("{}, {} every {}, {}", keyword(scenario.policy()),
                     time.exact(server.budget.value()), time.exact(server.period.value()), place);
}

std::string above_word(const Scenario& scenario, TaskId task) {
  return scenario.is_edf() ? "all" : scenario.task(task).name;
}

std::vector<std::string> attacks_without_bound(const Plan& plan, const Bounds& bounds) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < plan.attacks.size(); ++i) {
    if (!bounds.attacks[i]) names.push_back(plan.attacks[i].name);
  }
  return names;
}

Text verdict_word(Verdict verdict, bool broken) {
  if (broken && verdict == Verdict::schedulable) return {"unless attacked", Tone::warning};
  if (verdict == Verdict::undecided) return {"undecided", Tone::warning};
  return verdict == Verdict::schedulable ? Text{"yes", Tone::good} : Text{"NO", Tone::bad};
}

Text describe_exceeded_bound(const TimeFormat& time, const Excess& excess) {
  return {fmt::format("BOUND EXCEEDED: {}. This is a fault in Vigil: do not rely on these bounds, "
                      "and please report the scenario.",
                      describe_excess(time, excess)),
          Tone::bad};
}

Text describe_refuted_claim(const TimeFormat& time, const Excess& excess) {
  return {fmt::format("CLAIM REFUTED: {}.", describe_excess(time, excess)), Tone::bad};
}

}  // namespace vigil
