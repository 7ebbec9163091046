#include "viz/escaping/csv.hpp"
#include "viz/gantt/bins.hpp"
#include "viz/traces/line_buffer.hpp"
#include "viz/traces/writers.hpp"

namespace vigil {
namespace {

class CsvTrace final : public TraceWriter {
 public:
  CsvTrace(const Plan& plan, Interval window, std::ostream& out) : window_(window), lines_(out) {
    for (TaskId task = 0; task < plan.task_count(); ++task) {
      name_cells_.push_back(',' + csv_cell(plan.task(task).name) + ',');
    }
    lines_.write("start,end,task,job\n");
  }

  void on_slice(const Slice& slice) override {
    const Interval shown = clipped({slice.start, slice.end}, window_);
    if (is_empty(shown)) return;
    lines_.write(shown.start.ticks(), ",", shown.end.ticks(), name_cells_[slice.task], slice.job,
                 "\n");
  }

  void finish(const Results& /*results*/) override { lines_.flush(); }

 private:
  Interval window_;
  LineBuffer lines_;
  std::vector<std::string> name_cells_;
};

}  // namespace

std::unique_ptr<TraceWriter> csv_trace(const Plan& plan, Interval window, std::ostream& out) {
  return std::make_unique<CsvTrace>(plan, window, out);
}

}  // namespace vigil
