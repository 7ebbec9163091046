#include "tools/workflows/validate/mutation.hpp"

#include <algorithm>
#include <bit>

namespace vigil {
namespace {

class Mutation {
 public:
  Mutation(const Goal& goal, const Variations& variations, Random& random)
      : run_(*goal.latest.run),
        variations_(variations),
        random_(random),
        focus_(goal.worst.task),
        span_(std::min(goal.worst.seen.value_or(1_ticks), Duration{max_ticks / 8})),
        from_(std::min(goal.latest.from, Instant{max_ticks / 8})) {}

  Scenario apply() {
    do {
      change_one_thing();
    } while (random_.one_in(2));
    return std::move(run_);
  }

 private:
  void change_one_thing() {
    const TaskId id = random_.between(0, static_cast<std::int64_t>(run_.task_count()) - 1);
    if (can_block(id) && random_.one_in(4)) return begin_section_just_before(id);
    if (is_rival_by_deadline(id) && random_.one_in(4)) return tie_deadlines(id);
    switch (random_.between(0, run_.escalation ? 11 : 9)) {
      case 0:
        return variations_.set_offset(run_, id,
                                      random_.between({}, variations_.largest_offset(id)));
      case 1:
        return shift(id, id + 1);
      case 2:
        return shift(0, run_.security_id(0));
      case 3:
        return shift(random_.one_in(2) ? 0 : run_.security_id(0), run_.task_count());
      case 4:
      case 5:
        return variations_.release_at(run_, id, telling_instant());
      case 6:
        return release_realtime_together();
      case 7:
      case 8:
        return redraw(id);
      case 9:
        return start_afresh();
      default:
        return move_escalation();
    }
  }

  /// Either way, with every order of magnitude up to `most` as likely as the next.
  Duration step(Duration most) {
    const auto bits = random_.between(
        0, std::min(60, 64 - std::countl_zero(static_cast<std::uint64_t>(most.ticks()))));
    return Duration{random_.between(1, std::int64_t{1} << bits) * (random_.one_in(2) ? 1 : -1)};
  }

  /// At or near the start of the worst case, a release of its task, or a replenishment within it.
  Instant telling_instant() {
    const Task& task = run_.task(focus_);
    Duration time = from_.since_start() + random_.between({}, span_);
    const Duration server_period = run_.server.period.value_or(1_ticks);
    switch (random_.between(0, 4)) {
      case 0:
        time = from_.since_start() + std::min(variations_.jitter(focus_), span_);
        break;
      case 1:
        if (time >= task.offset) time -= (time - task.offset) % task.period;
        break;
      case 2:
        time -= time % server_period;
        break;
      case 3:
        time = from_.since_start() - from_.since_start() % server_period;
        break;
      default:
        break;
    }
    return Instant{} + std::max(random_.one_in(2) ? time : time + step(span_), Duration{});
  }

  void shift(TaskId first, TaskId end) {
    const Duration by = step(span_);
    std::vector<Duration> offsets;
    for (TaskId id = first; id < end; ++id) offsets.push_back(run_.task(id).offset + by);
    for (TaskId id = first; id < end; ++id) variations_.set_offset(run_, id, offsets[id - first]);
  }

  /// A check's non-preemptive sections begin with its job, which the other changes already move.
  [[nodiscard]] bool can_block(TaskId id) const {
    return !run_.task(id).critical_sections.empty() ||
           (run_.task(id).atomic && !run_.is_security(id));
  }

  void begin_section_just_before(TaskId id) {
    const std::vector<CriticalSection>& sections = run_.task(id).critical_sections;
    Duration lead = 1_ticks;
    if (!sections.empty())  // A scenario's times lack the switch into the job.
      lead += sections[random_.between(0, std::ssize(sections) - 1)].at + run_.context_switch;
    variations_.release_at(run_, id, std::max(telling_instant() - lead, Instant{}));
  }

  [[nodiscard]] bool is_rival_by_deadline(TaskId id) const {
    return run_.is_edf() && id != focus_ && !run_.is_security(id) && !run_.is_security(focus_);
  }

  /// Makes a job due with the one that went furthest, or a tick before it.
  void tie_deadlines(TaskId id) {
    const Instant due = from_ + run_.deadline(focus_) - Duration{random_.between(0, 1)};
    variations_.set_offset(run_, id, due.since_start() - run_.deadline(id));
  }

  void release_realtime_together() {
    const Instant instant = telling_instant();
    for (TaskId id = 0; id < run_.realtime_tasks.size(); ++id)
      variations_.release_at(run_, id, instant);
  }

  /// Gives one job, or all, an extreme or random value, or lets the seed draw them.
  void redraw_series(std::vector<Duration>& pinned, Duration low, Duration high, std::int64_t job) {
    constexpr std::int64_t most_listed = 500;
    if (low >= high) return;
    const Duration value = random_.one_in(3)   ? random_.between(low, high)
                           : random_.one_in(2) ? low
                                               : high;
    if (random_.one_in(6)) {
      pinned.clear();
    } else if (pinned.empty() || job >= most_listed || random_.one_in(5)) {
      pinned = {value};
    } else {
      pinned.resize(std::max<std::size_t>(pinned.size(), job + 2), Duration{pinned.back()});
      pinned[job] = value;
    }
  }

  void redraw(TaskId id) {
    Task& task = run_.task(id);
    const std::int64_t near =
        std::max(telling_instant().since_start() - task.offset, Duration{}) / task.period;
    const std::int64_t job = std::max<std::int64_t>(0, near - random_.between(0, 1));
    if (random_.one_in(2))
      redraw_series(task.pinned.gaps, task.period, task.max_interarrival.value_or(task.period),
                    job);
    if (random_.one_in(2)) redraw_series(task.pinned.delays, {}, variations_.jitter(id), job);
    if (random_.one_in(2))
      redraw_series(task.pinned.executions, task.bcet.value_or(task.wcet), task.wcet, job);
  }

  /// Leaves a local maximum, and tries schedules that no argument suggests.
  void start_afresh() {
    run_.seed = random_() >> 33U;
    for (TaskId id = 0; id < run_.task_count(); ++id) {
      variations_.set_offset(run_, id, random_.between({}, variations_.largest_offset(id)));
      if (random_.one_in(2)) run_.task(id).pinned = {};
    }
  }

  void move_escalation() {
    Escalation& escalation = *run_.escalation;
    const Duration before = random_.one_in(2)   ? Duration{}
                            : random_.one_in(2) ? escalation.duration
                                                : random_.between({}, escalation.duration);
    escalation.at = std::max(telling_instant() - before, Instant{});
  }

  Scenario run_;
  const Variations& variations_;
  Random& random_;
  TaskId focus_;
  Duration span_;
  Instant from_;
};

}  // namespace

Scenario mutate(const Goal& goal, const Variations& variations, Random& random) {
  return Mutation{goal, variations, random}.apply();
}

}  // namespace vigil
