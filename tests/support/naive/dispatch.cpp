#include "tests/support/naive/dispatch.hpp"

#include <algorithm>
#include <stdexcept>

#include "tests/support/naive/rules.hpp"

namespace vigil::naive {
namespace {

bool any_job(const Job& /*job*/) { return true; }

}  // namespace

Dispatcher::Dispatcher(const Scenario& plan)
    : plan_(plan),
      places_(places(plan)),
      server_level_(server_level(plan.escalation.has_value())) {  // As a ceiling counts it.
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    for (const CriticalSection& section : plan.task(id).critical_sections) {
      Level& ceiling = ceilings_.emplace(section.resource, own_level(id)).first->second;
      ceiling = std::min(ceiling, own_level(id));
    }
  }
}

// Priorities.

Dispatcher::Level Dispatcher::level_above(const std::string& name) const {
  const std::optional<TaskId> task = plan_.find_task(name);
  return task && !plan_.is_security(*task) ? 2 * places_[*task] : 0;  // Or it is the word `all`.
}

Dispatcher::Level Dispatcher::server_level(bool escalated) const {
  if (escalated && plan_.escalation) return level_above(plan_.escalation->above);
  return plan_.server.above ? level_above(*plan_.server.above)
                            : 2 * std::ssize(plan_.realtime_tasks);
}

Dispatcher::Level Dispatcher::own_level(TaskId task) const {
  return plan_.is_security(task) ? server_level_ : 2 * places_[task] + 1;
}

Dispatcher::Level Dispatcher::threshold(TaskId task, const Atomic& atomic) const {
  if (plan_.is_security(task)) return atomic.above ? level_above(*atomic.above) : 0;
  return atomic.above ? level_above(*atomic.above) + 1 : -1;
}

std::optional<Dispatcher::Level> Dispatcher::raised_level(const Job& job) const {
  if (!job.section) return std::nullopt;
  if (const std::optional<Atomic>& atomic = plan_.task(job.task).atomic)
    return std::min(own_level(job.task), threshold(job.task, *atomic));
  if (plan_.locking != Locking::ceiling || plan_.is_edf()) return std::nullopt;
  return ceilings_.at(job.section->critical->resource);
}

Dispatcher::DispatchKey Dispatcher::dispatch_key(const Job& job, bool raised) const {
  if (const std::optional<Level> level = raised ? raised_level(job) : std::nullopt;
      level && job.section) {
    return {*level, false, -job.section->start.ticks(), {}, {}, job.task};
  }
  const Instant deadline = plan_.is_edf() ? job.nominal + plan_.deadline(job.task) : Instant{};
  return {own_level(job.task), true, 0, deadline, job.release, job.task};
}

// Who runs.

void Dispatcher::find_contenders(std::vector<Job>& live, bool has_budget) {
  contenders_.clear();
  holders_.clear();
  std::vector<bool> has_older(plan_.task_count());
  Job* check = nullptr;
  const auto in_server = [&](const Job& job) { return std::pair{!job.section, places_[job.task]}; };
  for (Job& job : live) {
    if (!job.released || has_older[job.task]) continue;
    has_older[job.task] = true;
    if (job.section && job.section->critical != nullptr &&
        !holders_.emplace(job.section->critical->resource, &job).second) {
      throw std::logic_error("two jobs hold one resource");
    }
    if (!plan_.is_security(job.task)) {
      contenders_.push_back(&job);
    } else if (check == nullptr || in_server(job) < in_server(*check)) {
      check = &job;
    }
  }
  if (check != nullptr && (has_budget || check->section)) contenders_.push_back(check);
}

template <typename Condition>
Job* Dispatcher::first_contender(Condition condition, bool raised) const {
  Job* first = nullptr;
  for (Job* job : contenders_) {
    if (condition(*job) &&
        (first == nullptr || dispatch_key(*job, raised) < dispatch_key(*first, raised)))
      first = job;
  }
  return first;
}

/// The other job that holds the resource which this one needs for its next tick.
Job* Dispatcher::holder_in_the_way(const Job& job) const {
  const CriticalSection* needed = critical_section_at(plan_, job.task, std::ssize(job.ticks));
  const auto held = needed != nullptr ? holders_.find(needed->resource) : holders_.end();
  return held == holders_.end() || held->second == &job ? nullptr : held->second;
}

bool Dispatcher::may_start(const Job& job) const {
  for (const RealtimeTask& user : plan_.realtime_tasks) {
    for (const CriticalSection& section : user.critical_sections) {
      if (holders_.contains(section.resource) &&
          user.relative_deadline() <= plan_.deadline(job.task)) {
        return false;
      }
    }
  }
  return true;
}

Job* Dispatcher::choose() {
  Job* const first = first_contender(any_job);
  if (first == nullptr) return nullptr;
  note_tie_rules(*first);
  if (plan_.is_edf()) return choose_under_stack_resource_policy(*first);
  Job* const holder = holder_in_the_way(*first);
  if (holder == nullptr) return first;
  const bool is_check = plan_.is_security(first->task);
  if (plan_.locking == Locking::none) {
    rules_applied_.insert(is_check ? "server passed over" : "task passed over");
    return first_contender([&](const Job& job) { return holder_in_the_way(job) == nullptr; });
  }
  if (plan_.locking == Locking::ceiling) throw std::logic_error("a ceiling let a user in");
  rules_applied_.insert(is_check                          ? "task in a check's place"
                        : plan_.is_security(holder->task) ? "check in a task's place"
                                                          : "task in a task's place");
  return holder;
}

Job* Dispatcher::choose_under_stack_resource_policy(Job& first) {
  if (plan_.is_security(first.task) || !first.ticks.empty() || holders_.empty()) return &first;
  if (may_start(first)) {
    rules_applied_.insert("start beside a held resource");
    return &first;
  }
  Job* const begun = first_contender(
      [&](const Job& job) { return !plan_.is_security(job.task) && !job.ticks.empty(); });
  rules_applied_.insert(begun != nullptr ? "start put off for a task"
                                         : "start put off for a check");
  return begun != nullptr ? begun : holders_.begin()->second;
}

// Who waits.

std::optional<std::string> Dispatcher::awaited(const Job& job, const Job& runs) const {
  if (const Job* holder = holder_in_the_way(job); holder != nullptr && holder->section)
    return holder->section->critical->resource;
  if (plan_.locking != Locking::ceiling || !runs.section || runs.section->critical == nullptr)
    return std::nullopt;
  const bool runs_out_of_turn = plan_.is_edf()
                                    ? dispatch_key(job, false) < dispatch_key(runs, false)
                                    : own_level(job.task) < own_level(runs.task);
  return runs_out_of_turn ? std::optional{runs.section->critical->resource} : std::nullopt;
}

Turn Dispatcher::decide(std::vector<Job>& live, bool escalated, bool has_budget) {
  server_level_ = server_level(escalated);
  find_contenders(live, has_budget);
  Turn turn{choose()};
  if (turn.runs == nullptr || holders_.empty()) return turn;
  for (const Job* job : contenders_) {
    if (job == turn.runs) continue;
    if (const auto resource = awaited(*job, *turn.runs)) turn.waits.push_back({job, *resource});
  }
  return turn;
}

// This decides nothing. It lets a test show that its plans reach each rule.
void Dispatcher::note_tie_rules(const Job& first) {
  const Job* second = first_contender([&](const Job& job) { return &job != &first; });
  if (second == nullptr) return;
  const auto note = [&](bool applied, std::string_view rule) {
    if (applied) rules_applied_.insert(rule);
  };
  const bool both_realtime = !plan_.is_security(first.task) && !plan_.is_security(second->task);
  const bool same_level =
      std::get<0>(dispatch_key(first, true)) == std::get<0>(dispatch_key(*second, true));
  const bool second_is_raised = raised_level(*second).has_value();
  if (second_is_raised && !plan_.is_security(second->task))
    note(true, plan_.task(second->task).atomic ? "above a threshold" : "above a ceiling");
  if (!raised_level(first)) {
    if (!plan_.is_edf() || !both_realtime) return;
    note(plan_.deadline(first.task) > plan_.deadline(second->task), "earlier deadline first");
    if (std::get<3>(dispatch_key(first, true)) == std::get<3>(dispatch_key(*second, true)))
      note(true,
           first.release == second->release ? "deadline tie by file" : "deadline tie by release");
    return;
  }
  note(same_level && second_is_raised, "later section first");
  if (dispatch_key(first, false) < dispatch_key(*second, false)) return;
  note(same_level && !second_is_raised, "section before its equal");
  if (!plan_.task(first.task).atomic) {
    note(true,
         plan_.is_security(second->task) ? "ceiling blocks the server" : "ceiling blocks a task");
  } else if (!plan_.is_security(first.task)) {
    note(true, both_realtime ? "threshold blocks a task" : "threshold blocks the server");
  }
}

}  // namespace vigil::naive
