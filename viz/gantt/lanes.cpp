#include "viz/gantt/lanes.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "scenarios/model/plan.hpp"
#include "viz/escaping/markup.hpp"

namespace vigil {
namespace {

std::string lane_label(const Plan& plan, const Lane& lane, std::size_t first_rank,
                       std::size_t of_its_kind) {
  const std::size_t count = lane.tasks.size();
  if (count == 1) return plan.task(lane.tasks[0]).name;
  if (count == of_its_kind) return "all " + grouped(static_cast<std::int64_t>(count)) + " tasks";
  return fmt::format("ranks {} to {}", first_rank, first_rank + count - 1);
}

void add_lanes(std::vector<Lane>& lanes, const Plan& plan, const std::vector<TaskId>& order,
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
    Lane lane{.tasks = {order[rank++]}, .security = plan.is_check(order[first])};
    while (rank < order.size() && lane.tasks.size() < per_lane && !alone.contains(order[first]) &&
           !alone.contains(order[rank])) {
      lane.tasks.push_back(order[rank++]);
    }
    lane.label = lane_label(plan, lane, first + 1, order.size());
    lanes.push_back(std::move(lane));
  }
}

}  // namespace

std::vector<Lane> chart_lanes(const Plan& plan, LaneLimits limits,
                              const std::vector<TaskId>& featured) {
  std::vector<Lane> lanes;
  add_lanes(lanes, plan, plan.realtime_order, limits.realtime, featured);
  add_lanes(lanes, plan, plan.check_order, limits.security, featured);
  return lanes;
}

std::vector<TaskId> tasks_by_priority(const Plan& plan) {
  std::vector<TaskId> order = plan.realtime_order;
  for (const TaskId task : plan.check_order) order.push_back(task);
  return order;
}

}  // namespace vigil
