#include "sim/engines/simgrid/helper/kernel.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/engines/simgrid/helper/jobs.hpp"
#include "sim/engines/simgrid/helper/scheduler.hpp"
#include "sim/servers/budget_levels.hpp"
#include "sim/servers/server.hpp"

namespace vigil::simgrid_engine {
namespace {

constexpr std::int64_t instants_between_progress_reports = 1 << 14;

/// "One instant" of docs/theory/model.md, at each instant at which something happens.
class Kernel {
 public:
  Kernel(const Request& request, Cpu& cpu, Reporter& reporter)
      : plan_(request.plan),
        horizon_(Instant{} + request.horizon),
        reports_waits_(request.wants_events && !plan_.resources.empty()),
        cpu_(cpu),
        reporter_(reporter),
        jobs_(request, cpu, reporter),
        server_(plan_.server),
        scheduler_(plan_, jobs_, server_) {}

  EngineResult run() {
    for (std::int64_t instants = 1; cpu_.now() < horizon_; ++instants) {
      const Instant now = cpu_.now();
      if (plan_.escalation) change_mode(*plan_.escalation, now);
      const bool pending_before = table().ready_check().has_value();
      release_jobs(now);
      server_.replenish(now, pending_before, table().ready_check().has_value());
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

  void change_mode(const PlannedEscalation& escalation, Instant now) {
    if (escalated_) {
      if (escalated_->end == now) end_escalation(*escalated_);
    } else if (escalation.at ? *escalation.at == now : jobs_.detector().has_reported()) {
      escalate(escalation, now);
    }
  }

  void escalate(const PlannedEscalation& escalation, Instant now) {
    escalated_ = Interval{now, std::min(horizon_, saturating_add(now, escalation.duration))};
    server_.escalate(escalation.server, now);
    for (TaskId id = 0; id < plan_.task_count(); ++id) {
      if (plan_.task(id).shed) jobs_.end_all(id, Fate::shed);
      if (plan_.task(id).escalation_only) table().start(id, now);
    }
  }

  void end_escalation(Interval escalated) {
    server_.end_escalation();
    for (TaskId id = 0; id < plan_.task_count(); ++id) {
      if (!plan_.task(id).escalation_only) continue;
      jobs_.end_all(id, Fate::shed);
      table().stop(id);
    }
    reporter_.on_escalation(escalated);
  }

  void release_jobs(Instant now) {
    while (const std::optional<TaskId> task = table().due_for_release(now)) {
      jobs_.release(*task);
      if (plan_.task(*task).shed && escalated_ && escalated_->contains(now))
        jobs_.end_all(*task, Fate::shed);
    }
  }

  [[nodiscard]] Instant next_change_of_mode(Instant now) const {
    if (escalated_) return now < escalated_->end ? escalated_->end : end_of_time;
    return plan_.escalation ? plan_.escalation->at.value_or(end_of_time) : end_of_time;
  }

  void dispatch(Instant now) {
    const std::optional<TaskId> task = scheduler_.pick();
    const bool serving = task && plan_.is_check(*task);
    if (const auto level = levels_.update(now, server_.level(), serving))
      reporter_.on_budget(*level);

    Instant until = std::min({horizon_, table().next_due(), next_change_of_mode(now),
                              server_.next_replenishment(),
                              serving ? saturating_add(now, server_.allowance()) : end_of_time});
    if (reports_waits_) {
      jobs_.set_waits(task ? scheduler_.waits(*task) : Waits{});
      // Others can wait for a resource from the tick after the one that takes it.
      if (task && jobs_.needed(*task)) until = now + 1_ticks;
    }
    if (task) {
      jobs_.run(*task, until);
    } else {
      jobs_.idle(until);
    }
    if (serving) server_.consume(cpu_.now() - now);
  }

  const Plan& plan_;
  Instant horizon_;
  bool reports_waits_;
  Cpu& cpu_;
  Reporter& reporter_;
  Jobs jobs_;
  RunningServer server_;
  Scheduler scheduler_;
  BudgetLevels levels_;
  std::optional<Interval> escalated_;
};

}  // namespace

EngineResult run_kernel(const Request& request, Cpu& cpu, Reporter& reporter) {
  return Kernel{request, cpu, reporter}.run();
}

}  // namespace vigil::simgrid_engine
