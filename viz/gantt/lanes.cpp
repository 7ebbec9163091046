#include "viz/gantt/lanes.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "scenarios/model/priorities.hpp"
#include "viz/escaping/markup.hpp"

namespace vigil {
namespace {

std::string lane_label(const Scenario& plan, const Lane& lane, std::size_t first_rank,
                       std::size_t of_its_kind) {
  const std::size_t count = lane.tasks.size();
  if (count == 1) return plan.task(lane.tasks[0]).name;
  if (count == of_its_kind) return "all " + grouped(static_cast<std::int64_t>(count)) + " tasks";
  return fmt::format("ranks {} to {}", first_rank, first_rank + count - 1);
}

void add_lanes(std::vector<Lane>& lanes, const Scenario& plan, const std::vector<TaskId>& order,
               std::size_t limit, const std::vector<TaskId>& featured) {
  std::set<TaskId> alone;
  for (const TaskId task : featured) {
    if (alone.size() < limit / 4 && std::ranges::count(order, task) > 0) alone.insert(task);
  }
  // A task on its own takes a lane, and may cut a shared lane in two.
  const std::size_t shared = order.size() <= limit ? limit : limit - 2 * alone.size();
  const std::size_t per_lane = (order.size() + shared - 1) / shared;
  for (std::size_t rank = 0; rank < order.size();) {
    const std::size_t first = rank;
    Lane lane{.tasks = {order[rank++]}, .security = plan.is_security(order[first])};
    while (rank < order.size() && lane.tasks.size() < per_lane && !alone.contains(order[first]) &&
           !alone.contains(order[rank])) {
      lane.tasks.push_back(order[rank++]);
    }
    lane.label = lane_label(plan, lane, first + 1, order.size());
    lanes.push_back(std::move(lane));
  }
}

}  // namespace

std::vector<Lane> chart_lanes(const Scenario& plan, LaneLimits limits,
                              const std::vector<TaskId>& featured) {
  std::vector<Lane> lanes;
  add_lanes(lanes, plan, realtime_order(plan), limits.realtime, featured);
  add_lanes(lanes, plan, security_order(plan), limits.security, featured);
  return lanes;
}

std::vector<TaskId> tasks_by_rank(const Scenario& plan) {
  std::vector<TaskId> order = realtime_order(plan);
  for (const TaskId task : security_order(plan)) order.push_back(task);
  return order;
}

}  // namespace vigil
