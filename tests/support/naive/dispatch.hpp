#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "tests/support/naive/machine.hpp"

namespace vigil::naive {

struct Wait {
  const Job* job = nullptr;
  std::string resource;
};

/// What becomes of one tick.
struct Turn {
  Job* runs = nullptr;
  std::vector<Wait> waits;
};

/// Step 5 of an instant: who runs, and who waits.
class Dispatcher {
 public:
  explicit Dispatcher(const Scenario& plan);

  /// `live` holds each task's jobs in order.
  Turn decide(std::vector<Job>& live, bool escalated, bool has_budget);
  [[nodiscard]] const std::set<std::string_view>& rules_applied() const { return rules_applied_; }

 private:
  /// The smaller is the higher. Real-time tasks have the odd ones, so that there is an even one
  /// directly above each.
  using Level = std::int64_t;
  using DispatchKey = std::tuple<Level, bool, std::int64_t, Instant, Instant, TaskId>;

  [[nodiscard]] Level level_above(const std::string& name) const;
  [[nodiscard]] Level server_level(bool escalated) const;
  [[nodiscard]] Level own_level(TaskId task) const;
  [[nodiscard]] Level threshold(TaskId task, const Atomic& atomic) const;
  [[nodiscard]] std::optional<Level> raised_level(const Job& job) const;
  /// The smallest goes first. Without `raised`, as if the job were in no section.
  [[nodiscard]] DispatchKey dispatch_key(const Job& job, bool raised) const;

  void find_contenders(std::vector<Job>& live, bool has_budget);
  template <typename Condition>
  Job* first_contender(Condition condition, bool raised = true) const;
  [[nodiscard]] Job* holder_in_the_way(const Job& job) const;
  [[nodiscard]] bool may_start(const Job& job) const;
  Job* choose();
  Job* choose_under_stack_resource_policy(Job& first);
  [[nodiscard]] std::optional<std::string> awaited(const Job& job, const Job& runs) const;
  void note_tie_rules(const Job& first);

  const Scenario& plan_;
  std::vector<std::int64_t> places_;
  std::map<std::string, Level> ceilings_;
  std::set<std::string_view> rules_applied_;

  // Of the present tick.
  Level server_level_ = 0;
  /// Each real-time task's oldest pending job, and the check that an eligible server would run.
  std::vector<Job*> contenders_;
  std::map<std::string, Job*> holders_;
};

}  // namespace vigil::naive
