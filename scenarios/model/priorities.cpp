#include "scenarios/model/priorities.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <queue>
#include <string_view>
#include <tuple>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/depth_first_search.hpp>
#include <boost/range/iterator_range.hpp>

namespace vigil {
namespace {

/// A vertex for each security task, and an edge from each to those that run after it.
using PrecedenceGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS>;

PrecedenceGraph precedence_graph(const Scenario& scenario) {
  const std::vector<SecurityTask>& checks = scenario.security_tasks;
  std::map<std::string_view, std::size_t> index_of;
  for (std::size_t i = 0; i < checks.size(); ++i) index_of.emplace(checks[i].name, i);
  PrecedenceGraph graph(checks.size());
  for (std::size_t i = 0; i < checks.size(); ++i) {
    for (const std::string& name : checks[i].after) boost::add_edge(index_of.at(name), i, graph);
  }
  return graph;
}

class CycleFinder : public boost::default_dfs_visitor {
 public:
  explicit CycleFinder(std::vector<std::size_t>& cycle) : cycle_(&cycle) {}

  void discover_vertex(std::size_t vertex, const PrecedenceGraph& /*graph*/) {
    path_.push_back(vertex);
  }
  void finish_vertex(std::size_t /*vertex*/, const PrecedenceGraph& /*graph*/) { path_.pop_back(); }
  void back_edge(PrecedenceGraph::edge_descriptor edge, const PrecedenceGraph& graph) {
    if (!cycle_->empty()) return;
    cycle_->assign(std::find(path_.begin(), path_.end(), boost::target(edge, graph)), path_.end());
  }

 private:
  std::vector<std::size_t>* cycle_;
  std::vector<std::size_t> path_;
};

/// Smaller ranks higher.
Wide priority_key(const RealtimeTask& task, PriorityOrder order) {
  switch (order) {
    case PriorityOrder::deadline_monotonic:
      return task.relative_deadline().ticks();
    case PriorityOrder::low_number_first:
      return task.priority.value();
    case PriorityOrder::high_number_first:
      return -Wide{task.priority.value()};
    case PriorityOrder::rate_monotonic:
      break;
  }
  return task.period.ticks();
}

bool has_higher_priority(const Scenario& scenario, TaskId a, TaskId b) {
  const Wide key_a = priority_key(scenario.realtime_tasks[a], scenario.priority_order);
  const Wide key_b = priority_key(scenario.realtime_tasks[b], scenario.priority_order);
  return key_a < key_b || (key_a == key_b && a < b && scenario.tie_rule() == Ties::file_order);
}

}  // namespace

std::vector<TaskId> realtime_order(const Scenario& scenario) {
  std::vector<TaskId> order(scenario.realtime_tasks.size());
  std::iota(order.begin(), order.end(), TaskId{0});
  std::stable_sort(order.begin(), order.end(),
                   [&](TaskId a, TaskId b) { return has_higher_priority(scenario, a, b); });
  return order;
}

std::vector<std::size_t> priority_levels(const Scenario& scenario) {
  const std::vector<TaskId> order = realtime_order(scenario);
  std::vector<std::size_t> levels(order.size());
  for (std::size_t i = 1; i < order.size(); ++i) {
    const bool is_lower = has_higher_priority(scenario, order[i - 1], order[i]);
    levels[order[i]] = levels[order[i - 1]] + (is_lower ? 1 : 0);
  }
  return levels;
}

std::vector<std::size_t> priority_places(const Scenario& plan) {
  std::vector<std::size_t> places = priority_levels(plan);
  places.resize(plan.task_count());
  std::size_t place = 0;
  for (const TaskId id : security_order(plan)) places[id] = place++;
  return places;
}

bool means_above_all(const Scenario& scenario, const std::string& above) {
  const std::optional<TaskId> named = scenario.find_task(above);
  return above == "all" && (!named || scenario.is_security(*named));
}

std::vector<TaskId> security_order(const Scenario& plan) {
  const std::vector<SecurityTask>& checks = plan.security_tasks;
  const PrecedenceGraph graph = precedence_graph(plan);
  using Candidate = std::tuple<bool, Duration, std::size_t>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> placeable;
  const auto offer = [&](std::size_t i) {
    placeable.emplace(!checks[i].escalation_only, checks[i].period, i);
  };

  std::vector<std::size_t> unplaced_predecessors(checks.size());
  for (std::size_t i = 0; i < checks.size(); ++i) {
    unplaced_predecessors[i] = boost::in_degree(i, graph);
    if (unplaced_predecessors[i] == 0) offer(i);
  }
  std::vector<TaskId> order;
  while (!placeable.empty()) {
    const std::size_t placed = std::get<2>(placeable.top());
    placeable.pop();
    order.push_back(plan.security_id(placed));
    for (const std::size_t next :
         boost::make_iterator_range(boost::adjacent_vertices(placed, graph))) {
      if (--unplaced_predecessors[next] == 0) offer(next);
    }
  }
  return order;
}

std::size_t tasks_above_server(const Scenario& scenario, const std::optional<std::string>& above) {
  if (!above) return scenario.realtime_tasks.size();
  if (means_above_all(scenario, *above)) return 0;
  const TaskId named = scenario.find_task(*above).value();
  std::size_t count = 0;
  for (TaskId id = 0; id < scenario.realtime_tasks.size(); ++id) {
    if (has_higher_priority(scenario, id, named)) ++count;
  }
  return count;
}

std::size_t tasks_above_section(const Scenario& scenario, const Atomic& atomic) {
  return atomic.above ? tasks_above_server(scenario, atomic.above) : 0;
}

std::vector<TaskId> precedence_cycle(const Scenario& scenario) {
  std::vector<std::size_t> cycle;
  boost::depth_first_search(precedence_graph(scenario), boost::visitor(CycleFinder{cycle}));
  std::reverse(cycle.begin(), cycle.end());
  for (std::size_t& index : cycle) index = scenario.security_id(index);
  return cycle;
}

}  // namespace vigil
