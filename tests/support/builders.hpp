#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

inline void PrintTo(Duration time, std::ostream* out) { *out << time.ticks() << " ticks"; }
inline void PrintTo(Instant time, std::ostream* out) { *out << "tick " << time.ticks(); }

RealtimeTask realtime(std::string name, std::int64_t wcet, std::int64_t period,
                      std::int64_t offset = 0);
SecurityTask security(std::string name, std::int64_t wcet, std::int64_t period,
                      std::int64_t offset = 0);
SecurityTask open_security(std::string name, std::int64_t wcet, std::int64_t desired,
                           std::int64_t max);
Server server_of(Policy policy, std::int64_t budget, std::int64_t period,
                 std::optional<std::string> above = {});
Scenario scenario_of(std::vector<RealtimeTask> realtime_tasks,
                     std::vector<SecurityTask> security_tasks = {}, Server server = {});

}  // namespace vigil
