#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "viz/gantt/attack_marks.hpp"
#include "viz/gantt/resource_use.hpp"
#include "viz/traces/trace_writer.hpp"

namespace vigil {

/// What the formats for trace viewers share: a run cut to the window and told as stretches, marks
/// and budget readings on tracks. Each task has the track of its TaskId; the server's and then each
/// attack's follow.
class TrackTrace : public TraceWriter {
 public:
  TrackTrace(const Plan& plan, Interval window);

  void on_release(const Release& release) final;
  void on_slice(const Slice& slice) final;
  void on_job_end(const JobEnd& end) final;
  void on_budget(const BudgetLevel& level) final;
  void on_section(const Slice& section) final;
  void on_hold(const ResourceSpan& hold) final { add_use(ResourceUse::hold, hold); }
  void on_wait(const ResourceSpan& wait) final { add_use(ResourceUse::wait, wait); }
  void on_escalation(Interval escalated) final;
  void finish(const Results& results) final;

 protected:
  using Track = std::size_t;
  enum class JobEvent { release, miss, abort, shed };

  static std::string_view event_name(JobEvent event);
  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] Interval window() const { return window_; }
  [[nodiscard]] Track server_track() const { return plan_.task_count(); }
  [[nodiscard]] Track attack_track(std::size_t attack) const { return server_track() + 1 + attack; }

  virtual void write_slice(const Slice& slice) = 0;
  virtual void write_section(const Slice& section) = 0;
  virtual void write_use(ResourceUse use, const ResourceSpan& span) = 0;
  virtual void write_job_event(JobEvent event, TaskId task, std::int64_t job, Instant at) = 0;
  virtual void write_budget(Instant at, Duration left) = 0;
  virtual void write_stretch(Track track, std::string_view name, Interval stretch) = 0;
  virtual void write_attack_event(std::size_t attack, std::string_view what, Instant at) = 0;
  virtual void write_ending() = 0;

 private:
  void add_use(ResourceUse use, const ResourceSpan& span);
  void add_job_event(JobEvent event, const JobEnd& end, Instant at);
  void add_attack(std::size_t index, const AttackMark& attack);

  const Plan& plan_;
  Interval window_;
  std::optional<BudgetLevel> level_;
};

}  // namespace vigil
