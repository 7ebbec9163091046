#include <fmt/format.h>

#include "viz/escaping/markup.hpp"
#include "viz/gantt/lanes.hpp"
#include "viz/traces/line_buffer.hpp"
#include "viz/traces/track_trace.hpp"
#include "viz/traces/writers.hpp"

namespace vigil {
namespace {

/// The JSON object form of the Trace Event Format. Groups of tracks are its processes, tracks its
/// threads, and its times are in microseconds.
class PerfettoTrace final : public TrackTrace {
 public:
  PerfettoTrace(const Plan& plan, Interval shown, std::ostream& out)
      : TrackTrace(plan, shown), lines_(out), micros_(plan.tick_ns, 3) {
    lines_.write(R"({"displayTimeUnit":"ns","otherData":{"format":)", std::int64_t{file_format},
                 R"(,"scenario":)", json_string(plan.name), R"(,"tick_ns":)", plan.tick_ns,
                 "},\"traceEvents\":[\n");
    name_group(Group::realtime, "Real-time tasks");
    lines_.write(",\n");
    name_group(Group::security, "Security tasks");
    lines_.write(",\n");
    name_group(Group::attacks, "Attacks");
    tracks_.resize(attack_track(plan.attacks.size()));
    side_threads_.resize(plan.task_count());
    tracks_[server_track()] = add_thread(Group::security, "server mode");
    for (const TaskId task : tasks_by_priority(plan)) add_task_threads(task);
    check_sections_ = add_thread(Group::security, "atomic sections");
    for (std::size_t i = 0; i < plan.attacks.size(); ++i) {
      tracks_[attack_track(i)] = add_thread(Group::attacks, plan.attacks[i].name);
    }
  }

 private:
  enum class Group { realtime = 1, security, attacks };

  struct Thread {
    std::string name;     ///< As JSON.
    std::string opening;  ///< How each of its events starts.
  };

  /// Under a task's own thread, since the events of one thread may not overlap.
  struct SideThreads {
    Thread sections;  ///< Only of a real-time task: checks never interrupt each other's.
    Thread holds;
    Thread waits;
  };

  void name_group(Group group, std::string_view name) {
    lines_.write(fmt::format(
        R"({{"pid":{0},"ph":"M","name":"process_name","args":{{"name":"{1}"}}}},)"
        "\n"
        R"({{"pid":{0},"ph":"M","name":"process_sort_index","args":{{"sort_index":{0}}}}})",
        static_cast<int>(group), name));
  }

  /// Threads are numbered in the order shown, clear of the processes' own numbers.
  Thread add_thread(Group group, std::string_view name) {
    const std::int64_t thread = ++last_thread_;
    Thread added{json_string(name),
                 fmt::format(",\n{{\"pid\":{},\"tid\":{},", static_cast<int>(group), thread)};
    lines_.write(added.opening, R"("ph":"M","name":"thread_name","args":{"name":)", added.name,
                 "}}");
    lines_.write(added.opening, R"("ph":"M","name":"thread_sort_index","args":{"sort_index":)",
                 thread, "}}");
    return added;
  }

  void add_task_threads(TaskId id) {
    const PlannedTask& task = plan().task(id);
    const Group group = plan().is_check(id) ? Group::security : Group::realtime;
    tracks_[id] = add_thread(group, task.name);
    SideThreads& side = side_threads_[id];
    if (task.atomic && group == Group::realtime)
      side.sections = add_thread(group, task.name + ": atomic sections");
    if (!task.critical_sections.empty()) side.holds = add_thread(group, task.name + ": holds");
    // A ceiling keeps out tasks that lock nothing, too.
    if (!plan().resources.empty()) side.waits = add_thread(group, task.name + ": waits");
  }

  void write_job_stretch(const Thread& thread, std::string_view category, const Slice& slice) {
    lines_.write(thread.opening, R"("ph":"X","cat":")", category, R"(","name":)",
                 tracks_[slice.task].name, R"(,"ts":)", micros_(slice.start), R"(,"dur":)",
                 micros_(slice.end - slice.start), R"(,"args":{"job":)", slice.job, "}}");
  }

  void write_slice(const Slice& slice) override {
    write_job_stretch(tracks_[slice.task], "slice", slice);
  }

  void write_section(const Slice& section) override {
    const bool of_check = plan().is_check(section.task);
    write_job_stretch(of_check ? check_sections_ : side_threads_[section.task].sections, "section",
                      section);
  }

  void write_use(ResourceUse use, const ResourceSpan& span) override {
    const SideThreads& side = side_threads_[span.task];
    const PlannedResource& resource = plan().resources[span.resource];
    lines_.write((use == ResourceUse::hold ? side.holds : side.waits).opening,
                 R"("ph":"X","cat":")", keyword_of(use), R"(","name":)",
                 json_string(use_phrase(use, resource)), R"(,"ts":)", micros_(span.start),
                 R"(,"dur":)", micros_(span.end - span.start), R"(,"args":{"job":)", span.job,
                 R"(,"resource":)", json_string(resource.name), "}}");
  }

  void write_job_event(JobEvent event, TaskId task, std::int64_t job, Instant at) override {
    lines_.write(tracks_[task].opening, R"("ph":"i","s":"t","cat":"job","name":")",
                 event_name(event), R"(","ts":)", micros_(at), R"(,"args":{"job":)", job, "}}");
  }

  void write_budget(Instant at, Duration left) override {
    lines_.write(tracks_[server_track()].opening, R"("ph":"C","name":"budget","ts":)", micros_(at),
                 R"(,"args":{"us":)", micros_(left), "}}");
  }

  void write_stretch(Track track, std::string_view name, Interval stretch) override {
    lines_.write(tracks_[track].opening, R"("ph":"X","cat":"state","name":")", name, R"(","ts":)",
                 micros_(stretch.start), R"(,"dur":)", micros_(stretch.length()), "}");
  }

  void write_attack_event(std::size_t attack, std::string_view what, Instant at) override {
    lines_.write(tracks_[attack_track(attack)].opening, R"("ph":"i","s":"g","cat":")", what,
                 R"(","name":)",
                 json_string(fmt::format("{}: {}", what, plan().attacks[attack].name)), R"(,"ts":)",
                 micros_(at), "}");
  }

  void write_ending() override {
    lines_.write("\n]}\n");
    lines_.flush();
  }

  LineBuffer lines_;
  DecimalClock micros_;
  std::vector<Thread> tracks_;
  std::vector<SideThreads> side_threads_;  ///< By TaskId.
  Thread check_sections_;
  std::int64_t last_thread_ = 9;
};

}  // namespace

std::unique_ptr<TraceWriter> perfetto_trace(const Plan& plan, Interval window, std::ostream& out) {
  return std::make_unique<PerfettoTrace>(plan, window, out);
}

}  // namespace vigil
