#include "tools/cli/console.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include <fmt/format.h>
#include <unistd.h>

#include "scenarios/base/errors.hpp"
#include "tools/workflows/output/output_file.hpp"
#include "viz/escaping/terminal.hpp"
#include "viz/text/terminal.hpp"

namespace vigil {
namespace {

bool is_terminal(int descriptor) {
  const char* term = std::getenv("TERM");
  return isatty(descriptor) != 0 && (term == nullptr || std::strcmp(term, "dumb") != 0);
}

bool wants_colour() {
  const char* no_colour = std::getenv("NO_COLOR");
  return is_terminal(STDOUT_FILENO) && (no_colour == nullptr || *no_colour == '\0');
}

}  // namespace

void print_summary(const Summary& summary) { write_stdout(terminal_text(summary, wants_colour())); }

void print_json(const Json& json) { write_stdout(json_text(json)); }

void print_note(std::string_view note) {
  std::fprintf(stderr, "%s\n", terminal_safe(note).c_str());
}

Option json_option(bool& json) {
  return {"--json", "", "Print one JSON object in place of the tables", &json};
}

Option jobs_option(std::optional<std::int64_t>& jobs) {
  return {"-j,--jobs", "N", "Threads to use; results do not depend on it (default: all cores)",
          &jobs};
}

unsigned thread_count(std::optional<std::int64_t> jobs) {
  constexpr std::int64_t most = 1024;
  if (jobs && (*jobs < 1 || *jobs > most)) {
    throw InputError{
        fmt::format("--jobs: {} is not a number of threads; give 1 to {}", *jobs, most)};
  }
  return static_cast<unsigned>(jobs.value_or(0));
}

ProgressBar::ProgressBar(std::string label)
    : label_(std::move(label)),
      next_draw_(std::chrono::steady_clock::now() + std::chrono::milliseconds{400}) {}

ProgressBar::~ProgressBar() {
  if (drawn_) std::fputs("\r\x1b[K", stderr);
}

Progress ProgressBar::callback() {
  if (!is_terminal(STDERR_FILENO)) return {};
  return [this](double share_done) { draw(share_done); };
}

void ProgressBar::draw(double share_done) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + std::chrono::milliseconds{100};
  drawn_ = true;
  constexpr int width = 30;
  const double share = std::clamp(share_done, 0.0, 1.0);
  const std::string filled(static_cast<std::size_t>(share * width), '#');
  std::fprintf(stderr, "\r%s [%-*s] %3.0f%%", label_.c_str(), width, filled.c_str(), 100 * share);
}

}  // namespace vigil
