#include "viz/escaping/csv.hpp"
#include "viz/gantt/bins.hpp"
#include "viz/gantt/resource_use.hpp"
#include "viz/traces/line_buffer.hpp"
#include "viz/traces/writers.hpp"

namespace vigil {
namespace {

/// Only a plan with resources has the columns `kind` and `resource`.
class CsvTrace final : public TraceWriter {
 public:
  CsvTrace(const Plan& plan, Interval window, std::ostream& out)
      : window_(window), lines_(out), slice_ending_(plan.resources.empty() ? "\n" : ",slice,\n") {
    for (TaskId task = 0; task < plan.task_count(); ++task) {
      name_cells_.push_back(',' + csv_cell(plan.task(task).name) + ',');
    }
    for (const PlannedResource& resource : plan.resources)
      resource_cells_.push_back(csv_cell(resource.name));
    lines_.write("start,end,task,job", plan.resources.empty() ? "\n" : ",kind,resource\n");
  }

  void on_slice(const Slice& slice) override {
    const Interval shown = clipped({slice.start, slice.end}, window_);
    if (is_empty(shown)) return;
    lines_.write(shown.start.ticks(), ",", shown.end.ticks(), name_cells_[slice.task], slice.job,
                 slice_ending_);
  }

  void on_hold(const ResourceSpan& hold) override { write_use(ResourceUse::hold, hold); }
  void on_wait(const ResourceSpan& wait) override { write_use(ResourceUse::wait, wait); }

  void finish(const Results& /*results*/) override { lines_.flush(); }

 private:
  void write_use(ResourceUse use, const ResourceSpan& span) {
    const Interval shown = clipped({span.start, span.end}, window_);
    if (is_empty(shown)) return;
    lines_.write(shown.start.ticks(), ",", shown.end.ticks(), name_cells_[span.task], span.job, ",",
                 keyword_of(use), ",", resource_cells_[span.resource], "\n");
  }

  Interval window_;
  LineBuffer lines_;
  std::string_view slice_ending_;
  std::vector<std::string> name_cells_;
  std::vector<std::string> resource_cells_;
};

}  // namespace

std::unique_ptr<TraceWriter> csv_trace(const Plan& plan, Interval window, std::ostream& out) {
  return std::make_unique<CsvTrace>(plan, window, out);
}

}  // namespace vigil
