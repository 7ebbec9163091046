#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// The real-time tasks, highest rank first.
std::vector<TaskId> realtime_order(const Scenario& scenario);

/// By real-time task: its priority level, from 0 for the highest. Only under `ties: fifo` can tasks
/// share one.
std::vector<std::size_t> priority_levels(const Scenario& scenario);

/// The same for every task of a plan, where a check counts its place within the server.
std::vector<std::size_t> priority_places(const Scenario& plan);

/// Whether the value of an `above` key is the word `all`, and no real-time task's name.
bool means_above_all(const Scenario& scenario, const std::string& above);

/// The security tasks of a plan, highest rank first. `after` must have no cycle.
std::vector<TaskId> security_order(const Scenario& plan);

/// How many real-time tasks outrank a server placed just above the named one; all, with no name.
std::size_t tasks_above_server(const Scenario& scenario, const std::optional<std::string>& above);

/// How many real-time tasks outrank a section under way, were the server itself at the lowest rank.
std::size_t tasks_above_section(const Scenario& scenario, const Atomic& atomic);

/// The security tasks of one cycle in `after`, each waiting for the next; empty if there is none.
/// Every name in `after` must be a security task.
std::vector<TaskId> precedence_cycle(const Scenario& scenario);

}  // namespace vigil
