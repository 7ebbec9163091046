#include "viz/report/detail_windows.hpp"

#include "viz/gantt/attack_marks.hpp"

namespace vigil {
namespace {

constexpr double slices_for_places = 100'000;
constexpr double fewest_slices_a_place = 150;
constexpr double most_slices_a_place = 4000;

/// The most telling first, since there may be more than there is room for.
std::vector<Interval> places_of_interest(const Results& results, const RunOverview& overview) {
  std::vector<Interval> places{{}};
  if (results.run->escalated) places.push_back(*results.run->escalated);
  for (const JobEnd& miss : overview.first_misses()) {
    places.push_back({miss.nominal, miss.nominal + results.plan->task(miss.task).deadline});
  }
  for (const AttackMark& attack : attack_marks(results)) {
    places.push_back({attack.at, attack.detected_at.value_or(attack.at)});
  }
  for (const TaskResult& task : results.run->tasks) {
    if (task.max_response)
      places.push_back({task.max_response_release, task.max_response_release + *task.max_response});
  }
  return places;
}

std::vector<Interval> merged(std::vector<Interval> windows) {
  std::ranges::sort(windows, {}, &Interval::start);
  std::vector<Interval> apart;
  for (const Interval window : windows) {
    if (apart.empty() || apart.back().end < window.start) apart.push_back(window);
    apart.back().end = std::max(apart.back().end, window.end);
  }
  return apart;
}

double slices_in(const std::vector<Interval>& windows, const Activity& activity) {
  double total = 0;
  for (const Interval window : windows) total += activity.within(window);
  return total;
}

}  // namespace

std::vector<Interval> detail_windows(const Results& results, const RunOverview& overview,
                                     Interval main) {
  const Activity activity = overview.activity();
  if (activity.within(activity.run()) <= report_slices) return {activity.run()};

  const std::vector<Interval> places = places_of_interest(results, overview);
  const double allowance = std::clamp(slices_for_places / static_cast<double>(places.size()),
                                      fewest_slices_a_place, most_slices_a_place);
  std::vector<Interval> windows;
  for (const Interval place : places) {
    if (activity.within(place) <= allowance / 2) {
      windows.push_back(activity.around(place, allowance));
    } else {
      for (const Instant t : {place.start, place.end})
        windows.push_back(activity.around({t, t}, allowance / 2));
    }
    windows = merged(std::move(windows));
    if (slices_in(windows, activity) >= slices_for_places) break;
  }

  const double left = report_slices - slices_in(windows, activity);
  windows.push_back(activity.within(main) <= left
                        ? activity.around(main, left)
                        : activity.around({main.start, main.start}, left, 0));
  return merged(std::move(windows));
}

}  // namespace vigil
