#include "tests/explorer/latency.hpp"

#include <algorithm>
#include <array>

namespace vigil::explorer {
namespace {

class TimeToReport {
 public:
  TimeToReport(const Graph& graph, int check, bool shed)
      : graph_(graph), check_(check), shed_(shed), known_(graph.size(), {unknown, unknown}) {}

  /// No path comes back to a state: the check's gaps and its jobs' ages are limited, and it is shed
  /// for a limited time. That also keeps the recursion shallow.
  int longest(StateNumber state, bool seen) {
    if (state >= graph_.size()) return 0;  // The search stopped before it.
    std::int16_t& known = known_[state][seen ? 1 : 0];
    if (known != unknown) return known;
    int ticks = 0;
    for (const Transition& step : graph_.from(state)) {
      const bool runs = step.runner == check_;
      const bool dropped = shed_ && step.escalates;
      const bool seen_after = (seen && !dropped) || (runs && step.first_tick);
      const bool reports = seen_after && runs && step.last_tick;
      ticks = std::max(ticks, 1 + (reports ? 0 : longest(step.to, seen_after)));
    }
    known = static_cast<std::int16_t>(ticks);
    return ticks;
  }

 private:
  static constexpr std::int16_t unknown = -1;

  const Graph& graph_;
  int check_;
  bool shed_;
  std::vector<std::array<std::int16_t, 2>> known_;
};

}  // namespace

int worst_latency(const System& system, const Graph& graph, int check) {
  TimeToReport time(graph, check, system.tasks[check].shed);
  int worst = 0;
  for (StateNumber state = 0; state < graph.size(); ++state)
    worst = std::max(worst, time.longest(state, false));
  return worst;
}

}  // namespace vigil::explorer
