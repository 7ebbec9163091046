#include "viz/report/window_selection.hpp"

#include "viz/escaping/markup.hpp"
#include "viz/gantt/attack_marks.hpp"
#include "viz/report/detail_windows.hpp"

namespace vigil {
namespace {

constexpr double most_traced_slices = 200'000;
constexpr double most_legible_slices = 200;
constexpr double close_up_slices = 90;

/// The one stretch that a reader should see first. What matters most in it is its end.
struct Focus {
  Interval stretch;
  std::string caption;
  double lead = 0.6;  ///< The share of a close-up that comes before that end.
};

std::optional<Focus> first_miss_focus(const Results& results) {
  std::optional<Focus> first;
  for (TaskId task = 0; task < results.run->tasks.size(); ++task) {
    const std::optional<Instant> miss = results.run->tasks[task].first_miss;
    if (!miss || (first && first->stretch.end <= *miss)) continue;
    first = {{*miss - results.plan->task(task).deadline, *miss}, "the first missed deadline"};
  }
  return first;
}

Focus focus_of(const Results& results, std::vector<AttackMark> attacks) {
  if (const auto miss = first_miss_focus(results)) return *miss;
  if (const auto& escalated = results.run->escalated) {
    return {{escalated->start, escalated->start}, "the start of the escalation", 0.3};
  }
  if (attacks.empty()) return {{}, "the start of the run"};
  const AttackMark first = std::ranges::min(attacks, {}, [](const AttackMark& attack) {
    return std::pair{!attack.detected_at, attack.at};
  });
  const std::string name = fitted(first.name, 1, 30);
  if (first.detected_at) return {first.unseen, "the detection of " + name, 0.7};
  return {{first.at, first.at}, "the start of " + name, 0.3};
}

Interval hull(Interval a, Interval b) {
  return {std::min(a.start, b.start), std::max(a.end, b.end)};
}

/// With a margin, and with ends that are round figures.
Interval rounded_out(Interval window, Interval run) {
  const Duration margin{window.length().ticks() / 25};
  Duration step{1};
  while (step.ticks() <= window.length().ticks() / 80) step = step * 10;
  const Instant start = window.start - std::min(margin, window.start - run.start);
  const Duration end = window.end.since_start() + margin;
  return clipped({start - start.since_start() % step, Instant{} + step * ceil_div(end, step)}, run);
}

Interval close_up_of(const Focus& focus, const Activity& activity) {
  const double slices = activity.within(focus.stretch);
  const Interval window =
      slices <= most_legible_slices
          ? activity.around(focus.stretch, std::max(close_up_slices, 1.2 * slices))
          : activity.around({focus.stretch.end, focus.stretch.end}, close_up_slices, focus.lead);
  return rounded_out(window, activity.run());
}

/// From the first event to the last. With none, long enough for every task to come round twice.
Interval story_of(const Results& results, const std::vector<AttackMark>& attacks,
                  const Focus& focus) {
  const Plan& plan = *results.plan;
  Interval story = focus.stretch;
  if (results.run->escalated) story = hull(story, *results.run->escalated);
  Duration longest_period;
  for (TaskId task = 0; task < plan.task_count(); ++task) {
    longest_period = std::max(longest_period, plan.task(task).period);
  }
  const Duration two_rounds =
      std::min(longest_period, Duration{results.run->horizon.ticks() / 2}) * 2;
  for (const AttackMark& attack : attacks) {
    // One that is never seen lasts to the horizon, which would squeeze all the rest.
    const bool endless = !attack.detected_at && !attack.gone_at;
    const Duration shown =
        endless ? std::min(two_rounds, attack.unseen.length()) : attack.extent().length();
    story = hull(story, {attack.at, attack.at + shown});
  }
  if (is_empty(story)) story.end += two_rounds;
  if (story.start.since_start() < Duration{story.length().ticks() / 2}) story.start = {};
  return story;
}

Interval trace_window(const Activity& activity, Interval story, const Focus& focus) {
  const auto fits = [&](Interval window) { return activity.within(window) <= most_traced_slices; };
  if (fits(activity.run())) return activity.run();
  if (fits(story)) return story;
  const Interval core =
      fits(focus.stretch) ? focus.stretch : Interval{focus.stretch.end, focus.stretch.end};
  return rounded_out(activity.around(core, 0.8 * most_traced_slices, focus.lead), activity.run());
}

}  // namespace

WindowSelection select_windows(const Results& results, const RunOverview& overview,
                               std::optional<Interval> requested) {
  const Activity activity = overview.activity();
  const Interval run = activity.run();
  std::vector<AttackMark> attacks = attack_marks(results);
  std::erase_if(attacks, [run](const AttackMark& attack) { return !run.contains(attack.at); });
  const Focus focus = focus_of(results, attacks);
  WindowSelection selection{.trace = requested.value_or(run), .story = requested.value_or(run)};
  selection.first_view = selection.story;
  if (!requested && activity.within(run) > most_legible_slices) {
    const Interval close_up = close_up_of(focus, activity);
    selection.story = hull(close_up, rounded_out(story_of(results, attacks, focus), run));
    selection.trace = trace_window(activity, selection.story, focus);
    selection.first_view = selection.story;
    if (activity.within(selection.story) > 1.5 * most_legible_slices) {
      selection.close_up = close_up;
      selection.close_up_caption = "Close-up of " + focus.caption;
      if (results.run->total_missed() > 0) selection.first_view = close_up;
    }
  }
  selection.story_caption = selection.story == run ? "The whole run" : "Part of the run";
  selection.detail = detail_windows(results, overview, requested.value_or(focus.stretch));
  return selection;
}

}  // namespace vigil
