#pragma once

#include <cstdint>

#include "scenarios/model/plan.hpp"

namespace vigil {

/// One unbroken stretch of one job: a row of trace.csv.
struct Slice {
  Instant start;
  Instant end;
  TaskId task = 0;
  std::int64_t job = 0;

  bool operator==(const Slice&) const = default;
};

struct Release {
  TaskId task = 0;
  std::int64_t job = 0;
  Instant nominal;  ///< Before jitter. Response times and deadlines count from here.
  Instant at;

  bool operator==(const Release&) const = default;
};

enum class Fate { finished, aborted, shed, unfinished };

/// The end of a job. One still pending at the horizon ends there, `unfinished`.
struct JobEnd {
  TaskId task = 0;
  std::int64_t job = 0;
  Instant nominal;
  Instant at;
  Fate fate = Fate::finished;
  bool missed = false;

  bool operator==(const JobEnd&) const = default;
};

/// From `at` until the next such event, the budget in force is `left`, falling by one each tick
/// if `draining`. Below zero it is a budget overrun, still to be paid back. A server with no budget
/// sends none of these.
struct BudgetLevel {
  Instant at;
  Duration left;
  bool draining = false;

  bool operator==(const BudgetLevel&) const = default;
};

/// A stretch of time in which a job holds a resource, or waits for one.
struct ResourceSpan {
  Instant start;
  Instant end;
  TaskId task = 0;
  std::int64_t job = 0;
  ResourceId resource = 0;

  bool operator==(const ResourceSpan&) const = default;
};

/// Receives a run as it happens; the engines keep no history. Events of one kind come in order of
/// time. Whatever has a length is sent once it has ended, or at the horizon, and a job's
/// last slice comes before its end.
class Observer {
 public:
  virtual ~Observer() = default;

  virtual void on_release(const Release& /*release*/) {}
  virtual void on_slice(const Slice& /*slice*/) {}
  virtual void on_job_end(const JobEnd& /*end*/) {}
  virtual void on_budget(const BudgetLevel& /*level*/) {}
  /// An atomic section from its first tick to its last, preemptions included. Those of different
  /// tasks can overlap, and need not come in order of time.
  virtual void on_section(const Slice& /*section*/) {}
  /// A critical section from its first tick until the resource is freed, preemptions included.
  virtual void on_hold(const ResourceSpan& /*hold*/) {}
  /// An unbroken stretch in which a job waits, as docs/theory/model.md defines it.
  virtual void on_wait(const ResourceSpan& /*wait*/) {}
  virtual void on_escalation(Interval /*escalated*/) {}
};

}  // namespace vigil
