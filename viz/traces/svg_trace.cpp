#include "viz/gantt/gantt.hpp"
#include "viz/traces/writers.hpp"

namespace vigil {
namespace {

class SvgTrace final : public TraceWriter {
 public:
  SvgTrace(const Plan& plan, Interval window, std::ostream& out)
      : panel_(plan, window, chart_lanes(plan)), out_(out) {}

  void on_release(const Release& release) override { panel_.on_release(release); }
  void on_slice(const Slice& slice) override { panel_.on_slice(slice); }
  void on_job_end(const JobEnd& end) override { panel_.on_job_end(end); }
  void on_budget(const BudgetLevel& level) override { panel_.on_budget(level); }
  void on_section(const Slice& section) override { panel_.on_section(section); }
  void on_hold(const ResourceSpan& hold) override { panel_.on_hold(hold); }
  void on_wait(const ResourceSpan& wait) override { panel_.on_wait(wait); }

  void finish(const Results& results) override {
    panel_.finish();
    out_ << gantt_svg(results, {{&panel_, "The schedule"}});
  }

 private:
  ChartPanel panel_;
  std::ostream& out_;
};

}  // namespace

std::unique_ptr<TraceWriter> svg_trace(const Plan& plan, Interval window, std::ostream& out) {
  return std::make_unique<SvgTrace>(plan, window, out);
}

}  // namespace vigil
