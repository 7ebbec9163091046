#include "sim/engines/native/job_queue.hpp"

namespace vigil::native {

JobQueue::JobQueue(const Scenario& plan, TaskId task)
    : task_(task),
      wcet_(plan.task(task).wcet),
      period_(plan.task(task).period),
      deadline_(plan.deadline(task)) {
  const Task& given = plan.task(task);
  fixed_execution_ = given.bcet.value_or(wcet_) == wcet_ && given.pinned.executions.empty();
  periodic_ = given.max_interarrival.value_or(period_) == period_ && given.pinned.gaps.empty() &&
              given.pinned.delays.empty();
  if (!plan.is_security(task)) {
    const RealtimeTask& realtime = plan.realtime_tasks[task];
    if (realtime.releases) listed_ = &*realtime.releases;
    periodic_ = periodic_ && !realtime.releases && realtime.jitter == Duration{};
  }
  if (!periodic_ || !fixed_execution_) draws_.emplace(plan, task);
}

void JobQueue::start(Instant offset) {
  const Instant nominal = listed_ != nullptr ? listed_release(0) : offset;
  head_ = tail_ = {0, nominal, delayed(0, nominal)};
}

TaskResult JobQueue::close(Instant horizon, Duration executed, Tracer& tracer) {
  result_.released = released();
  for (; pending() > 0; executed = {}) end(Fate::unfinished, horizon, executed, tracer);
  while (head_deadline() <= horizon) {  // Jitter has kept these from being released.
    advance(tail_);
    end(Fate::unfinished, horizon, {}, tracer);
  }
  return result_;
}

void JobQueue::advance_irregular(Job& job) const {
  const std::int64_t number = job.number + 1;
  const Instant nominal =
      listed_ != nullptr ? listed_release(number)
                         : saturating_add(job.nominal, draws_ ? draws_->gap(job.number) : period_);
  job = {number, nominal, std::max(job.release, delayed(number, nominal))};
}

Instant JobQueue::listed_release(std::int64_t number) const {
  return number < std::ssize(*listed_) ? (*listed_)[number] : end_of_time;
}

Instant JobQueue::delayed(std::int64_t number, Instant nominal) const {
  return draws_ ? saturating_add(nominal, draws_->delay(number)) : nominal;
}

}  // namespace vigil::native
