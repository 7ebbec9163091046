#include "scenarios/model/precedence.hpp"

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

using PrecedenceGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS>;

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

}  // namespace

std::vector<std::size_t> Precedence::priority_order() const {
  const PrecedenceGraph graph(links.begin(), links.end(), checks.size());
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
  std::vector<std::size_t> order;
  order.reserve(checks.size());
  while (!placeable.empty()) {
    order.push_back(std::get<2>(placeable.top()));
    placeable.pop();
    for (const std::size_t next :
         boost::make_iterator_range(boost::adjacent_vertices(order.back(), graph))) {
      if (--unplaced_predecessors[next] == 0) offer(next);
    }
  }
  return order;
}

std::vector<std::size_t> Precedence::cycle() const {
  std::vector<std::size_t> found;
  boost::depth_first_search(PrecedenceGraph(links.begin(), links.end(), checks.size()),
                            boost::visitor(CycleFinder{found}));
  std::reverse(found.begin(), found.end());
  return found;
}

Precedence precedence_of(const Scenario& scenario) {
  const std::vector<SecurityTask>& checks = scenario.security_tasks;
  std::map<std::string_view, std::size_t> index_of;
  for (std::size_t i = 0; i < checks.size(); ++i) index_of.emplace(checks[i].name, i);
  Precedence precedence;
  for (std::size_t i = 0; i < checks.size(); ++i) {
    precedence.checks.push_back({checks[i].escalation_only, checks[i].period});
    for (const std::string& name : checks[i].after)
      precedence.links.emplace_back(index_of.at(name), i);
  }
  return precedence;
}

}  // namespace vigil
