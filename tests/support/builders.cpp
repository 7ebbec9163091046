#include "tests/support/builders.hpp"

namespace vigil {
namespace {

Task plain_task(std::string name, std::int64_t wcet, std::int64_t period, std::int64_t offset) {
  return {.name = std::move(name),
          .wcet = Duration{wcet},
          .period = Duration{period},
          .offset = Duration{offset}};
}

}  // namespace

RealtimeTask realtime(std::string name, std::int64_t wcet, std::int64_t period,
                      std::int64_t offset) {
  return {plain_task(std::move(name), wcet, period, offset)};
}

SecurityTask security(std::string name, std::int64_t wcet, std::int64_t period,
                      std::int64_t offset) {
  return {plain_task(std::move(name), wcet, period, offset)};
}

SecurityTask open_security(std::string name, std::int64_t wcet, std::int64_t desired,
                           std::int64_t max) {
  return {plain_task(std::move(name), wcet, 0, 0), PeriodRange{Duration{desired}, Duration{max}}};
}

Server server_of(Policy policy, std::int64_t budget, std::int64_t period,
                 std::optional<std::string> above) {
  if (policy == Policy::background) return {.policy = policy, .above = std::move(above)};
  return {policy, Duration{budget}, Duration{period}, std::move(above)};
}

Scenario scenario_of(std::vector<RealtimeTask> realtime_tasks,
                     std::vector<SecurityTask> security_tasks, Server server) {
  return {.realtime_tasks = std::move(realtime_tasks),
          .security_tasks = std::move(security_tasks),
          .server = std::move(server)};
}

}  // namespace vigil
