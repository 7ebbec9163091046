#include "sim/engines/native/event_loop.hpp"

#include <algorithm>

namespace vigil::native {
namespace {

constexpr std::int64_t progress_reports = 256;

}  // namespace

EngineResult run_pass(const Scenario& plan, const RunRequest& pass) {
  Run run{plan, pass};
  for (std::int64_t part = 1; pass.progress && part < progress_reports; ++part) {
    run.run_until(Instant{pass.horizon.ticks() / progress_reports * part});
    pass.progress(static_cast<double>(part) / progress_reports);
  }
  run.run_until(Instant{} + pass.horizon);
  return run.close();
}

Run::Run(const Scenario& plan, const RunRequest& pass)
    : plan_(&plan),
      horizon_(Instant{} + pass.horizon),
      server_(plan),
      state_{.dispatcher = Dispatcher{plan.realtime_tasks.size() + server_.slots().size()},
             .detector = Detector{plan, pass.attack_times, pass.scans},
             .tracer = Tracer{pass.observers}},
      realtime_(plan, horizon_, server_.slots(), state_) {
  if (plan.escalation && plan.escalation->at) {
    const Instant start = *plan.escalation->at;
    escalation_ = {start, saturating_add(start, plan.escalation->duration)};
  }
}

void Run::step(Instant until) {
  open_instant();
  const Instant limit = std::min({until, server_due_, realtime_.next_timer()});
  if (!state_.tracer.is_on() && !realtime_.has_equals()) {
    state_.now = state_.dispatcher.run_routine(realtime_.calendar(), now(), limit);
  }
  realtime_.release_arrivals(state_);
  run_first_ready(std::min(limit, realtime_.calendar().next()->at));
  if (now() == server_due_) server_.end_turn(state_);
  realtime_.abort_due(state_);
}

void Run::open_instant() {
  if (now() == server_due_) {
    change_mode();
    server_due_ = std::min(server_.start_turn(state_), next_mode_change());
  }
  realtime_.release_timed(state_);
}

void Run::change_mode() {
  if (!plan_->escalation) return;
  if (!escalation_ && state_.detector.has_reported()) {
    escalation_ = {now(), saturating_add(now(), plan_->escalation->duration)};
  }
  if (!escalation_ || escalation_->contains(now()) == state_.escalated) return;
  state_.escalated = !state_.escalated;
  if (state_.escalated) {
    realtime_.shed(state_);
    server_.escalate(*plan_->escalation, state_);
  } else {
    server_.end_escalation(state_);
    state_.tracer.escalation(*escalation_);
  }
}

Instant Run::next_mode_change() const {
  if (!escalation_ || escalation_->end <= now()) return end_of_time;
  return state_.escalated ? escalation_->end : escalation_->start;
}

void Run::run_first_ready(Instant limit) {
  std::size_t first = state_.dispatcher.ready.first();
  if (realtime_.has_equals() && first != state_.dispatcher.idle_slot() &&
      !server_.has_turn_in(first)) {
    first = realtime_.first_released_of_level(first);
  }
  Slot& slot = state_.dispatcher.slots[first];
  const Duration ran = std::min(slot.left, limit - now());
  if (state_.tracer.is_on()) trace(first, now() + ran);
  slot.left -= ran;
  state_.now += ran;
  if (slot.left > Duration{}) return;
  if (server_.has_turn_in(first)) {
    server_due_ = now();
  } else {
    realtime_.finish(first, state_);
  }
}

void Run::trace(std::size_t slot, Instant end) {
  const bool server_runs = server_.has_turn_in(slot);
  server_.trace(end, server_runs, state_);
  if (slot == state_.dispatcher.idle_slot()) {
    state_.tracer.close_slice();
  } else if (!server_runs) {
    const JobQueue& jobs = realtime_.jobs_in(slot);
    state_.tracer.run({now(), end, jobs.task(), jobs.head().number});
  }
}

EngineResult Run::close() {
  server_.end_turn(state_);
  state_.tracer.close_slice();
  EngineResult result{std::vector<TaskResult>(plan_->task_count()), state_.detector.reports()};
  realtime_.close(state_, result.tasks);
  server_.close(state_, result.tasks);
  if (escalation_ && escalation_->start < horizon_) {
    result.escalated = {escalation_->start, std::min(escalation_->end, horizon_)};
    if (state_.escalated) state_.tracer.escalation(*result.escalated);
  }
  return result;
}

Run::Counts Run::counts() {
  realtime_.count_routine_jobs(state_);
  return {realtime_.released() + server_.released(), realtime_.missed() + server_.missed()};
}

bool Run::rejoins(Run& other) {
  for (Run* run : {this, &other}) {
    run->server_.end_turn(run->state_);
    run->server_due_ = run->now();
    run->open_instant();
    run->realtime_.count_routine_jobs(run->state_);
    if (run->state_.escalated || run->may_escalate()) return false;
  }
  return realtime_.acts_like(state_, other.realtime_, other.state_) &&
         server_.acts_like(other.server_);
}

bool Run::may_escalate() const {
  if (!plan_->escalation || escalation_) return false;  // One at a given time comes to both alike.
  for (std::size_t attack = 0; attack < plan_->attacks.size(); ++attack) {
    if (state_.detector.is_open(attack, now())) return true;
  }
  return false;
}

}  // namespace vigil::native
