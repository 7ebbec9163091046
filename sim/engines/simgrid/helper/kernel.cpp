#include "sim/engines/simgrid/helper/kernel.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "scenarios/model/priorities.hpp"
#include "sim/engines/simgrid/helper/jobs.hpp"
#include "sim/servers/budget.hpp"

namespace vigil::simgrid_engine {
namespace {

constexpr std::int64_t instants_between_progress_reports = 1 << 14;

/// "One instant" of docs/model.md, at each instant at which something happens.
class Kernel {
 public:
  Kernel(const Request& request, Cpu& cpu, Reporter& reporter)
      : plan_(request.plan),
        horizon_(Instant{} + request.horizon),
        cpu_(cpu),
        reporter_(reporter),
        jobs_(request, cpu, reporter),
        budget_(plan_),
        above_server_(tasks_above_server(plan_, plan_.server.above)),
        above_section_(plan_.task_count()),
        shedding_(plan_.task_count()) {
    for (TaskId id = plan_.security_id(0); id < plan_.task_count(); ++id) {
      if (const auto& atomic = plan_.security_task(id).atomic) {
        above_section_[id] = tasks_above_section(plan_, *atomic);
      }
    }
  }

  EngineResult run() {
    for (std::int64_t instants = 1; cpu_.now() < horizon_; ++instants) {
      const Instant now = cpu_.now();
      if (plan_.escalation) change_mode(*plan_.escalation, now);
      const bool pending_before = table().ready_check().has_value();
      release_jobs(now);
      budget_.settle(now, pending_before, table().ready_check().has_value());
      dispatch(now);
      while (const auto task = table().due_for_abortion(cpu_.now()))
        jobs_.end(*task, Fate::aborted);
      if (instants % instants_between_progress_reports == 0) reporter_.send_progress(cpu_.now());
    }
    for (TaskId id = 0; id < plan_.task_count(); ++id) jobs_.end_at_horizon(id);
    if (escalated_ && escalated_->end == horizon_) reporter_.on_escalation(*escalated_);
    return {
        .reports = jobs_.detector().reports(), .escalated = escalated_, .energy = cpu_.energy()};
  }

 private:
  TaskTable& table() { return jobs_.table(); }

  [[nodiscard]] bool is_finer_check(TaskId id) const {
    return plan_.is_security(id) && plan_.security_task(id).escalation_only;
  }

  void change_mode(const Escalation& escalation, Instant now) {
    if (escalated_) {
      if (escalated_->end == now) end_escalation(*escalated_);
    } else if (escalation.at ? *escalation.at == now : jobs_.detector().has_reported()) {
      escalate(escalation, now);
    }
  }

  void escalate(const Escalation& escalation, Instant now) {
    escalated_ = Interval{now, std::min(horizon_, saturating_add(now, escalation.duration))};
    budget_.escalate(escalation, now);
    above_server_ = tasks_above_server(plan_, escalation.above);
    for (TaskId id = 0; id < plan_.task_count(); ++id) {
      shedding_[id] = plan_.sheds(id);
      if (shedding_[id]) jobs_.end_all(id, Fate::shed);
      if (is_finer_check(id)) table().start(id, now);
    }
  }

  void end_escalation(Interval escalated) {
    budget_.end_escalation();
    above_server_ = tasks_above_server(plan_, plan_.server.above);
    for (TaskId id = 0; id < plan_.task_count(); ++id) {
      shedding_[id] = false;
      if (!is_finer_check(id)) continue;
      jobs_.end_all(id, Fate::shed);
      table().stop(id);
    }
    reporter_.on_escalation(escalated);
  }

  void release_jobs(Instant now) {
    while (const std::optional<TaskId> task = table().due_for_release(now)) {
      jobs_.release(*task);
      if (shedding_[*task]) jobs_.end_all(*task, Fate::shed);
    }
  }

  std::optional<TaskId> highest_eligible() {
    std::optional<TaskId> check = jobs_.in_section();
    std::size_t above = check ? std::min(above_server_, above_section_[*check]) : above_server_;
    if (!check && !budget_.in_force().is_empty()) check = table().ready_check();
    if (!check) above = plan_.realtime_tasks.size();
    const std::optional<TaskId> realtime_task = table().ready_realtime_task(above);
    return realtime_task ? realtime_task : check;
  }

  [[nodiscard]] Instant next_change_of_mode(Instant now) const {
    if (escalated_) return now < escalated_->end ? escalated_->end : end_of_time;
    return plan_.escalation ? plan_.escalation->at.value_or(end_of_time) : end_of_time;
  }

  void dispatch(Instant now) {
    const Budget& budget = budget_.in_force();
    const std::optional<TaskId> task = highest_eligible();
    const bool serving = task && plan_.is_security(*task);
    const auto left = budget.is_limited() ? std::optional{budget.level()} : std::nullopt;
    if (const auto level = levels_.update(now, left, serving)) reporter_.on_budget(*level);

    const Instant until =
        std::min({horizon_, table().next_due(), next_change_of_mode(now), budget.next_change(),
                  serving ? saturating_add(now, budget.allowance()) : end_of_time});
    if (task) {
      jobs_.run(*task, until);
    } else {
      jobs_.idle(until);
    }
    if (serving) budget_.spend(cpu_.now() - now);
  }

  const Scenario& plan_;
  Instant horizon_;
  Cpu& cpu_;
  Reporter& reporter_;
  Jobs jobs_;
  ServerBudget budget_;
  BudgetLevels levels_;
  std::size_t above_server_;                ///< How many real-time tasks outrank the server.
  std::vector<std::size_t> above_section_;  ///< By task: how many outrank its sections.
  std::vector<bool> shedding_;
  std::optional<Interval> escalated_;
};

}  // namespace

EngineResult run_kernel(const Request& request, Cpu& cpu, Reporter& reporter) {
  return Kernel{request, cpu, reporter}.run();
}

}  // namespace vigil::simgrid_engine
