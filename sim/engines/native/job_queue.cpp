#include "sim/engines/native/job_queue.hpp"

namespace vigil::native {

JobQueue::JobQueue(const Plan& plan, TaskId task) : task_(task) {
  const PlannedTask& given = plan.task(task);
  wcet_ = given.wcet;
  period_ = given.period;
  deadline_ = given.deadline;
  fixed_execution_ = given.bcet == wcet_ && given.pinned.executions.empty();
  periodic_ = given.max_interarrival.value_or(period_) == period_ && !given.releases &&
              given.jitter == Duration{};
  if (given.releases) listed_ = &*given.releases;
  if (!periodic_ || !fixed_execution_) draws_.emplace(given, plan.seed);
}

void JobQueue::start(Instant offset) {
  const Instant nominal = listed_ != nullptr ? listed_release(0) : offset;
  oldest_ = next_ = {0, nominal, delayed(0, nominal)};
}

TaskResult JobQueue::close(Instant horizon, Duration executed, Tracer& tracer) {
  result_.released = next_.number;
  for (; pending() > 0; executed = {}) end(Fate::unfinished, horizon, executed, tracer);
  while (oldest_deadline() <= horizon) {  // Jitter has kept these from being released.
    advance(next_);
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
