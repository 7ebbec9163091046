#include "analysis/response_time/realtime_tasks.hpp"

namespace vigil {
namespace {

/// One argument for how much the server can take from a task that it outranks.
struct ServerDemand {
  Workload streams;
  Duration overrun;  ///< Taken once in a window, such as by an atomic section on credit.
  bool covers_escalation = false;
};

/// What the budget allows, in a window that opens while the server is not eligible.
Workload budget_demand(const RankedServer& server, const std::vector<AnalyzedTask>& checks) {
  // A deferrable server can use one budget at the end of a period and the next right after it.
  const Duration deferral =
      server.policy == Policy::deferrable ? server.period - server.budget : Duration{};
  Workload demand{{server.budget, server.period, deferral}};
  if (server.policy == Policy::opportunistic) {
    // Any release may activate the server, with a full budget.
    for (const AnalyzedTask& check : checks) {
      if (!check.finer) demand.add({server.budget, check.jobs.period});
    }
  }
  return demand;
}

/// For an opportunistic server whose checks bring at least Q in every P. Work that was pending when
/// the window opened is served at Q in P, which is no faster than new work arrives; from the next
/// activation on, all work is new. The change from one to the other costs a budget and a job each.
void add_overloaded_demand(const TaskSet& system, std::vector<ServerDemand>& demands) {
  const RankedServer& server = system.server;
  if (server.policy != Policy::opportunistic || system.escalated) return;
  ServerDemand demand{.overrun = sum(server.budget, system.section_rest())};
  for (const AnalyzedTask& check : system.security) {
    demand.streams.add(check.jobs);
    demand.overrun = sum(demand.overrun, check.jobs.cost);
  }
  if (demand.streams.load_versus_full({}, server.period, server.budget) >= 0)
    demands.push_back(demand);
}

std::vector<ServerDemand> server_demands(const TaskSet& system, const SecurityResponses& security) {
  std::vector<ServerDemand> demands;
  Workload work;
  bool bounded = true;
  for (std::size_t rank = 0; rank < system.security.size(); ++rank) {
    const JobStream& jobs = system.security[rank].jobs;
    const Duration response = security.by_rank[rank].bound;
    // Throttling defers a check's work, so it is not plain periodic interference.
    work.add(security.unthrottled ? jobs : jobs.carried_in(response));
    bounded = bounded && (security.unthrottled || response != endless);
  }
  if (bounded) demands.push_back({work, {}, true});
  if (system.server.policy != Policy::background) {
    demands.push_back({budget_demand(system.server, system.security), system.section_rest()});
  }
  if (!bounded) add_overloaded_demand(system, demands);
  return demands;
}

/// The most that an escalation and the work which it suspends can take of a window between them.
Duration demand_across_escalation(const TaskSet& system, const Workload& normal_only,
                                  Duration window, Effort& effort) {
  const RankedServer& server = *system.escalated;
  const JobStream budgets = budget_demand(server, {}).streams().front();
  const Duration longest = std::min(window, system.escalation_length);
  if (normal_only.streams().empty()) return budgets.demand(longest);

  Duration most = normal_only.demand(window, effort);
  // For each number of budgets, the shortest escalated part that holds them leaves the most to the
  // rest.
  for (Duration part = 1_ticks; part <= longest;) {
    most = std::max(most, sum(budgets.demand(part), normal_only.demand(window - part, effort)));
    part = sum(part, server.period - (part - 1_ticks + budgets.jitter) % server.period);
  }
  if (window > sum(longest, 1_ticks)) {
    // With normal time on both sides, each stream can start afresh once more.
    Duration normal;
    for (const JobStream& stream : normal_only.streams())
      normal = sum(normal, stream.demand_in_two_windows(window - longest));
    effort.spend(normal_only.streams().size() + 1);
    most = std::max(most, sum(budgets.demand(longest), normal));
  }
  return most;
}

/// Bounds the tasks level by level. A task counts its equals as higher, so that its bound holds for
/// any order within the level.
class RealtimeAnalysis {
 public:
  RealtimeAnalysis(const TaskSet& system, FixedPointSearch& search,
                   std::vector<ResponseTime>& responses)
      : system_(system), search_(search), responses_(responses) {
    for (std::size_t rank = 0; rank < responses.size(); ++rank) {
      add_interference(rank);
      add_interference_on_return(rank);
    }
  }

  void add_ranks_before(std::size_t end, const std::vector<ServerDemand>& demands,
                        bool inputs_stopped) {
    while (responses_.size() < end) {
      const std::size_t first = responses_.size();
      const std::size_t level = system_.realtime[first].level;
      std::size_t last = first;
      while (last < end && system_.realtime[last].level == level) add_interference(last++);
      responses_.resize(last, {.stopped = inputs_stopped, .late = !inputs_stopped});
      // The bound of a task that is shed needs those of the tasks that are kept.
      for (const bool shed : {false, true}) {
        for (std::size_t rank = first; rank < last; ++rank) {
          if (system_.realtime[rank].shed != shed) continue;
          for (const ServerDemand& server : demands)
            responses_[rank] = responses_[rank].best(respond(rank, server));
        }
        for (std::size_t rank = first; rank < last && !shed; ++rank)
          add_interference_on_return(rank);
      }
    }
  }

 private:
  [[nodiscard]] bool overtaken(std::size_t rank) const {
    return system_.escalated && rank >= system_.escalated->above;
  }

  void add_interference(std::size_t rank) {
    const AnalyzedTask& task = system_.realtime[rank];
    all_.add(task.jobs);
    if (system_.escalated) (task.shed ? shed_ : kept_).add(task.jobs);
  }

  void add_interference_on_return(std::size_t rank) {
    const AnalyzedTask& task = system_.realtime[rank];
    if (!system_.escalated) return;
    on_return_.add(overtaken(rank) && !task.shed ? task.jobs.carried_in(responses_[rank].bound)
                                                 : task.jobs);
  }

  ResponseTime respond(std::size_t rank, const ServerDemand& server) {
    const AnalyzedTask& task = system_.realtime[rank];
    if (all_.load_versus_full(server.streams) > 0) return {};
    // A task below the server meets sections as part of the server's demand.
    const Duration section =
        rank < system_.server.above ? system_.section_blocking(rank) : server.overrun;
    const Duration blocking = sum(task.blocking, section);
    if (!overtaken(rank) || server.covers_escalation)
      return in_one_mode(task, all_.without(task.jobs) + server.streams, blocking);
    const ResponseTime across =
        across_escalation(task, server, sum(blocking, system_.section_rest()));
    // A task that is shed has no job pending during the escalation.
    if (!task.shed) return across;
    return across.best(in_one_mode(task, on_return_.without(task.jobs) + server.streams,
                                   sum(task.blocking, system_.section_rest(), server.overrun)));
  }

  ResponseTime in_one_mode(const AnalyzedTask& task, const Workload& higher, Duration blocking) {
    if (Workload{task.jobs}.load_versus_full(higher) < 0)
      return below(task, higher, blocking, endless);
    // At exactly full load the window may never end, but its responses repeat. For that, work that
    // comes only once is charged whole from the start.
    Workload periodic;
    for (const JobStream& stream : higher.streams()) {
      if (stream.total == endless)
        periodic.add(stream);
      else
        blocking = sum(blocking, stream.total);
    }
    return below(task, periodic, blocking, common_multiple(periodic.cycle(), task.jobs.period));
  }

  ResponseTime below(const AnalyzedTask& task, const Workload& higher, Duration blocking,
                     Duration cycle) {
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return higher.time_for(sum(work, blocking), search_.effort(), at_least, give_up);
    };
    return search_.worst_response({task.jobs, task.deadline, finish, cycle});
  }

  ResponseTime across_escalation(const AnalyzedTask& task, const ServerDemand& server,
                                 Duration blocking) {
    // At full load nothing is left over to make up for an escalation.
    if (all_.load_versus_full(server.streams) >= 0) return {};
    const Workload always = task.shed ? kept_ : kept_.without(task.jobs);
    const Workload normal_only = (task.shed ? shed_.without(task.jobs) : shed_) + server.streams;
    Effort& effort = search_.effort();
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return least_fixed_point(at_least, give_up, [&](Duration time) {
        return sum(work, blocking, always.demand(time, effort),
                   demand_across_escalation(system_, normal_only, time, effort));
      });
    };
    return search_.worst_response({task.jobs, task.deadline, finish});
  }

  const TaskSet& system_;
  FixedPointSearch& search_;
  std::vector<ResponseTime>& responses_;
  // The tasks of the current level and above.
  Workload all_;
  Workload kept_;
  Workload shed_;
  Workload on_return_;  ///< As a window finds them that opens when an escalation ends.
};

}  // namespace

std::vector<ResponseTime> responses_above_server(const TaskSet& system, FixedPointSearch& search) {
  std::vector<ResponseTime> responses;
  RealtimeAnalysis{system, search, responses}.add_ranks_before(system.server.above,
                                                               {ServerDemand{}}, false);
  return responses;
}

void add_responses_below_server(const TaskSet& system, const SecurityResponses& security,
                                FixedPointSearch& search, std::vector<ResponseTime>& responses) {
  if (responses.size() == system.realtime.size()) return;
  const std::vector<ServerDemand> demands = server_demands(system, security);
  const bool stopped = !security.unthrottled &&
                       std::any_of(security.by_rank.begin(), security.by_rank.end(),
                                   [](const ResponseTime& response) { return response.stopped; });
  RealtimeAnalysis{system, search, responses}.add_ranks_before(system.realtime.size(), demands,
                                                               stopped);
}

}  // namespace vigil
