#include "sim/engines/simgrid/helper/jobs.hpp"

#include <algorithm>

namespace vigil::simgrid_engine {

Jobs::Jobs(const Request& request, Cpu& cpu, Reporter& reporter)
    : plan_(request.plan),
      cpu_(cpu),
      reporter_(reporter),
      scale_(plan_),
      table_(plan_),
      detector_(plan_, request.attack_times, &reporter),
      work_(plan_.task_count()) {}

std::optional<TaskId> Jobs::in_section() const {
  return section_ ? std::optional{section_->span.task} : std::nullopt;
}

void Jobs::release(TaskId task) {
  const QueuedJob job = table_.jobs(task).next();
  table_.release_next(task);
  reporter_.on_release({task, job.number, job.nominal, job.release});
  if (plan_.task(task).aborts && table_.deadline(task, job) <= job.release)
    end(task, Fate::aborted);
}

void Jobs::run(TaskId task, Instant until) {
  Work& work = work_[task];
  const Instant start = cpu_.now();
  begin_stretch(task);
  look_below(task, work.done + 1, start);  // Every tick does at least one flop.
  do {
    work.done += cpu_.run(task, next_milestone(task) - work.done, until);
  } while (cpu_.now() == start);

  const Instant now = cpu_.now();
  look_below(task, work.done, now - 1_ticks);
  if (slice_) slice_->end = now;
  if (section_ && section_->span.task == task) {
    section_->span.end = now;
    if (work.done >= section_->ends_at) end_section();
  }
  if (work.done >= scale_.flops(work.execution)) end(task, Fate::finished);
}

void Jobs::idle(Instant until) {
  end_slice();
  cpu_.idle(until);
}

void Jobs::end(TaskId task, Fate fate) {
  const Instant now = cpu_.now();
  if (slice_ && slice_->task == task) end_slice();
  if (in_section() == task) end_section();
  if (plan_.is_check(task) && fate == Fate::finished) {
    detector_.finish(task, now);
  } else if (plan_.is_check(task) && fate != Fate::unfinished) {
    detector_.drop(task, now);
  }
  const QueuedJob job = table_.jobs(task).oldest();
  const Instant deadline = table_.deadline(task, job);
  const bool missed = fate == Fate::finished ? deadline < now : deadline <= now;
  reporter_.on_job_end({task, job.number, job.nominal, now, fate, missed});
  cpu_.abandon(task);
  work_[task] = {};
  table_.remove_oldest(task);
}

void Jobs::end_all(TaskId task, Fate fate) {
  while (table_.jobs(task).has_pending()) end(task, fate);
}

void Jobs::end_at_horizon(TaskId task) {
  end_all(task, Fate::unfinished);
  // Jitter can hold a job back until its deadline has passed.
  while (table_.deadline(task, table_.jobs(task).next()) <= cpu_.now()) {
    table_.release_next(task);
    end(task, Fate::unfinished);
  }
}

void Jobs::begin_stretch(TaskId task) {
  const JobQueue& queue = table_.jobs(task);
  Work& work = work_[task];
  if (work.execution == 0_ticks) {
    work.execution =
        detector_.overrun(task, queue.oldest().release).value_or(queue.drawn_execution());
  }
  const Slice fresh{cpu_.now(), cpu_.now(), task, queue.oldest().number};
  if (slice_ && slice_->task != task) end_slice();
  if (!slice_) slice_ = fresh;
  if (section_) return;
  if (const std::optional<AtomicSections>& atomic = plan_.task(task).atomic) {
    section_ = Section{fresh, work.done + scale_.flops(std::min(atomic->length, work.execution))};
  }
}

/// Takes the looks at positions that a job has passed once it has done this much work.
void Jobs::look_below(TaskId task, Flops work, Instant tick) {
  if (!plan_.is_check(task)) return;
  while (const std::optional<Duration> look = detector_.next_look(task, work_[task].execution)) {
    if (scale_.flops(*look) >= work) return;
    detector_.look(task, tick);
  }
}

Flops Jobs::next_milestone(TaskId task) const {
  const Duration execution = work_[task].execution;
  if (!plan_.is_check(task)) return scale_.flops(execution);
  const Flops look_or_end = scale_.flops(detector_.next_look(task, execution).value_or(execution));
  return section_ ? std::min(look_or_end, section_->ends_at) : look_or_end;
}

void Jobs::end_slice() {
  if (slice_) reporter_.on_slice(*slice_);
  slice_.reset();
}

void Jobs::end_section() {
  if (section_) reporter_.on_section(section_->span);
  section_.reset();
}

}  // namespace vigil::simgrid_engine
