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
    Duration restart;
    for (const Stream& stream : normal_only.streams())
      restart = sum(restart, stream.cost, stream.demand(1_ticks));
    most = std::max(
        most, sum(budgets.demand(longest), normal_only.demand(window - longest, effort), restart));
  }
  return most;
}

class RealtimeAnalysis {
 public:
  RealtimeAnalysis(const RankedSystem& system, ResponseSearch& search,
                   std::vector<Response>& responses)
      : system_(system), search_(search), responses_(responses) {
    for (std::size_t rank = 0; rank < responses.size(); ++rank) move_past(rank);
  }

  void add_ranks_before(std::size_t end, const std::vector<ServerDemand>& demands,
                        bool inputs_stopped) {
    for (std::size_t rank = responses_.size(); rank < end; ++rank) {
      Response best{.stopped = inputs_stopped, .late = !inputs_stopped};
      for (const ServerDemand& server : demands) best = best.best(respond(rank, server));
      responses_.push_back(best);
      move_past(rank);
    }
  }

 private:
  [[nodiscard]] bool overtaken(std::size_t rank) const {
    return system_.escalated && rank >= system_.escalated->above;
  }

  void move_past(std::size_t rank) {
    const RankedTask& task = system_.realtime[rank];
    higher_.add(task.jobs);
    if (!system_.escalated) return;
    (task.shed ? higher_shed_ : higher_kept_).add(task.jobs);
    on_return_.add(overtaken(rank) && !task.shed ? task.jobs.carried_in(responses_[rank].bound)
                                                 : task.jobs);
  }

  Response respond(std::size_t rank, const ServerDemand& server) {
    const RankedTask& task = system_.realtime[rank];
    // A task below the server meets sections as part of the server's demand.
    const Duration section =
        rank < system_.server.above ? system_.section_blocking(rank) : server.overrun;
    const Duration blocking = sum(task.blocking, section);
    if (!overtaken(rank) || server.covers_escalation)
      return in_one_mode(task, higher_ + server.streams, blocking);
    const Response across = across_escalation(task, server, sum(blocking, system_.section_rest()));
    // A task that is shed has no job pending during the escalation.
    if (!task.shed) return across;
    return across.best(in_one_mode(task, on_return_ + server.streams,
                                   sum(task.blocking, system_.section_rest(), server.overrun)));
  }

  Response in_one_mode(const RankedTask& task, const Workload& higher, Duration blocking) {
    const Workload own{task.jobs};
    const std::strong_ordering load = own.load_versus_full(higher);
    if (load > 0) return {};
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return higher.time_for(sum(work, blocking), search_.effort(), at_least, give_up);
    };
    const Duration cycle = load < 0 ? endless : common_multiple(higher.cycle(), task.jobs.period);
    return search_.worst_response({task.jobs, task.deadline, finish, cycle});
  }

  Response across_escalation(const RankedTask& task, const ServerDemand& server,
                             Duration blocking) {
    const Workload normal_only = higher_shed_ + server.streams;
    // At full load nothing is left over to make up for an escalation.
    if (Workload{task.jobs}.load_versus_full(higher_kept_ + normal_only) >= 0) return {};
    Effort& effort = search_.effort();
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return least_sufficient_time(at_least, give_up, [&](Duration time) {
        return sum(work, blocking, higher_kept_.demand(time, effort),
                   demand_across_escalation(system_, normal_only, time, effort));
      });
    };
    return search_.worst_response({task.jobs, task.deadline, finish});
  }

  const RankedSystem& system_;
  ResponseSearch& search_;
  std::vector<Response>& responses_;
  Workload higher_;
  Workload higher_kept_;
  Workload higher_shed_;
  Workload
      on_return_;  ///< The higher tasks as a window finds them that opens when an escalation ends.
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
