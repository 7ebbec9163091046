#pragma once

#include <map>
#include <optional>
#include <vector>

#include "sim/detection/detector.hpp"
#include "sim/engines/simgrid/helper/cpu.hpp"
#include "sim/engines/simgrid/helper/reporter.hpp"
#include "sim/engines/simgrid/helper/task_table.hpp"

namespace vigil::simgrid_engine {

/// The tasks whose jobs wait, each with the resource that it waits for.
using Waits = std::map<TaskId, ResourceId>;

/// Takes jobs from their release to their end, with the slices, sections, waits and looks on the
/// way. A call that names a task is about its oldest pending job.
class Jobs {
 public:
  struct Section {
    Slice span;
    Flops ends_at = 0;                   ///< In the job's work.
    std::optional<ResourceId> resource;  ///< Absent in a non-preemptive section.
  };

  Jobs(const Request& request, Cpu& cpu, Reporter& reporter);

  [[nodiscard]] TaskTable& table() { return table_; }
  [[nodiscard]] const TaskTable& table() const { return table_; }
  [[nodiscard]] const Detector& detector() const { return detector_; }
  /// Those under way, in the order in which they began.
  [[nodiscard]] const std::vector<Section>& sections() const { return sections_; }
  [[nodiscard]] bool has_begun(TaskId task) const { return work_[task].execution > 0_ticks; }
  [[nodiscard]] std::optional<ResourceId> held(TaskId task) const;
  /// The resource that the job's next tick would take.
  [[nodiscard]] std::optional<ResourceId> needed(TaskId task) const;

  void release(TaskId task);
  /// Returns at `until`, or earlier if the job gets to its end, either end of a section, or a look.
  void run(TaskId task, Instant until);
  void idle(Instant until);
  /// From now on these jobs wait, and no others.
  void set_waits(const Waits& waits);
  void end(TaskId task, Fate fate);
  void end_all(TaskId task, Fate fate);
  void end_at_horizon(TaskId task);

 private:
  struct Work {
    Duration execution;  ///< Zero until the job first runs.
    Flops done = 0;      ///< Without what SimGrid has under way.
  };

  void begin_stretch(TaskId task);
  [[nodiscard]] const Section* section_of(TaskId task) const;
  [[nodiscard]] const PlannedCriticalSection* upcoming_critical_section(TaskId task) const;
  void look_below(TaskId task, Flops work, Instant tick);
  [[nodiscard]] Flops next_milestone(TaskId task) const;
  void end_slice();
  void end_section(TaskId task);
  void end_wait(TaskId task);

  const Plan& plan_;
  Cpu& cpu_;
  Reporter& reporter_;
  SpeedScale scale_;
  TaskTable table_;
  Detector detector_;
  std::vector<Work> work_;
  std::optional<Slice> slice_;
  std::vector<Section> sections_;
  std::map<TaskId, ResourceSpan> waits_;  ///< Those under way, with no end yet.
};

}  // namespace vigil::simgrid_engine
