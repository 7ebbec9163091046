#include "tests/explorer/dispatch.hpp"

#include <algorithm>
#include <stdexcept>

namespace vigil::explorer {
namespace {

/// How a priority is shared. Two sections meet at one priority only when an escalation lifts a
/// preempted check to the ceiling that a real-time job holds, and then the real-time one began
/// later.
enum class Standing { ordinary, check_in_section, realtime_in_section };

struct Claim {
  int task = nobody;
  int priority = 0;
  Standing standing = Standing::ordinary;
};

class Dispatcher {
 public:
  Dispatcher(const System& system, const State& state) : system_(system), state_(state) {}

  [[nodiscard]] int choose() const {
    const int first = highest_claim();
    if (first == nobody || system_.resources.empty()) return first;
    if (system_.edf && !may_proceed_under_srp(first)) return srp_stand_in();
    const int holder = holder_in_the_way(first);
    if (holder == nobody) return first;
    if (system_.locking == Locking::inheritance) return holder;
    throw std::logic_error("the ceiling protocol let a job reach a resource that is held");
  }

 private:
  [[nodiscard]] int highest_claim() const {
    Claim best;
    const auto consider = [&](const Claim& claim) {
      if (claim.task == nobody) return;
      if (system_.locking == Locking::none && holder_in_the_way(claim.task) != nobody) return;
      if (best.task == nobody || goes_before(claim, best)) best = claim;
    };
    for (int id = 0; id < system_.realtime_count; ++id) {
      if (state_.tasks[id].pending > 0) consider(realtime_claim(id));
    }
    consider(server_claim());
    return best.task;
  }

  [[nodiscard]] bool goes_before(const Claim& a, const Claim& b) const {
    if (a.priority != b.priority) return a.priority > b.priority;
    if (a.standing != b.standing) return a.standing > b.standing;
    return goes_first_in_level(a.task, b.task);
  }

  /// False for a full tie, so that the task that was considered first, earlier in the file, stays.
  [[nodiscard]] bool goes_first_in_level(int a, int b) const {
    const auto key = [&](int id) {
      const PendingJob job = state_.tasks[id].jobs[0];
      return std::pair{system_.edf ? system_.tasks[id].deadline - job.age : 0, job.delay - job.age};
    };
    return key(a) < key(b);
  }

  [[nodiscard]] Claim realtime_claim(int id) const {
    const TaskRules& task = system_.tasks[id];
    if (in_atomic_section(id)) return {id, task.atomic_priority, Standing::realtime_in_section};
    if (const int resource = held_by(id); resource != nobody && ceilings_apply())
      return {id, system_.resources[resource].ceiling, Standing::realtime_in_section};
    return {id, task.priority};
  }

  [[nodiscard]] Claim server_claim() const {
    const bool escalated = state_.mode == Mode::escalated;
    const ServerRules& server = escalated ? *system_.escalated_server : system_.server;
    int first = nobody;
    for (const int id : system_.check_order) {
      if (state_.tasks[id].pending == 0) continue;
      if (in_atomic_section(id)) {
        const int priority = std::max(server.priority, system_.tasks[id].atomic_priority);
        return {id, priority, Standing::check_in_section};
      }
      if (const int resource = held_by(id); resource != nobody) {
        const int priority =
            ceilings_apply() ? system_.resources[resource].ceiling : server.priority;
        return {id, priority, Standing::check_in_section};
      }
      if (first == nobody) first = id;
    }
    const Budget& budget = escalated ? state_.escalated_budget : state_.budget;
    return {budget.remains(server) ? first : nobody, server.priority};
  }

  [[nodiscard]] bool ceilings_apply() const {
    return system_.locking == Locking::ceiling && !system_.edf;
  }

  [[nodiscard]] bool in_atomic_section(int id) const {
    const int length = system_.tasks[id].atomic_length;
    return length > 0 && state_.tasks[id].executed % length != 0;
  }

  [[nodiscard]] int held_by(int id) const {
    const int executed = state_.tasks[id].executed;
    for (const Lock& lock : system_.tasks[id].locks) {
      if (lock.first < executed && executed < lock.end) return lock.resource;
    }
    return nobody;
  }

  /// Who holds the resource that this task's next tick would take.
  [[nodiscard]] int holder_in_the_way(int id) const {
    for (const Lock& lock : system_.tasks[id].locks) {
      if (lock.first != state_.tasks[id].executed) continue;
      for (int other = 0; other < system_.task_count; ++other) {
        if (held_by(other) == lock.resource) return other;
      }
    }
    return nobody;
  }

  [[nodiscard]] bool may_proceed_under_srp(int id) const {
    if (system_.is_check(id) || state_.tasks[id].executed > 0) return true;
    for (int other = 0; other < system_.task_count; ++other) {
      const int resource = held_by(other);
      if (resource == nobody) continue;
      if (system_.tasks[id].deadline >= system_.resources[resource].shortest_deadline) return false;
    }
    return true;
  }

  [[nodiscard]] int srp_stand_in() const {
    int begun = nobody;
    for (int id = 0; id < system_.realtime_count; ++id) {
      if (state_.tasks[id].executed == 0) continue;
      if (begun == nobody || goes_first_in_level(id, begun)) begun = id;
    }
    return begun == nobody ? server_claim().task : begun;
  }

  const System& system_;
  const State& state_;
};

}  // namespace

int dispatch(const System& system, const State& state) {
  return Dispatcher(system, state).choose();
}

}  // namespace vigil::explorer
