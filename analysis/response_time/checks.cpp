#include "analysis/response_time/checks.hpp"

#include "analysis/servers/supply_bound.hpp"

namespace vigil {
namespace {

Workload all_checks(const TaskSet& system) {
  Workload checks;
  for (const AnalyzedTask& check : system.security) checks.add(check.jobs);
  return checks;
}

/// How long `checks` can keep some job pending under a supply.
Duration busy_stretch(const Workload& checks, const Supply& supply, Effort& effort) {
  const std::strong_ordering load = supply.load_versus_full(checks);
  if (load > 0) return endless;
  // At exactly full load, a stretch that has not ended within a cycle never does.
  const Duration give_up = load < 0 ? endless : common_multiple(checks.cycle(), supply.cycle);
  if (std::is_eq(load) && give_up == endless) return endless;
  const Duration length = least_fixed_point(
      {}, give_up, [&](Duration time) { return supply.time_for(checks.demand(time, effort)); });
  return length <= give_up ? length : endless;
}

class SecurityAnalysis {
 public:
  SecurityAnalysis(const TaskSet& system, FixedPointSearch& search)
      : system_(system), search_(search), above_(system.top_realtime(system.server.above)) {}

  SecurityResponses in_one_mode() {
    std::vector<ResponseTime> background = by_rank([&](std::size_t rank, const Workload& higher) {
      return respond(rank, higher,
                     background_supply(above_, system_.section_rest(rank + 1), search_.effort()));
    });
    if (never_runs_dry(system_.server) || budget_suffices(background))
      return {std::move(background), true};
    std::vector<ResponseTime> responses = throttled();
    if (system_.section_rest() == Duration{} && system_.server.policy != Policy::polling)
      allow_for_unused_budget(responses);
    return {std::move(responses), false};
  }

  SecurityResponses across_escalation(const std::vector<ResponseTime>& realtime) {
    const RankedServer& escalated = *system_.escalated;
    // The tasks that the server overtook may still be catching up when it returns to its rank.
    Workload catching_up = system_.top_realtime(escalated.above);
    for (std::size_t rank = escalated.above; rank < system_.server.above; ++rank) {
      const AnalyzedTask& task = system_.realtime[rank];
      if (!task.shed && realtime[rank].stopped && !realtime[rank].late) return {all_stopped()};
      catching_up.add(task.shed ? task.jobs : task.jobs.carried_in(realtime[rank].bound));
    }
    Supply during;
    Supply after;
    Supply across;
    if (!search_.attempt([&] {
          during = best_of(
              supplies(escalated, system_.top_realtime(escalated.above), worst_state(escalated)));
          after = best_of(supplies(system_.server, catching_up, state_on_return()));
          across = supply_across_escalation(
              best_of(supplies(system_.server, above_, worst_state(system_.server))),
              left_by_finer_checks(during), after, system_.escalation_length);
        })) {
      return {all_stopped()};
    }
    Workload higher;
    Workload on_return;
    return {by_rank([&](std::size_t rank, const Workload& all_higher) {
      const AnalyzedTask& check = system_.security[rank];
      if (check.finer) return respond(rank, all_higher, during);
      ResponseTime response = respond(rank, higher, across);
      // A task that is shed has no job pending during the escalation.
      if (check.shed) response = response.best(respond(rank, on_return, after));
      higher.add(check.jobs);
      on_return.add(check.shed ? check.jobs : check.jobs.carried_in(response.bound));
      return response;
    })};
  }

 private:
  template <typename Respond>
  std::vector<ResponseTime> by_rank(const Respond& respond_at) {
    std::vector<ResponseTime> responses;
    Workload higher;
    for (std::size_t rank = 0; rank < system_.security.size(); ++rank) {
      responses.push_back(respond_at(rank, higher));
      higher.add(system_.security[rank].jobs);
    }
    return responses;
  }

  /// The finer checks run only while escalated, so they are charged to that supply alone.
  Supply left_by_finer_checks(const Supply& during) {
    Workload finer;
    for (const AnalyzedTask& check : system_.security) {
      if (check.finer) finer.add(check.jobs);
    }
    return {[this, finer, during](Duration work) {
      return least_fixed_point({}, system_.escalation_length, [&](Duration time) {
        return during.time_for(sum(work, finer.demand(time, search_.effort())));
      });
    }};
  }

  [[nodiscard]] std::vector<ResponseTime> all_stopped() const {
    return std::vector<ResponseTime>(system_.security.size(), {.stopped = true, .late = false});
  }

  ResponseTime respond(std::size_t rank, const Workload& higher, const Supply& supply) {
    const AnalyzedTask& check = system_.security[rank];
    const Workload level = higher + Workload{check.jobs};
    const std::strong_ordering load = supply.load_versus_full(level);
    if (load > 0) return {};
    const auto finish = [&](Duration work, Duration at_least, Duration give_up) {
      return least_fixed_point(at_least, give_up, [&](Duration time) {
        return supply.time_for(sum(work, higher.demand(time, search_.effort())));
      });
    };
    const Duration cycle = common_multiple(level.cycle(), supply.cycle);
    // At exactly full load with no known cycle, the window may never end; see if it ends at once.
    if (std::is_eq(load) && supply.cycle == endless) {
      const ResponseTime first =
          search_.worst_response({check.jobs, check.deadline, finish, check.jobs.period});
      return first.late ? ResponseTime{} : first;
    }
    return search_.worst_response(
        {check.jobs, check.deadline, finish, std::is_eq(load) ? cycle : endless});
  }

  std::vector<Supply> supplies(const RankedServer& server, const Workload& above,
                               const ServerState& state) {
    return server_supplies(server, above, state, search_.effort());
  }

  [[nodiscard]] ServerState worst_state(const RankedServer& server) const {
    return {.used = server.budget,
            .owed = system_.section_rest(),
            .held_up = server.above == 0 ? Duration{} : system_.section_blocking(server.above - 1)};
  }

  /// A section begun on the escalated budget can run on into a normal budget that is still in debt.
  [[nodiscard]] ServerState state_on_return() const {
    ServerState state = worst_state(system_.server);
    if (!never_runs_dry(system_.server)) state.owed = times(2, state.owed);
    return state;
  }

  /// Whether the schedule without a budget never needs more than the budget. If so, it is the
  /// schedule.
  bool budget_suffices(const std::vector<ResponseTime>& background) {
    const RankedServer& server = system_.server;
    if (server.policy == Policy::polling) return false;
    Duration in_a_period;
    for (std::size_t rank = 0; rank < background.size(); ++rank) {
      if (background[rank].bound == endless) return false;
      in_a_period = sum(
          in_a_period,
          system_.security[rank].jobs.carried_in(background[rank].bound).execution(server.period));
    }
    if (in_a_period <= server.budget) return true;
    bool in_one_activation = false;
    if (server.policy == Policy::opportunistic) {
      search_.attempt([&] {
        in_one_activation =
            longest_background_stretch(system_, search_.effort()).work <= server.budget;
      });
    }
    return in_one_activation;
  }

  /// The best that any argument gives for a task, with the server in the given state.
  ResponseTime respond_from(std::size_t rank, const Workload& higher, const ServerState& state) {
    std::vector<Supply> arguments;
    if (!search_.attempt([&] { arguments = supplies(system_.server, above_, state); }))
      return {.stopped = true, .late = false};
    ResponseTime best;
    for (const Supply& supply : arguments) best = best.best(respond(rank, higher, supply));
    return best;
  }

  std::vector<ResponseTime> throttled() {
    const ServerState worst = worst_state(system_.server);
    if (system_.server.policy != Policy::opportunistic) {
      return by_rank([&](std::size_t rank, const Workload& higher) {
        return respond_from(rank, higher, worst);
      });
    }
    // The lowest task's window is one whole activation, and no job outlasts its activation.
    const ServerState activated{
        .just_refilled = true, .owed = worst.owed, .held_up = worst.held_up};
    Duration activation = endless;
    search_.attempt([&] {
      for (const Supply& supply : supplies(system_.server, above_, activated)) {
        activation =
            std::min(activation, busy_stretch(all_checks(system_), supply, search_.effort()));
      }
    });
    return by_rank([&](std::size_t rank, const Workload& higher) {
      const ResponseTime within_activation{activation, false,
                                           activation > system_.security[rank].deadline};
      const bool lowest = rank + 1 == system_.security.size();
      return respond_from(rank, higher, lowest ? activated : worst).best(within_activation);
    });
  }

  /// With responses bounded, little work may be able to use budget just before a window opens.
  /// What higher tasks use then is charged as their demand instead, by a jitter of one period more.
  void allow_for_unused_budget(std::vector<ResponseTime>& responses) {
    const Duration period = system_.server.period;
    const auto recent = [&](std::size_t rank) {
      return system_.security[rank].jobs.carried_in(responses[rank].bound);
    };
    std::vector<Duration> used_below(responses.size());
    for (std::size_t rank = responses.size(); rank-- > 1;) {
      used_below[rank - 1] = sum(used_below[rank], recent(rank).execution(period - 1_ticks));
    }
    Workload higher;
    for (std::size_t rank = 0; rank < responses.size(); ++rank) {
      const bool predecessor_long_done =
          sum(responses[rank].bound, period) <= system_.security[rank].jobs.period;
      const Duration used =
          sum(used_below[rank],
              predecessor_long_done ? Duration{} : recent(rank).execution(period - 1_ticks));
      if (used < system_.server.budget)
        responses[rank] = responses[rank].best(respond_from(rank, higher, {.used = used}));
      JobStream reaching_back = recent(rank);
      reaching_back.jitter = sum(reaching_back.jitter, period - 1_ticks);
      higher.add(reaching_back);
    }
  }

  const TaskSet& system_;
  FixedPointSearch& search_;
  Workload above_;
};

}  // namespace

SecurityResponses security_responses(const TaskSet& system,
                                     const std::vector<ResponseTime>& realtime,
                                     FixedPointSearch& search) {
  if (system.security.empty()) return {{}, true};
  SecurityAnalysis analysis{system, search};
  return system.escalated ? analysis.across_escalation(realtime) : analysis.in_one_mode();
}

BusyStretch longest_background_stretch(const TaskSet& system, Effort& effort) {
  const Workload checks = all_checks(system);
  const Duration length = busy_stretch(
      checks, background_supply(system.top_realtime(system.server.above), {}, effort), effort);
  return {length, checks.demand(length, effort)};
}

}  // namespace vigil
