#include "sim/engines/native/security_server.hpp"

#include <algorithm>

#include "scenarios/model/priorities.hpp"

namespace vigil::native {

SecurityServer::SecurityServer(const Scenario& plan)
    : pending_(plan.security_tasks.size()), budget_(plan) {
  if (plan.security_tasks.empty()) return;
  checks_.reserve(plan.security_tasks.size());
  for (const TaskId id : security_order(plan)) {
    const SecurityTask& given = plan.security_task(id);
    Check& check =
        checks_.emplace_back(Check{JobQueue{plan, id}, given.escalation_only, plan.sheds(id)});
    check.execution = check.jobs.head_execution();
    if (given.atomic) check.section_length = given.atomic->length.value_or(Duration{max_ticks});
    if (check.finer) continue;
    check.jobs.start(Instant{} + given.offset);
    releases_.add(check.jobs.next_release(), checks_.size() - 1);
  }
  assign_slots(plan);
}

void SecurityServer::assign_slots(const Scenario& plan) {
  // At first each of these holds the number of real-time tasks above it.
  slots_.push_back(normal_slot_ = tasks_above_server(plan, plan.server.above));
  if (plan.escalation) {
    slots_.push_back(escalated_slot_ = tasks_above_server(plan, plan.escalation->above));
  }
  for (Check& check : checks_) {
    if (const std::optional<Atomic>& atomic = plan.security_task(check.jobs.task()).atomic) {
      slots_.push_back(check.section_slot = tasks_above_section(plan, *atomic));
    }
  }
  std::sort(slots_.begin(), slots_.end());
  slots_.erase(std::unique(slots_.begin(), slots_.end()), slots_.end());

  const auto add_server_slots_above = [this](std::size_t& slot) {
    slot += std::lower_bound(slots_.begin(), slots_.end(), slot) - slots_.begin();
  };
  add_server_slots_above(normal_slot_);
  add_server_slots_above(escalated_slot_);
  for (Check& check : checks_) add_server_slots_above(check.section_slot);
  for (std::size_t i = 0; i < slots_.size(); ++i) slots_[i] += i;
}

void SecurityServer::end_turn(RunState& run) {
  if (!turn_) return;
  const Turn turn = *turn_;
  turn_.reset();
  run.dispatcher.ready.erase(turn.slot);
  const Duration ran = turn.length - run.dispatcher.slots[turn.slot].left;
  if (ran == Duration{}) return;
  budget_.spend(ran);
  advance_job(turn.check, ran, run);
}

void SecurityServer::advance_job(std::size_t rank, Duration ran, RunState& run) {
  Check& check = checks_[rank];
  const TaskId task = check.jobs.task();
  // A turn ends with any tick that looks or starts a section, so that tick is the latest.
  const Instant last_tick = run.now - 1_ticks;
  if (check.section_length && !section_) section_ = {rank, last_tick, *check.section_length};
  check.executed += ran;
  while (run.detector.next_look(task, check.execution).value_or(check.execution) < check.executed) {
    run.detector.look(task, last_tick);
  }
  if (section_ && (section_->left -= ran) == Duration{}) end_section(run);
  if (check.executed == check.execution) end_head(rank, Fate::finished, run);
}

void SecurityServer::end_section(RunState& run) {
  if (!section_) return;
  const JobQueue& jobs = checks_[section_->check].jobs;
  run.tracer.section(section_->start, jobs.task(), jobs.head().number);
  section_.reset();
}

void SecurityServer::end_head(std::size_t rank, Fate fate, RunState& run) {
  Check& check = checks_[rank];
  if (section_ && section_->check == rank) end_section(run);
  if (fate == Fate::finished) {
    run.detector.finish(check.jobs.task(), run.now);
  } else {
    run.detector.drop(check.jobs.task(), run.now);
  }
  check.jobs.end(fate, run.now, check.executed, run.tracer);
  check.execution = check.jobs.head_execution();
  check.executed = {};
  if (check.jobs.pending() == 0) pending_.erase(rank);
}

void SecurityServer::escalate(const Escalation& escalation, RunState& run) {
  budget_.escalate(escalation, run.now);
  for (std::size_t rank = 0; rank < checks_.size(); ++rank) {
    Check& check = checks_[rank];
    while (check.sheds && check.jobs.pending() > 0) end_head(rank, Fate::shed, run);
    if (!check.finer) continue;
    check.jobs.start(run.now);
    releases_.add(run.now, rank);
  }
}

void SecurityServer::end_escalation(RunState& run) {
  budget_.end_escalation();
  for (std::size_t rank = 0; rank < checks_.size() && checks_[rank].finer; ++rank) {
    while (checks_[rank].jobs.pending() > 0) end_head(rank, Fate::shed, run);
    checks_[rank].jobs.stop();
  }
}

void SecurityServer::release_next(RunState& run) {
  const std::size_t rank = releases_.owner();
  Check& check = checks_[rank];
  if (check.jobs.next_release() == run.now) {  // A finer check's timer outlives the escalation.
    check.jobs.release(run.tracer);
    pending_.insert(rank);
    if (check.sheds && run.escalated) end_head(rank, Fate::shed, run);
  }
  releases_.postpone(check.jobs.next_release());
}

Instant SecurityServer::start_turn(RunState& run) {
  const bool pending_before = has_pending_job();
  while (releases_.next() == run.now) release_next(run);
  const bool pending = has_pending_job();
  budget_.settle(run.now, pending_before, pending);
  if (pending && (section_ || !budget_.in_force().is_empty())) take_turn(run);
  const bool refills_matter = pending || run.tracer.is_on();
  return std::min(releases_.next(),
                  refills_matter ? budget_.in_force().next_change() : end_of_time);
}

void SecurityServer::take_turn(RunState& run) {
  const std::size_t rank = section_ ? section_->check : pending_.first();
  const Check& check = checks_[rank];
  Turn turn{rank, run.escalated ? escalated_slot_ : normal_slot_,
            std::min(check.execution - check.executed, budget_.in_force().allowance())};
  if (const auto look = run.detector.next_look(check.jobs.task(), check.execution)) {
    turn.length = std::min(turn.length, *look + 1_ticks - check.executed);
  }
  if (section_) {
    turn.slot = std::min(turn.slot, check.section_slot);
    turn.length = std::min(turn.length, section_->left);
  } else if (check.section_length) {
    turn.length = 1_ticks;
  }
  turn_.emplace(turn);
  run.dispatcher.slots[turn.slot].left = turn.length;
  run.dispatcher.ready.insert(turn.slot);
}

void SecurityServer::trace(Instant end, bool running, RunState& run) const {
  const Duration ran = turn_ ? turn_->length - run.dispatcher.slots[turn_->slot].left : Duration{};
  run.tracer.budget(run.now, budget_.in_force(), ran, running);
  if (!running || !turn_) return;
  const JobQueue& jobs = checks_[turn_->check].jobs;
  run.tracer.run({run.now, end, jobs.task(), jobs.head().number});
  run.tracer.server_ran_until(end);
}

std::int64_t SecurityServer::released() const {
  std::int64_t total = 0;
  for (const Check& check : checks_) total += check.jobs.released();
  return total;
}

std::int64_t SecurityServer::missed() const {
  std::int64_t total = 0;
  for (const Check& check : checks_) total += check.jobs.missed();
  return total;
}

bool SecurityServer::acts_like(const SecurityServer& other) const {
  // Sections start at fixed points of a job, so equal progress means equal sections.
  const auto same = [](const Check& a, const Check& b) {
    return a.finer || (a.jobs.head().number == b.jobs.head().number && a.executed == b.executed);
  };
  return std::equal(checks_.begin(), checks_.end(), other.checks_.begin(), same) &&
         budget_.in_force().acts_like(other.budget_.in_force());
}

void SecurityServer::close(RunState& run, std::vector<TaskResult>& results) {
  end_section(run);
  for (Check& check : checks_) {
    results[check.jobs.task()] = check.jobs.close(run.now, check.executed, run.tracer);
  }
}

}  // namespace vigil::native
