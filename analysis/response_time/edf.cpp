#include "analysis/response_time/edf.hpp"

#include <algorithm>

#include "analysis/response_time/blocking.hpp"
#include "analysis/response_time/context_switches.hpp"
#include "analysis/response_time/escalation.hpp"

namespace vigil {
namespace {

/// One task's jobs that are released in a window and due by some time in it.
struct DemandBound {
  Duration work;
  Wide next_deadline = 0;  ///< The first time at which there is more.
};

/// The demand bound function: the first job is released as the window opens, after its full jitter.
DemandBound demand_bound(const AnalyzedTask& task, Wide due) {
  const JobStream& jobs = task.jobs;
  const Wide first = Wide{task.deadline.ticks()} - jobs.jitter.ticks();
  const Wide count = due < first ? 0 : jobs.jobs_within(saturated(due - first));
  const Duration work = saturated(count * jobs.cost.ticks());
  if (work >= jobs.total) return {jobs.total, Wide{4} * max_ticks};
  return {work, first + jobs.min_distance(static_cast<std::int64_t>(count))};
}

/// For one argument about the server. A job's busy window opens at the last instant with no work
/// pending that is due by its deadline, equal deadlines included. So the bounds hold for any order
/// among those.
class EdfAnalysis {
 public:
  EdfAnalysis(const TaskSet& tasks, const ServerInterference& server, FixedPointSearch& search)
      : tasks_(tasks),
        server_(server),
        search_(search),
        crosses_escalation_(tasks.escalation && !server.covers_escalation) {
    for (const AnalyzedTask& task : tasks.realtime) {
      all_.add(task.jobs);
      if (task.shed) shed_.add(task.jobs);
    }
    if (crosses_escalation_) switches_ = escalation_switches(tasks);
    stopped_ = !search.attempt([&] { find_longest_window(); });
  }

  ResponseTime response_time(const AnalyzedTask& task) {
    if (stopped_) return {.stopped = true, .late = false};
    if (!latest_release_) return {};
    ResponseTime response{.late = false};
    response.stopped = !search_.attempt([&] { examine_releases(task, response); });
    return response;
  }

 private:
  /// A raised server, and with it the jobs that only normal mode has, in a window of this length.
  Duration interference(Duration window, const Workload& normal_only) {
    Effort& effort = search_.effort();
    if (!crosses_escalation_) return sum(server_.once, normal_only.request_bound(window, effort));
    return sum(server_.once, switches_.request_bound(window, effort),
               interference_across_escalation(tasks_, server_.most_escalated, normal_only, window,
                                              effort));
  }

  void find_longest_window() {
    const std::strong_ordering load = all_.load_versus_full(server_.streams);
    const Duration cycle = std::is_eq(load) ? (all_ + server_.streams).cycle() : endless;
    // At full load nothing is left over to make up for an escalation or a listed release.
    if (load > 0 || (std::is_eq(load) && (tasks_.escalation || cycle == endless))) return;
    Duration blocking;
    Duration longest_deadline;
    for (const AnalyzedTask& task : tasks_.realtime) {
      blocking = std::max(
          blocking, sum(task.blocking, blocking_under_edf(tasks_, task, std::nullopt).time()));
      longest_deadline = std::max(longest_deadline, task.deadline);
    }
    longest_window_ = least_fixed_point({}, cycle, [&](Duration time) {
      return sum(blocking, all_.request_bound(time, search_.effort()),
                 interference(time, server_.streams));
    });
    if (longest_window_ > cycle) longest_window_ = endless;
    // A window that never ends repeats once every task has had a job due.
    latest_release_ = unless_endless(std::min(longest_window_, sum(longest_deadline, cycle)));
  }

  /// A job's response time can only rise where its deadline comes to equal that of another job, so
  /// those are the releases to try. Fills in `response` as it goes.
  void examine_releases(const AnalyzedTask& task, ResponseTime& response) {
    // The job has begun its last section `rest` before it finishes, unless a raised server can cut
    // in.
    const bool is_shielded = task.last_section_rest > Duration{} &&
                             task.sections.front().threshold > tasks_.highest_server_priority();
    const Duration rest = is_shielded ? task.last_section_rest : Duration{};
    const Workload normal_only = server_.streams + (task.shed ? shed_.without(task.jobs) : shed_);
    std::vector<Duration> due_work(tasks_.realtime.size());
    Duration worst;
    Duration finish;
    Duration last_blocking;
    for (Wide release = -Wide{task.jobs.jitter.ticks()};
         task.jobs.total > Duration{} && release < latest_release_->ticks();) {
      if (longest_window_ != endless && longest_window_.ticks() - release <= worst.ticks()) break;
      const Wide due = release + task.deadline.ticks();
      Wide next_due = Wide{4} * max_ticks;
      search_.effort().spend(due_work.size());
      for (std::size_t place = 0; place < due_work.size(); ++place) {
        const DemandBound demand = demand_bound(tasks_.realtime[place], due);
        due_work[place] = demand.work;
        next_due = std::min(next_due, demand.next_deadline);
      }
      const Duration blocking =
          sum(task.blocking, blocking_under_edf(tasks_, task, saturated(due)).time());
      finish = least_fixed_point(
          blocking < last_blocking ? Duration{} : finish, endless, [&](Duration time) {
            const Duration needed = sum(blocking, work_within(time, task, due_work, normal_only));
            return needed == endless ? endless : needed - rest;
          });
      last_blocking = blocking;
      worst = std::max(worst, saturated(Wide{finish.ticks()} + rest.ticks() - release));
      response.late = finish == endless || worst > task.deadline;
      if (finish == endless || (response.late && search_.only_if_met())) return;
      release = next_due - task.deadline.ticks();
    }
    response.bound = worst;
  }

  /// The task's own jobs up to the one in hand, the others' that are both released in the window
  /// and due no later, and the server.
  Duration work_within(Duration window, const AnalyzedTask& task,
                       const std::vector<Duration>& due_work, const Workload& normal_only) {
    search_.effort().spend(due_work.size());
    Duration kept;
    Duration shed;
    for (std::size_t place = 0; place < due_work.size(); ++place) {
      const AnalyzedTask& other = tasks_.realtime[place];
      if (other.id == task.id) {
        kept = sum(kept, due_work[place]);
        continue;
      }
      Duration& group = other.shed ? shed : kept;
      group = sum(group, std::min(due_work[place], other.jobs.request_bound(window)));
    }
    const Duration as_if_kept = sum(shed, interference(window, server_.streams));
    if (shed == Duration{} || !crosses_escalation_) return sum(kept, as_if_kept);
    // Tasks that are shed do not run beside the escalated server, whatever their deadlines.
    return sum(kept, std::min(as_if_kept, interference(window, normal_only)));
  }

  const TaskSet& tasks_;
  const ServerInterference& server_;
  FixedPointSearch& search_;
  bool crosses_escalation_;
  Workload all_;
  Workload shed_;
  Workload switches_;
  bool stopped_ = false;
  Duration longest_window_ = endless;
  std::optional<Duration>
      latest_release_;  ///< To try, from the start of a window. Absent: no bound.
};

}  // namespace

std::vector<ResponseTime> edf_response_times(const TaskSet& tasks,
                                             const std::vector<ServerInterference>& server,
                                             FixedPointSearch& search) {
  std::vector<ResponseTime> responses(tasks.realtime.size());
  for (const ServerInterference& argument : server) {
    EdfAnalysis analysis{tasks, argument, search};
    for (std::size_t place = 0; place < responses.size(); ++place)
      responses[place] = responses[place].best(analysis.response_time(tasks.realtime[place]));
  }
  return responses;
}

}  // namespace vigil
