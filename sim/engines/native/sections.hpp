#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <optional>
#include <vector>

#include "sim/engines/native/live_task.hpp"
#include "sim/engines/native/tracer.hpp"

namespace vigil::native {

/// A non-preemptive or critical section that has had its first tick.
struct Section {
  std::size_t place = 0;                    ///< Of its task.
  std::optional<ResourceId> resource;       ///< Absent in a non-preemptive section.
  std::optional<Priority> raised_priority;  ///< Absent if the protocol raises none.
  Interval span;                            ///< Up to the end of its latest tick.
  Duration left;
};

/// The sections under way, and so who holds which resource. A task stands for its oldest pending
/// job. Only preemption puts one section on top of another, so there are few, and a list will do.
class Sections {
 public:
  /// `plan` must outlive this.
  explicit Sections(const Plan& plan) : plan_(&plan) {}

  /// In the order in which they began.
  [[nodiscard]] const std::vector<Section>& under_way() const { return under_way_; }
  /// The place of the one check that is in a section.
  [[nodiscard]] std::optional<std::size_t> check() const { return check_; }
  [[nodiscard]] std::optional<ResourceId> held_by(const LiveTask& task) const;
  /// The other job's section that holds the resource which this job needs for its next tick.
  [[nodiscard]] const Section* in_the_way_of(const LiveTask& task) const;
  /// Whether the stack resource policy lets this real-time job run.
  [[nodiscard]] bool admits(const LiveTask& task) const;
  /// Whether two runs have the same jobs in sections, begun in the same order.
  [[nodiscard]] bool acts_like(const Sections& other) const;

  /// How long the job can run until it comes to a section, has had its first tick, or ends it.
  [[nodiscard]] Duration work_until_change(const LiveTask& task) const {
    const std::size_t index = index_of(task);
    if (index < under_way_.size()) return under_way_[index].left;
    return std::max(work_before_section(task), 1_ticks);
  }
  /// The job has run for `ran`, at most that long, up to `now`. Its `executed` has yet to grow.
  void advance(const LiveTask& task, Duration ran, Instant now, Tracer& tracer) {
    const std::size_t index = index_of(task);
    if (index == under_way_.size()) {
      if (work_before_section(task) > Duration{}) return;
      begin(task, now - 1_ticks);
    }
    Section& section = under_way_[index];
    assert(ran <= section.left);
    section.span.end = now;
    if ((section.left -= ran) == Duration{}) close(task, index, now, tracer);
  }
  /// Ends the job's section, if it is in one.
  void end(const LiveTask& task, Instant now, Tracer& tracer) {
    if (const std::size_t index = index_of(task); index < under_way_.size())
      close(task, index, now, tracer);
  }

 private:
  /// The size of the list if the job is in no section.
  [[nodiscard]] std::size_t index_of(const LiveTask& task) const {
    std::size_t index = 0;
    while (index < under_way_.size() && under_way_[index].place != task.place) ++index;
    return index;
  }
  /// For a job in no section: how long it runs before the first tick of its next.
  static Duration work_before_section(const LiveTask& task) {
    return task.given->atomic ? Duration{} : work_before_critical_section(task);
  }
  static Duration work_before_critical_section(const LiveTask& task);
  void begin(const LiveTask& task, Instant first_tick);
  void close(const LiveTask& task, std::size_t index, Instant now, Tracer& tracer);

  const Plan* plan_;
  std::vector<Section> under_way_;
  std::optional<std::size_t> check_;
};

}  // namespace vigil::native
