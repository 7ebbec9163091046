#include "scenarios/validation/subject.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/model/priorities.hpp"
#include "scenarios/text/source.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/text/time_format.hpp"
#include "scenarios/validation/validate_scenario.hpp"

namespace vigil {
namespace {

std::string_view list_holding(const Scenario& scenario, TaskId id) {
  if (!scenario.is_security(id)) return "realtime_tasks";
  return scenario.security_task(id).escalation_only ? "escalation.checks" : "security_tasks";
}

}  // namespace

IndexedScenario::IndexedScenario(const Scenario& checked) : scenario(checked) {
  const std::size_t count = scenario.task_count();
  if (count == 0) {
    throw ScenarioError("realtime_tasks",
                        "there is no task; list some under realtime_tasks or security_tasks");
  }
  if (count > max_tasks) {
    Subject(*this, max_tasks)
        .fail("",
              fmt::format("there are {} tasks, and the limit is 10,000 tasks; remove some", count));
  }
  for (TaskId id = 0; id < count; ++id) {
    const std::string& name = scenario.task(id).name;
    const Subject task(*this, id);
    if (trimmed(name).empty()) task.fail("name", "the name is empty; give it one");
    task.printable_name(name);
    if (!ids.emplace(name, id).second) {
      task.fail("name", "two tasks have this name; rename one, as names are unique across lists");
    }
  }
}

Subject::Subject(const IndexedScenario& whole, std::string path, std::string title)
    : whole_(&whole), path_(std::move(path)), title_(std::move(title)) {}

Subject::Subject(const IndexedScenario& whole, TaskId task)
    : Subject(
          whole,
          fmt::format("{}.{}", list_holding(whole.scenario, task), whole.scenario.task(task).name),
          "task " + in_quotes(whole.scenario.task(task).name)) {}

void Subject::fail(std::string_view key, std::string_view message) const {
  throw ScenarioError(fmt::format("{}{}{}", path_, path_.empty() || key.empty() ? "" : ".", key),
                      fmt::format("{}{}{}", title_, title_.empty() ? "" : ": ", message));
}

std::string Subject::show(Duration time) const {
  return TimeFormat{whole_->scenario.tick_ns}.exact(time);
}

void Subject::positive(std::string_view key, std::optional<Duration> time) const {
  if (time == Duration{}) fail(key, fmt::format("{} is 0; give a time of at least one tick", key));
  not_negative(key, time);
}

void Subject::not_negative(std::string_view key, std::optional<Duration> time) const {
  if (!time) return;
  if (*time < Duration{}) fail(key, fmt::format("{} is negative; times start at 0", key));
  if (time->ticks() > max_ticks) {
    fail(key, fmt::format("{} is past the limit of 2^62 ticks; use a longer tick", key));
  }
}

void Subject::at_most(std::string_view key, Duration time, std::string_view other,
                      Duration limit) const {
  if (time <= limit) return;
  fail(key, fmt::format("{0} ({1}) is longer than {2} ({3}); shorten it, or lengthen {2}", key,
                        show(time), other, show(limit)));
}

void Subject::at_least(std::string_view key, Duration time, std::string_view other,
                       Duration limit) const {
  if (time >= limit) return;
  fail(key, fmt::format("{0} ({1}) is shorter than {2} ({3}); lengthen it, or shorten {2}", key,
                        show(time), other, show(limit)));
}

void Subject::printable_name(std::string_view name, std::string_view key) const {
  constexpr std::size_t longest = 1000;
  const std::string_view noun = key.substr(key.rfind('.') + 1);
  if (name.size() > longest)
    fail(key, fmt::format("the {} is past the limit of 1,000 bytes; shorten it", noun));
  if (find_invalid_utf8(name) != std::string_view::npos ||
      std::any_of(name.begin(), name.end(), is_control_character)) {
    fail(key,
         fmt::format("the {} holds a line end, a control character or bad UTF-8; remove it", noun));
  }
}

void Subject::above(std::string_view key, const std::optional<std::string>& name) const {
  if (name && !means_above_all(whole_->scenario, *name)) task_named(key, *name, TaskKind::realtime);
}

TaskId Subject::task_named(std::string_view key, const std::string& name, TaskKind kind) const {
  const Scenario& scenario = whole_->scenario;
  const auto fits = [&](TaskId id) {
    return kind == TaskKind::either || scenario.is_security(id) == (kind == TaskKind::security);
  };
  const auto found = whole_->ids.find(name);
  if (found != whole_->ids.end() && fits(found->second)) return found->second;

  const bool security = kind == TaskKind::security;
  const std::string_view wanted = security ? "security task" : "real-time task";
  if (found != whole_->ids.end()) {
    fail(key, fmt::format("{}: {} is a {} task; name a {}", key, in_quotes(name),
                          security ? "real-time" : "security", wanted));
  }
  std::vector<std::string_view> names;
  for (TaskId id = 0; id < scenario.task_count(); ++id) {
    if (fits(id)) names.push_back(scenario.task(id).name);
  }
  fail(key, fmt::format("{}: no {} is named {}; {}", key,
                        kind == TaskKind::either ? "task" : wanted, in_quotes(name),
                        names.empty() ? "add one, or remove the key" : suggestion(name, names)));
}

}  // namespace vigil
