#include "tools/workflows/run/traces.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/time_format.hpp"
#include "sim/simulate.hpp"
#include "viz/gantt/gantt.hpp"
#include "viz/report/detail_windows.hpp"
#include "viz/report/report.hpp"
#include "viz/report/window_selection.hpp"
#include "viz/traces/writers.hpp"

namespace vigil {
namespace {

/// The tasks that keep lanes of their own in a crowded chart.
std::vector<TaskId> featured_tasks(const RunResult& run) {
  std::vector<TaskId> tasks;
  for (TaskId task = 0; task < run.tasks.size(); ++task) {
    if (run.tasks[task].first_miss) tasks.push_back(task);
  }
  std::ranges::stable_sort(tasks, {}, [&](TaskId task) { return *run.tasks[task].first_miss; });
  for (const AttackResult& attack : run.attacks) {
    if (attack.detected_by) tasks.push_back(*attack.detected_by);
  }
  return tasks;
}

/// The chart's one or two panels. Above a close-up, many real-time tasks share one lane.
std::vector<ChartPanel> chart_panels(const Results& results, const WindowSelection& selection) {
  const Plan& plan = *results.plan;
  const std::vector<TaskId> featured = featured_tasks(*results.run);
  LaneLimits story_limits;
  if (selection.close_up && plan.realtime_order.size() > 8) story_limits.realtime = 1;
  std::vector<ChartPanel> panels;
  panels.emplace_back(plan, selection.story, chart_lanes(plan, story_limits, featured));
  if (selection.close_up)
    panels.emplace_back(plan, *selection.close_up, chart_lanes(plan, {}, featured));
  return panels;
}

/// Late enough for every job in a window to have ended as it did in the whole run.
Instant replay_end(const RunResult& run, const WindowSelection& selection) {
  const Instant last =
      std::max({selection.trace.end, selection.story.end, selection.detail.back().end});
  Duration longest_age;
  for (const TaskResult& task : run.tasks) {
    longest_age = std::max({longest_age, task.max_response.value_or(Duration{}),
                            task.max_unfinished_age.value_or(Duration{})});
  }
  return last + std::min(longest_age + 1_ticks, run.horizon - last.since_start());
}

}  // namespace

TraceFormat trace_format(const std::filesystem::path& file) {
  std::string ending = file.extension().string();
  for (char& c : ending) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (ending == ".csv") return TraceFormat::csv;
  if (ending == ".json") return TraceFormat::perfetto;
  if (ending == ".paje") return TraceFormat::paje;
  if (ending == ".svg") return TraceFormat::svg;
  throw InputError(fmt::format(
      "{}: a trace's format follows its file's ending; use .csv, .json (Perfetto), .paje or .svg",
      file.string()));
}

Interval traced_window(const Plan& plan, const WindowRequest& request) {
  const TimeFormat time{plan.tick_ns};
  const Instant horizon = Instant{} + horizon_of(plan);
  const Instant from = request.from.value_or(Instant{});
  if (from >= horizon) {
    throw InputError(
        fmt::format("--from {} is not before the end of the run at {}; give an earlier time or a "
                    "longer --horizon",
                    time.exact(from), time.exact(horizon)));
  }
  if (request.to && *request.to <= from) {
    throw InputError(fmt::format("--to {} is not after the window's start at {}; give a later time",
                                 time.exact(*request.to), time.exact(from)));
  }
  return {from, std::min(request.to.value_or(horizon), horizon)};
}

std::unique_ptr<TraceWriter> make_trace_writer(TraceFormat format, const Plan& plan,
                                               const WindowRequest& request, std::ostream& out) {
  const Interval window = traced_window(plan, request);
  if (format == TraceFormat::perfetto) return perfetto_trace(plan, window, out);
  if (format == TraceFormat::paje) return paje_trace(plan, window, out);
  if (format == TraceFormat::svg) return svg_trace(plan, window, out);
  return csv_trace(plan, window, out);
}

std::optional<std::string> trace_size_warning(TraceFormat format, const Plan& plan,
                                              const WindowRequest& request, std::int64_t bytes) {
  // A browser gives Perfetto about 2 GB, and a loaded trace can take four times its file's size.
  constexpr std::int64_t megabyte = 1'000'000;
  constexpr std::int64_t viewable_bytes = 500 * megabyte;
  if (format != TraceFormat::perfetto || bytes <= viewable_bytes) return std::nullopt;
  const Interval window = traced_window(plan, request);
  // Half of what would fit leaves room for a stretch that is busier than the rest.
  const auto fitting =
      static_cast<std::int64_t>(Wide{window.length().ticks()} * (viewable_bytes / 2) / bytes);
  std::int64_t step = 1;
  while (step <= fitting / 10) step *= 10;
  const Duration length{std::max(fitting / step * step, step)};
  const auto word = [&](Instant at) {
    std::string text = TimeFormat{plan.tick_ns}.exact(at);
    std::erase(text, ' ');
    return text;
  };
  return fmt::format(
      "The trace is {} MB, and Perfetto in a browser may fail above {} MB. Trace less, as with "
      "--from {} --to {}, or load the file with Perfetto's `trace_processor --httpd`.",
      (bytes + megabyte - 1) / megabyte, viewable_bytes / megabyte, word(window.start),
      word(window.start + length));
}

struct RunPictures::State {
  RunOverview overview;
  std::optional<Interval> requested;
};

RunPictures::RunPictures(const Plan& plan, const WindowRequest& request)
    : state_(std::make_unique<State>(State{{plan, horizon_of(plan)}})) {
  if (request.from || request.to) state_->requested = traced_window(plan, request);
}

RunPictures::~RunPictures() = default;

Observer* RunPictures::observer() { return &state_->overview; }

Interval RunPictures::write(const Results& results, const std::string& command,
                            const RunStreams& streams) {
  const Plan& plan = *results.plan;
  state_->overview.finish();
  const WindowSelection selection = select_windows(results, state_->overview, state_->requested);

  // A slice comes with a job, and perhaps with a section, a hold or wait, and two budget levels.
  RunDetail detail(plan, selection.detail, static_cast<std::size_t>(6 * report_slices));
  const std::unique_ptr<TraceWriter> trace = csv_trace(plan, selection.trace, streams.trace_csv);
  std::vector<ChartPanel> panels = chart_panels(results, selection);
  std::vector<Observer*> observers{&detail, trace.get()};
  for (ChartPanel& panel : panels) observers.push_back(&panel);
  replay(plan, *results.run, replay_end(*results.run, selection), observers);

  trace->finish(results);
  std::vector<CaptionedPanel> captioned;
  for (ChartPanel& panel : panels) {
    panel.finish();
    captioned.push_back(
        {&panel, captioned.empty() ? selection.story_caption : selection.close_up_caption});
  }
  streams.gantt_svg << gantt_svg(results, captioned);
  detail.finish();
  streams.report_html << report_html(results, {state_->overview, detail, selection.first_view},
                                     command);
  return selection.trace;
}

}  // namespace vigil
