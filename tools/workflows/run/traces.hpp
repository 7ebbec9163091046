#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <ostream>
#include <string>

#include "scenarios/results/results.hpp"
#include "viz/traces/trace_writer.hpp"

namespace vigil {

enum class TraceFormat { csv, perfetto, paje, svg };

/// By the file's ending. Throws an InputError that lists the endings.
TraceFormat trace_format(const std::filesystem::path& file);

/// `--from` and `--to`.
struct WindowRequest {
  std::optional<Instant> from;
  std::optional<Instant> to;
};

/// From 0 and up to the horizon unless asked otherwise. Throws InputError if no tick of the run is
/// in it.
Interval traced_window(const Plan& plan, const WindowRequest& request);

/// For `simulate --trace`: pass it to the run as an observer, then finish it.
std::unique_ptr<TraceWriter> make_trace_writer(TraceFormat format, const Plan& plan,
                                               const WindowRequest& request, std::ostream& out);

/// What to do about a trace of so many bytes, if it is too large for its viewer.
std::optional<std::string> trace_size_warning(TraceFormat format, const Plan& plan,
                                              const WindowRequest& request, std::int64_t bytes);

struct RunStreams {
  std::ostream& trace_csv;
  std::ostream& gantt_svg;
  std::ostream& report_html;
};

/// For `run -o`: pass `observer()` to the run, then call `write`.
class RunPictures {
 public:
  /// Throws as `traced_window` does. The plan must outlive this.
  RunPictures(const Plan& plan, const WindowRequest& request);
  ~RunPictures();

  [[nodiscard]] Observer* observer();

  /// `results` holds the bounds and the run. Returns the window of the trace: the one asked for,
  /// else the whole of a small run, else a stretch around its most telling event. The chart shows a
  /// window that was asked for; otherwise it frames the attacks and misses itself.
  Interval write(const Results& results, const std::string& command, const RunStreams& streams);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace vigil
