#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "scenarios/base/progress.hpp"
#include "tools/cli/command.hpp"
#include "viz/json/result_json.hpp"
#include "viz/text/table.hpp"

namespace vigil {

/// Results go to stdout. These throw InputError if it cannot be written.
void print_summary(const Summary& summary);
void print_json(const Json& json);

/// A line on stderr.
void print_note(std::string_view note);

Option json_option(bool& json);
Option jobs_option(std::optional<std::int64_t>& jobs);
/// The threads that `--jobs` asks for, as `in_parallel` takes them.
unsigned thread_count(std::optional<std::int64_t> jobs);

/// A bar on stderr, shown only on a terminal and only once the work proves long.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// Not for several threads at once, and not to outlive the bar.
  [[nodiscard]] Progress callback();

 private:
  void draw(double share_done);

  std::string label_;
  std::chrono::steady_clock::time_point next_draw_;
  bool drawn_ = false;
};

}  // namespace vigil
