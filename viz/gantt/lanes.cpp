#include "viz/gantt/lanes.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "scenarios/model/plan.hpp"
#include "scenarios/text/time_format.hpp"
#include "viz/escaping/markup.hpp"

namespace vigil {
namespace {

/// Under EDF, real-time tasks are in order of their relative deadlines.
std::string deadline_label(const Plan& plan, const Lane& lane) {
  const TimeFormat time{plan.tick_ns};
  const std::string shortest = time.rounded(plan.task(lane.tasks.front()).deadline);
  const std::string longest = time.rounded(plan.task(lane.tasks.back()).deadline);
  if (shortest == longest) return "deadline " + shortest;
  return fmt::format("deadline {}–{}", shortest, longest);
}

/// `priorities` are by TaskId, and numbered as in the tables.
std::string lane_label(const Plan& plan, const Lane& lane,
                       const std::vector<std::size_t>& priorities, std::size_t of_its_kind) {
  const std::size_t count = lane.tasks.size();
  if (count == 1) return plan.task(lane.tasks[0]).name;
  if (count == of_its_kind) return "all " + grouped(static_cast<std::int64_t>(count)) + " tasks";
  if (plan.edf && !lane.security) return deadline_label(plan, lane);
  const std::size_t highest = priorities[lane.tasks.front()];
  const std::size_t lowest = priorities[lane.tasks.back()];
  if (highest == lowest) return fmt::format("priority {}", highest);
  return fmt::format("priority {}–{}", highest, lowest);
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
  const std::vector<std::size_t> priorities = plan.priority_places();
  for (std::size_t next = 0; next < order.size();) {
    const std::size_t first = next;
    Lane lane{.tasks = {order[next++]}, .security = plan.is_check(order[first])};
    while (next < order.size() && lane.tasks.size() < per_lane && !alone.contains(order[first]) &&
           !alone.contains(order[next])) {
      lane.tasks.push_back(order[next++]);
    }
    lane.label = lane_label(plan, lane, priorities, order.size());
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
