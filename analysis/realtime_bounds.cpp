#include "analysis/realtime_bounds.hpp"

namespace vigil {
namespace {

/// One argument for how much the server can take from a task that it outranks.
struct ServerDemand {
  Workload streams;
  Duration overrun;  ///< Taken once in a window, such as by an atomic section on credit.
  bool covers_escalation = false;
};

/// What the budget allows, in a window that opens while the server is not eligible.
Workload budget_demand(const RankedServer& server, const std::vector<RankedTask>& checks) {
  // A deferrable server can use one budget at the end of a period and the next right after it.
  const Duration deferral =
      server.policy == Policy::deferrable ? server.period - server.budget : Duration{};
  Workload demand{{server.budget, server.period, deferral}};
  if (server.policy == Policy::opportunistic) {
    // Any release may activate the server, with a full budget.
    for (const RankedTask& check : checks) {
      if (!check.finer) demand.add({server.budget, check.jobs.period});
    }
  }
  return demand;
}

/// For an opportunistic server whose checks bring at least Q in every P. Work that was pending when
/// the window opened is served at Q in P, which is no faster than new work arrives; from the next
/// activation on, all work is new. The change from one to the other costs a budget and a job each.
void add_overloaded_demand(const RankedSystem& system, std::vector<ServerDemand>& demands) {
  const RankedServer& server = system.server;
  if (server.policy != Policy::opportunistic || system.escalated) return;
  ServerDemand demand{.overrun = sum(server.budget, system.section_rest())};
  for (const RankedTask& check : system.security) {
    demand.streams.add(check.jobs);
    demand.overrun = sum(demand.overrun, check.jobs.cost);
  }
  if (demand.streams.load_versus_full({}, server.period, server.budget) >= 0)
    demands.push_back(demand);
}

std::vector<ServerDemand> server_demands(const RankedSystem& system,
                                         const SecurityResponses& security) {
  std::vector<ServerDemand> demands;
  Workload work;
  bool bounded = true;
  for (std::size_t rank = 0; rank < system.security.size(); ++rank) {
    const Stream& jobs = system.security[rank].jobs;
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
Duration demand_across_escalation(const RankedSystem& system, const Workload& normal_only,
                                  Duration window, Effort& effort) {
  const RankedServer& server = *system.escalated;
  const Stream budgets = budget_demand(server, {}).streams().front();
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
    for (const Stream& stream : normal_only.streams())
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
  RealtimeAnalysis(const RankedSystem& system, ResponseSearch& search,
                   std::vector<Response>& responses)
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
    const RankedTask& task = system_.realtime[rank];
    all_.add(task.jobs);
    if (system_.escalated) (task.shed ? shed_ : kept_).add(task.jobs);
  }

  void add_interference_on_return(std::size_t rank) {
    const RankedTask& task = system_.realtime[rank];
    if (!system_.escalated) return;
    on_return_.add(overtaken(rank) && !task.shed ? task.jobs.carried_in(responses_[rank].bound)
                                                 : task.jobs);
  }

  Response respond(std::size_t rank, const ServerDemand& server) {
    const RankedTask& task = system_.realtime[rank];
    if (all_.load_versus_full(server.streams) > 0) return {};
    // A task below the server meets sections as part of the server's demand.
    const Duration section =
        rank < system_.server.above ? system_.section_blocking(rank) : server.overrun;
    const Duration blocking = sum(task.blocking, section);
    if (!overtaken(rank) || server.covers_escalation)
      return in_one_mode(task, all_.without(task.jobs) + server.streams, blocking);
    const Response across = across_escalation(task, server, sum(blocking, system_.section_rest()));
    // A task that is shed has no job pending during the escalation.
    if (!task.shed) return across;
    return across.best(in_one_mode(task, on_return_.without(task.jobs) + server.streams,
                                   sum(task.blocking, system_.section_rest(), server.overrun)));
  }

  Response in_one_mode(const RankedTask& task, const Workload& higher, Duration blocking) {
    if (Workload{task.jobs}.load_versus_full(higher) < 0)
      return below(task, higher, blocking, endless);
    // At exactly full load the window may never end, but its responses repeat. For that, work that
    // comes only once is charged whole from the start.
    Workload periodic;
    for (const Stream& stream : higher.streams()) {
      if (stream.total == endless)
        periodic.add(stream);
      else
        blocking = sum(blocking, stream.total);
    }
    return below(task, periodic, blocking, common_multiple(periodic.cycle(), task.jobs.period));
  }

  Response below(const RankedTask& task, const Workload& higher, Duration blocking,
                 Duration cycle) {
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return higher.time_for(sum(work, blocking), search_.effort(), at_least, give_up);
    };
    return search_.worst_response({task.jobs, task.deadline, finish, cycle});
  }

  Response across_escalation(const RankedTask& task, const ServerDemand& server,
                             Duration blocking) {
    // At full load nothing is left over to make up for an escalation.
    if (all_.load_versus_full(server.streams) >= 0) return {};
    const Workload always = task.shed ? kept_ : kept_.without(task.jobs);
    const Workload normal_only = (task.shed ? shed_.without(task.jobs) : shed_) + server.streams;
    Effort& effort = search_.effort();
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return least_sufficient_time(at_least, give_up, [&](Duration time) {
        return sum(work, blocking, always.demand(time, effort),
                   demand_across_escalation(system_, normal_only, time, effort));
      });
    };
    return search_.worst_response({task.jobs, task.deadline, finish});
  }

  const RankedSystem& system_;
  ResponseSearch& search_;
  std::vector<Response>& responses_;
  // The tasks of the current level and above.
  Workload all_;
  Workload kept_;
  Workload shed_;
  Workload on_return_;  ///< As a window finds them that opens when an escalation ends.
};

}  // namespace

std::vector<Response> responses_above_server(const RankedSystem& system, ResponseSearch& search) {
  std::vector<Response> responses;
  RealtimeAnalysis{system, search, responses}.add_ranks_before(system.server.above,
                                                               {ServerDemand{}}, false);
  return responses;
}

void add_responses_below_server(const RankedSystem& system, const SecurityResponses& security,
                                ResponseSearch& search, std::vector<Response>& responses) {
  if (responses.size() == system.realtime.size()) return;
  const std::vector<ServerDemand> demands = server_demands(system, security);
  const bool stopped = !security.unthrottled &&
                       std::any_of(security.by_rank.begin(), security.by_rank.end(),
                                   [](const Response& response) { return response.stopped; });
  RealtimeAnalysis{system, search, responses}.add_ranks_before(system.realtime.size(), demands,
                                                               stopped);
}

}  // namespace vigil
