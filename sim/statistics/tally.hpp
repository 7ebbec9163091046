#pragma once

#include <algorithm>
#include <vector>

#include "scenarios/results/events.hpp"
#include "scenarios/results/run_result.hpp"

namespace vigil {

/// Adds the end of a job to its task's figures. A task's jobs must come in order.
inline void count_job_end(TaskResult& task, const JobEnd& end, Duration deadline) {
  const Duration age = end.at - end.nominal;
  if (end.missed) {
    if (task.missed++ == 0) task.first_miss = end.nominal + deadline;
  } else if (end.fate == Fate::shed) {
    ++task.shed;
  }
  if (end.fate != Fate::finished) {
    task.max_unfinished_age = std::max(task.max_unfinished_age.value_or(age), age);
    return;
  }
  ++task.completed;
  if (!task.max_response || age > *task.max_response) {
    task.max_response = age;
    task.max_response_release = end.nominal;
  }
}

/// Makes `EngineResult::tasks` from the events of a run.
class Tally : public Observer {
 public:
  /// `plan` must outlive this.
  explicit Tally(const Plan& plan) : plan_(&plan), tasks_(plan.task_count()) {}

  void on_release(const Release& release) override { ++tasks_[release.task].released; }
  void on_slice(const Slice& slice) override {
    tasks_[slice.task].executed += slice.end - slice.start;
  }
  void on_job_end(const JobEnd& end) override {
    count_job_end(tasks_[end.task], end, plan_->task(end.task).deadline);
  }

  [[nodiscard]] const std::vector<TaskResult>& tasks() const { return tasks_; }

 private:
  const Plan* plan_;
  std::vector<TaskResult> tasks_;
};

}  // namespace vigil
