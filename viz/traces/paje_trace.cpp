#include <fmt/format.h>
#include <fmt/ranges.h>

#include "viz/escaping/markup.hpp"
#include "viz/gantt/lanes.hpp"
#include "viz/traces/line_buffer.hpp"
#include "viz/traces/track_trace.hpp"
#include "viz/traces/writers.hpp"

namespace vigil {
namespace {

/// Each line of a trace starts with the number of one of these definitions.
std::string paje_definitions() {
  const std::vector<std::vector<std::string_view>> events{
      {"DefineContainerType 0", "Alias string", "Type string", "Name string"},
      {"DefineStateType 1", "Alias string", "Type string", "Name string"},
      {"DefineEventType 2", "Alias string", "Type string", "Name string"},
      {"DefineVariableType 3", "Alias string", "Type string", "Name string", "Color color"},
      {"DefineEntityValue 4", "Alias string", "Type string", "Name string", "Color color"},
      {"CreateContainer 5", "Time date", "Alias string", "Type string", "Container string",
       "Name string"},
      {"DestroyContainer 6", "Time date", "Type string", "Name string"},
      {"PushState 7", "Time date", "Container string", "Type string", "Value string", "Job string"},
      {"PopState 8", "Time date", "Container string", "Type string"},
      {"NewEvent 9", "Time date", "Container string", "Type string", "Value string", "Job string"},
      {"SetVariable 10", "Time date", "Container string", "Type string", "Value double"},
      {"PushState 11", "Time date", "Container string", "Type string", "Value string"},
      {"NewEvent 12", "Time date", "Container string", "Type string", "Value string"}};
  std::string text;
  for (const auto& event : events) {
    text += fmt::format("%EventDef Paje{}\n%EndEventDef\n", fmt::join(event, "\n% "));
  }
  return text;
}

constexpr std::string_view paje_types = R"(0 T 0 Task
0 V 0 Server
0 A 0 Attack
1 S T Slice
1 N T Section
1 M V Mode
1 U A Exposure
2 release T Release
2 miss T Miss
2 abort T Abort
2 shed T Shed
2 E A Incident
3 B V Budget "0 0.62 0.45"
4 r S real-time "0 0.45 0.7"
4 s S security "0 0.62 0.45"
4 atomic N atomic "0.11 0.13 0.16"
4 escalation M escalation "0.9 0.62 0"
4 unseen U unseen "0.66 0.26 0.5"
)";

/// Paje has no escapes, and ViTE misreads a double quote even in a bare word. So it becomes a
/// full-width one.
std::string paje_string(std::string_view name) {
  std::string quoted = "\"";
  for (const char c : printable(name)) quoted += c == '"' ? std::string("＂") : std::string(1, c);
  return quoted + '"';
}

/// The state types `Hold` and `Wait`, each with a value for every resource. A type's alias is the
/// use's keyword, and a value's is that keyword and the ResourceId.
std::string paje_resource_types(const Plan& plan) {
  if (plan.resources.empty()) return {};
  std::string text = "1 hold T Hold\n1 wait T Wait\n";
  for (ResourceId id = 0; id < plan.resources.size(); ++id) {
    for (const ResourceUse use : {ResourceUse::hold, ResourceUse::wait}) {
      text += fmt::format("4 {0}{1} {0} {2} \"{3}\"\n", keyword_of(use), id,
                          paje_string(use_phrase(use, plan.resources[id])),
                          use == ResourceUse::hold ? "0.11 0.13 0.16" : "0.79 0.31 0");
    }
  }
  return text;
}

/// Times are in seconds. The events of one type in one container are in order of time, which is
/// what a reader needs; an order across them would take memory that grows with the run.
class PajeTrace final : public TrackTrace {
 public:
  PajeTrace(const Plan& plan, Interval shown, std::ostream& out)
      : TrackTrace(plan, shown), lines_(out), seconds_(plan.tick_ns, 9) {
    // No comment leads the file, as ViTE takes one for a faulty event.
    lines_.write(paje_definitions(), paje_types, paje_resource_types(plan));
    for (Track track = 0; track < attack_track(plan.attacks.size()); ++track) {
      aliases_.push_back(fmt::format(" c{} ", track));
    }
    for (const TaskId task : tasks_by_priority(plan)) create(task, plan.task(task).name);
    create(server_track(), "server");
    for (std::size_t i = 0; i < plan.attacks.size(); ++i)
      create(attack_track(i), plan.attacks[i].name);
  }

 private:
  [[nodiscard]] std::string_view type_of(Track track) const {
    return track < server_track() ? "T" : track == server_track() ? "V" : "A";
  }

  void create(Track track, std::string_view name) {
    lines_.write("5 ", seconds_(window().start), aliases_[track], type_of(track), " 0 ",
                 paje_string(name), "\n");
  }

  void write_job_state(const Slice& slice, std::string_view type, std::string_view value) {
    const std::string& alias = aliases_[slice.task];
    lines_.write("7 ", seconds_(slice.start), alias, type, value, slice.job, "\n8 ",
                 seconds_(slice.end), alias, type, "\n");
  }

  void write_slice(const Slice& slice) override {
    write_job_state(slice, "S", plan().is_check(slice.task) ? " s " : " r ");
  }

  void write_section(const Slice& section) override { write_job_state(section, "N", " atomic "); }

  void write_use(ResourceUse use, const ResourceSpan& span) override {
    write_job_state({span.start, span.end, span.task, span.job}, keyword_of(use),
                    fmt::format(" {}{} ", keyword_of(use), span.resource));
  }

  void write_job_event(JobEvent event, TaskId task, std::int64_t job, Instant at) override {
    lines_.write("9 ", seconds_(at), aliases_[task], event_name(event), " ", event_name(event), " ",
                 job, "\n");
  }

  void write_budget(Instant at, Duration left) override {
    lines_.write("10 ", seconds_(at), aliases_[server_track()], "B ", seconds_(left), "\n");
  }

  void write_stretch(Track track, std::string_view name, Interval stretch) override {
    const std::string_view type = track == server_track() ? "M" : "U";
    lines_.write("11 ", seconds_(stretch.start), aliases_[track], type, " ", name, "\n8 ",
                 seconds_(stretch.end), aliases_[track], type, "\n");
  }

  void write_attack_event(std::size_t attack, std::string_view what, Instant at) override {
    lines_.write("12 ", seconds_(at), aliases_[attack_track(attack)], "E ", what, "\n");
  }

  void write_ending() override {
    for (Track track = 0; track < aliases_.size(); ++track) {
      lines_.write("6 ", seconds_(window().end), " ", type_of(track), " c",
                   static_cast<std::int64_t>(track), "\n");
    }
    lines_.flush();
  }

  LineBuffer lines_;
  DecimalClock seconds_;
  std::vector<std::string> aliases_;  ///< By track, each between blanks.
};

}  // namespace

std::unique_ptr<TraceWriter> paje_trace(const Plan& plan, Interval window, std::ostream& out) {
  return std::make_unique<PajeTrace>(plan, window, out);
}

}  // namespace vigil
