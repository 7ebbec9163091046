#pragma once

#include <vector>

#include "analysis/response_time/checks.hpp"

// What a raised server takes from the tasks below it. docs/theory/servers.md#interference
namespace vigil {

/// One argument for how much of a busy window the server can take.
struct ServerInterference {
  Workload streams;
  Duration once;  ///< Taken once in a window, such as the budget overrun of a section.
  bool covers_escalation = false;
  Duration most_escalated = endless;  ///< If not, what the checks' work lets them run meanwhile.
};

/// Every argument that applies. A task's bound is the least that any of them gives.
std::vector<ServerInterference> server_interference(const TaskSet& tasks,
                                                    const CheckResponseTimes& checks);

/// The same for the tasks that only an escalation places below the server.
std::vector<ServerInterference> escalation_interference(const TaskSet& tasks,
                                                        const CheckResponseTimes& checks);

}  // namespace vigil
