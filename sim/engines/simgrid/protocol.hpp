#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "scenarios/model/scenario.hpp"
#include "sim/engines/run_request.hpp"
#include "sim/engines/simgrid/channel.hpp"

/// What Vigil and its helper say to each other. The helper sends `greeting`; after that it answers
/// each `Request` with messages that end in a result. Both are of one build, so plain values
/// travel as their bytes.
namespace vigil::simgrid_engine {

inline constexpr std::string_view serve_flag = "--serve";
inline constexpr std::string_view greeting = "vigil-simgrid " VIGIL_VERSION "\n";

struct Request {
  Scenario plan;  ///< Only what bears on a run arrives.
  Duration horizon;
  AttackTimes attack_times;
  bool wants_events = false;
  bool wants_scans = false;
};

/// Says what type of value comes next.
enum class Message : std::uint8_t {
  release,
  slice,
  job_end,
  budget,
  section,
  escalation,
  look,
  scan_end,
  progress,
  result
};

/// Calls `visit` with the members that travel, in one order for both directions.
template <typename Value, typename Visit>
void with_members(Value& v, Visit visit) {
  using Type = std::remove_const_t<Value>;
  if constexpr (std::is_base_of_v<Task, Type>) {
    visit(v.name, v.wcet, v.period, v.offset, v.bcet, v.max_interarrival, v.pinned.gaps,
          v.pinned.delays, v.pinned.executions);
  }
  if constexpr (std::is_same_v<Type, RealtimeTask>) {
    visit(v.deadline, v.priority, v.jitter, v.releases, v.on_miss);
  } else if constexpr (std::is_same_v<Type, SecurityTask>) {
    visit(v.after, v.atomic, v.escalation_only);
  } else if constexpr (std::is_same_v<Type, Atomic>) {
    visit(v.length, v.above);
  } else if constexpr (std::is_same_v<Type, Server>) {
    visit(v.policy, v.budget, v.period, v.above, v.max_bandwidth);
  } else if constexpr (std::is_same_v<Type, Overrun>) {
    visit(v.task, v.wcet);
  } else if constexpr (std::is_same_v<Type, Attack>) {
    visit(v.duration, v.position, v.detected_by, v.overrun, v.disables);
  } else if constexpr (std::is_same_v<Type, Escalation>) {
    visit(v.at, v.duration, v.above, v.budget, v.period, v.shed);
  } else if constexpr (std::is_same_v<Type, Processor>) {
    visit(v.profile, v.repeat, v.idle_watts, v.busy_watts);
  } else if constexpr (std::is_same_v<Type, Scenario>) {
    visit(v.tick_ns, v.priority_order, v.ties, v.realtime_tasks, v.security_tasks, v.server,
          v.attacks, v.escalation, v.processor, v.seed);
  } else if constexpr (std::is_same_v<Type, Request>) {
    visit(v.plan, v.horizon, v.attack_times, v.wants_events, v.wants_scans);
  } else if constexpr (std::is_same_v<Type, TaskResult>) {
    visit(v.released, v.completed, v.missed, v.shed, v.executed, v.max_response,
          v.max_response_release, v.first_miss, v.max_unfinished_age);
  } else {
    static_assert(std::is_same_v<Type, EngineResult>);
    visit(v.tasks, v.reports, v.escalated, v.energy);
  }
}

template <typename Value>
void send(Channel& channel, const Value& value) {
  if constexpr (std::is_trivially_copyable_v<Value>) {
    channel.write(&value, sizeof value);
  } else if constexpr (requires { value.size(); }) {
    send(channel, value.size());
    for (const auto& item : value) send(channel, item);
  } else if constexpr (requires { value.has_value(); }) {
    send(channel, value.has_value());
    if (value) send(channel, *value);
  } else {
    with_members(value, [&](const auto&... members) { (send(channel, members), ...); });
  }
}

template <typename Value>
Value receive(Channel& channel) {
  Value value{};
  if constexpr (std::is_trivially_copyable_v<Value>) {
    channel.read(&value, sizeof value);
  } else if constexpr (requires { value.size(); }) {
    value.resize(receive<std::size_t>(channel));
    for (auto& item : value) item = receive<typename Value::value_type>(channel);
  } else if constexpr (requires { value.has_value(); }) {
    if (receive<bool>(channel)) value = receive<typename Value::value_type>(channel);
  } else {
    with_members(value, [&]<typename... Member>(Member&... members) {
      ((members = receive<Member>(channel)), ...);
    });
  }
  return value;
}

}  // namespace vigil::simgrid_engine
