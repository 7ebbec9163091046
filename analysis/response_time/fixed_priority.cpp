#include "analysis/response_time/fixed_priority.hpp"

#include <algorithm>

#include "analysis/response_time/blocking.hpp"
#include "analysis/response_time/context_switches.hpp"
#include "analysis/response_time/escalation.hpp"
#include "analysis/servers/interference.hpp"

namespace vigil {
namespace {

/// Bounds the tasks level by level. A task counts its equals as higher, so that its bound holds for
/// any order within the level.
class FixedPriorityAnalysis {
 public:
  /// Carries on below the tasks that `responses` already holds.
  FixedPriorityAnalysis(const TaskSet& tasks, FixedPointSearch& search,
                        std::vector<ResponseTime>& responses)
      : tasks_(tasks), search_(search), responses_(responses) {
    for (std::size_t place = 0; place < responses.size(); ++place) {
      add_interference(tasks.realtime[place]);
      add_interference_on_return(place);
    }
  }

  void add_tasks_before(std::size_t end, const std::vector<ServerInterference>& server) {
    while (responses_.size() < end) {
      const std::size_t first = responses_.size();
      const Priority level = tasks_.realtime[first].priority;
      std::size_t last = first;
      for (; last < end && tasks_.realtime[last].priority == level; ++last)
        add_interference(tasks_.realtime[last]);
      responses_.resize(last);
      const auto bound_tasks = [&](bool shed) {
        for (std::size_t place = first; place < last; ++place) {
          if (tasks_.realtime[place].shed != shed) continue;
          for (const ServerInterference& argument : server)
            responses_[place] =
                responses_[place].best(response_time(tasks_.realtime[place], argument));
        }
      };
      // The bound of a task that is shed needs those of the tasks that are kept.
      bound_tasks(false);
      for (std::size_t place = first; place < last; ++place) add_interference_on_return(place);
      bound_tasks(true);
    }
  }

 private:
  [[nodiscard]] bool is_overtaken(const AnalyzedTask& task) const {
    return tasks_.escalation && tasks_.escalation->server.priority > task.priority;
  }

  void add_interference(const AnalyzedTask& task) {
    all_.add(task.jobs);
    if (tasks_.escalation) (task.shed ? shed_ : kept_).add(task.jobs);
  }

  void add_interference_on_return(std::size_t place) {
    if (!tasks_.escalation) return;
    const AnalyzedTask& task = tasks_.realtime[place];
    on_return_.add(is_overtaken(task) && !task.shed ? task.jobs.carried_in(responses_[place].bound)
                                                    : task.jobs);
  }

  ResponseTime response_time(const AnalyzedTask& task, const ServerInterference& server) {
    if (all_.load_versus_full(server.streams) > 0 || unbounded_inversion(tasks_, task.priority))
      return {};
    // The checks' own work includes their sections.
    const Duration by_lower = server.covers_escalation ? blocking_by_realtime(tasks_, task.priority)
                                                       : blocking_of_task(tasks_, task).time();
    const Duration blocking = sum(task.blocking, by_lower, server.once);
    if (!is_overtaken(task) || server.covers_escalation)
      return in_one_mode(task, all_.without(task.jobs) + server.streams, blocking,
                         preempting_last_section(task, server));

    const ResponseTime across = across_escalation(task, server, blocking);
    const Priority escalated = tasks_.highest_server_priority();
    if (!task.shed || unbounded_inversion(tasks_, escalated)) return across;
    // A task that is shed has no job pending during the escalation.
    const Duration on_return =
        sum(task.blocking, longest_section_rest(tasks_), server.once,
            blocking_by_realtime(tasks_, task.priority), blocking_by_realtime(tasks_, escalated));
    return across.best(in_one_mode(
        task, on_return_.without(task.jobs) + server.streams + escalation_switches(tasks_),
        on_return, std::nullopt));
  }

  /// What can still preempt a job once its last section has begun. Absent if it is preemptive.
  [[nodiscard]] std::optional<Workload> preempting_last_section(
      const AnalyzedTask& task, const ServerInterference& server) const {
    if (task.last_section_rest == Duration{}) return std::nullopt;
    const Priority threshold = task.sections.front().threshold;
    return tasks_.realtime_above(threshold) +
           (tasks_.highest_server_priority() > threshold ? server.streams : Workload{});
  }

  /// Job q is done by the least t with t = B + (q + 1)·C + Σ rbfⱼ(t), over the `higher` tasks j.
  ResponseTime in_one_mode(const AnalyzedTask& task, Workload higher, Duration blocking,
                           const std::optional<Workload>& preempting) {
    Duration cycle = endless;
    if (std::is_eq(Workload{task.jobs}.load_versus_full(higher))) {
      // At exactly full load the window may never end, but its response times repeat. For that,
      // work that comes only once is charged whole from the start.
      Workload periodic;
      for (const JobStream& stream : higher.streams()) {
        if (stream.total == endless) {
          periodic.add(stream);
        } else {
          blocking = sum(blocking, stream.total);
        }
      }
      higher = periodic;
      cycle = common_multiple(higher.cycle(), task.jobs.period);
    }
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return higher.time_to_serve(sum(work, blocking), search_.effort(), at_least, give_up);
    };
    if (!preempting) return search_.worst_response({task.jobs, task.deadline, finish, cycle});
    // The last section has had its first tick by `begun`. Later releases count only if they are
    // above its threshold (Wang and Saksena, 1999; Davis et al., 2007).
    const auto non_preemptive_finish = [&](Duration work, Duration at_least, Duration give_up) {
      if (work == endless) return endless;
      const Duration rest = task.last_section_rest;
      const Duration begun = finish(work - rest, at_least, give_up);
      if (begun > give_up || begun == endless) return begun;
      const Duration others = begun - preempting->request_bound(begun, search_.effort());
      return preempting->time_to_serve(sum(others, rest), search_.effort(), sum(begun, rest),
                                       give_up);
    };
    return search_.worst_response({task.jobs, task.deadline, finish, cycle, non_preemptive_finish});
  }

  ResponseTime across_escalation(const AnalyzedTask& task, const ServerInterference& server,
                                 Duration blocking) {
    // At full load nothing is left over to make up for an escalation.
    if (all_.load_versus_full(server.streams) >= 0) return {};
    const Workload always =
        (task.shed ? kept_ : kept_.without(task.jobs)) + escalation_switches(tasks_);
    const Workload normal_only = (task.shed ? shed_.without(task.jobs) : shed_) + server.streams;
    Effort& effort = search_.effort();
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return least_fixed_point(at_least, give_up, [&](Duration time) {
        return sum(work, blocking, always.request_bound(time, effort),
                   interference_across_escalation(tasks_, server.most_escalated, normal_only, time,
                                                  effort));
      });
    };
    return search_.worst_response({task.jobs, task.deadline, finish});
  }

  const TaskSet& tasks_;
  FixedPointSearch& search_;
  std::vector<ResponseTime>& responses_;
  // The tasks of the current level and above.
  Workload all_;
  Workload kept_;
  Workload shed_;
  Workload on_return_;  ///< As a window finds them that opens when an escalation ends.
};

}  // namespace

void add_fixed_priority_response_times(const TaskSet& tasks, std::size_t end,
                                       const std::vector<ServerInterference>& server,
                                       FixedPointSearch& search,
                                       std::vector<ResponseTime>& responses) {
  FixedPriorityAnalysis{tasks, search, responses}.add_tasks_before(end, server);
}

}  // namespace vigil
