#pragma once

#include <optional>
#include <vector>

#include "sim/detection/detector.hpp"
#include "sim/engines/simgrid/helper/cpu.hpp"
#include "sim/engines/simgrid/helper/reporter.hpp"
#include "sim/engines/simgrid/helper/task_table.hpp"

namespace vigil::simgrid_engine {

/// Takes jobs from their release to their end, with the slices, sections and looks on the way.
/// A call that names a task is about its oldest pending job.
class Jobs {
 public:
  Jobs(const Request& request, Cpu& cpu, Reporter& reporter);

  [[nodiscard]] TaskTable& table() { return table_; }
  [[nodiscard]] const TaskTable& table() const { return table_; }
  [[nodiscard]] const Detector& detector() const { return detector_; }
  /// The task that has an atomic section under way.
  [[nodiscard]] std::optional<TaskId> in_section() const;

  void release(TaskId task);
  /// Returns at `until`, or earlier if the job gets to its end, that of a section, or a look.
  void run(TaskId task, Instant until);
  void idle(Instant until);
  void end(TaskId task, Fate fate);
  void end_all(TaskId task, Fate fate);
  void end_at_horizon(TaskId task);

 private:
  struct Work {
    Duration execution;  ///< Zero until the job first runs.
    Flops done = 0;      ///< Without what SimGrid has under way.
  };
  struct Section {
    Slice span;
    Flops ends_at = 0;  ///< In the job's work.
  };

  void begin_stretch(TaskId task);
  void look_below(TaskId task, Flops work, Instant tick);
  [[nodiscard]] Flops next_milestone(TaskId task) const;
  void end_slice();
  void end_section();

  const Plan& plan_;
  Cpu& cpu_;
  Reporter& reporter_;
  SpeedScale scale_;
  TaskTable table_;
  Detector detector_;
  std::vector<Work> work_;
  std::optional<Slice> slice_;
  std::optional<Section> section_;
};

}  // namespace vigil::simgrid_engine
