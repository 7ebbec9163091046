#include <algorithm>
#include <tuple>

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
    if (!queued_.empty()) write_uses_until(shown.end - 1_ticks);
    lines_.write(shown.start.ticks(), ",", shown.end.ticks(), name_cells_[slice.task], slice.job,
                 slice_ending_);
  }

  void on_hold(const ResourceSpan& hold) override { queue_use(ResourceUse::hold, hold); }
  void on_wait(const ResourceSpan& wait) override { queue_use(ResourceUse::wait, wait); }

  void finish(const Results& /*results*/) override {
    write_uses_until(window_.end);
    lines_.flush();
  }

 private:
  struct UseRow {
    ResourceUse use;
    ResourceSpan span;
  };

  /// Keeps memory flat, at the cost of the order, should a single slice outlast this many.
  static constexpr std::size_t most_queued_uses = 100'000;

  /// The engines interleave the kinds of events differently, yet must give the same file. So a hold
  /// or a wait is queued until a slice has ended after it.
  void queue_use(ResourceUse use, const ResourceSpan& span) {
    const Interval shown = clipped({span.start, span.end}, window_);
    if (is_empty(shown)) return;
    queued_.push_back({use, {shown.start, shown.end, span.task, span.job, span.resource}});
    if (queued_.size() == most_queued_uses) write_uses_until(window_.end);
  }

  void write_uses_until(Instant last_end) {
    std::ranges::sort(queued_, {}, [](const UseRow& row) {
      return std::tuple{row.span.end, row.use, row.span.task};
    });
    auto row = queued_.begin();
    for (; row != queued_.end() && row->span.end <= last_end; ++row) {
      const ResourceSpan& span = row->span;
      lines_.write(span.start.ticks(), ",", span.end.ticks(), name_cells_[span.task], span.job, ",",
                   keyword_of(row->use), ",", resource_cells_[span.resource], "\n");
    }
    queued_.erase(queued_.begin(), row);
  }

  Interval window_;
  LineBuffer lines_;
  std::string_view slice_ending_;
  std::vector<std::string> name_cells_;
  std::vector<std::string> resource_cells_;
  std::vector<UseRow> queued_;
};

}  // namespace

std::unique_ptr<TraceWriter> csv_trace(const Plan& plan, Interval window, std::ostream& out) {
  return std::make_unique<CsvTrace>(plan, window, out);
}

}  // namespace vigil
