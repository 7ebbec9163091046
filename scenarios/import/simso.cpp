#include "scenarios/import/simso.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <pugixml.hpp>

#include "scenarios/document/fields.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/validation/validate_scenario.hpp"

namespace vigil {
namespace {

class SimsoImport {
 public:
  explicit SimsoImport(const Source& source) : source_(source), buffer_(source.text()) {
    // Parsing in place keeps each attribute at its offset in the file.
    const pugi::xml_parse_result result = xml_.load_buffer_inplace(
        buffer_.data(), buffer_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result) {
      source.place(static_cast<std::size_t>(result.offset))
          .fail(fmt::format("this is not valid XML ({}); mend it, or save it again from SimSo",
                            ascii_lower(result.description())));
    }
  }

  Node run(std::vector<std::string>& notes) {
    const pugi::xml_node simulation = xml_.document_element();
    if (std::string_view(simulation.name()) != "simulation") {
      fail(simulation,
           fmt::format("this XML is not a SimSo file, which starts with <simulation>; {}",
                       formats_read));
    }
    only_child(xml_, "simulation");
    expect(simulation, {"duration", "cycles_per_ms", "etm", "use_wcet"},
           {"sched", "caches", "processors", "tasks"});
    check_execution_model(simulation);
    Node root = Node::empty(Node::Kind::map, place(simulation));
    // First, since no other scheduler would mend a file with several processors.
    read_processor(only_child(simulation, "processors"), root);
    const pugi::xml_node sched = only_child(simulation, "sched");
    const bool numbered =
        root.put("priority_order", priority_order(sched)).text == "high-number-first";
    root.put("ties", Node::scalar("fifo", place(sched)));  // SimSo never preempts on a tie.
    root.put("realtime_tasks", task_list(only_child(simulation, "tasks"), numbered));
    if (const pugi::xml_attribute duration = simulation.attribute("duration")) {
      root.put("simulation", Node::empty(Node::Kind::map, place(duration)))
          .put("horizon", horizon(duration, simulation.attribute("cycles_per_ms")));
    }
    if (!ignored_.empty()) {
      notes.push_back(fmt::format("{}: ignored the attribute{} {}", source_.name(),
                                  ignored_.size() > 1 ? "s" : "",
                                  listed({ignored_.begin(), ignored_.end()}, "and")));
    }
    return root;
  }

 private:
  template <typename Item>
  [[nodiscard]] Place place(const Item& item) const {
    return source_.place(
        *item.name() == '\0' ? 0 : static_cast<std::size_t>(item.name() - buffer_.data()));
  }
  template <typename Item>
  [[noreturn]] void fail(const Item& item, std::string_view message) const {
    place(item).fail(message);
  }
  template <typename Parser>
  auto parse(pugi::xml_attribute attribute, Parser parser) const {
    try {
      return parser(attribute.value());
    } catch (const InputError& error) {
      fail(attribute, fmt::format("{}: {}", attribute.name(), error.what()));
    }
  }
  static std::string word(pugi::xml_attribute attribute, const char* usual = "") {
    return ascii_lower(trimmed(attribute.as_string(usual)));
  }

  pugi::xml_node only_child(pugi::xml_node parent, const char* name) const {
    const pugi::xml_node child = parent.child(name);
    if (!child) fail(parent, fmt::format("<{}> has no <{}>; add one", parent.name(), name));
    if (const pugi::xml_node second = child.next_sibling(name)) {
      fail(second, fmt::format("this is a second <{}>; keep one", name));
    }
    return child;
  }

  /// Refuses other children, repeated attributes, and any of `overheads` that is not 0.
  void expect(pugi::xml_node element, const Keys& attributes, const Keys& children = {},
              const Keys& overheads = {}) {
    const auto among = [](const Keys& keys, std::string_view key) {
      return std::find(keys.begin(), keys.end(), key) != keys.end();
    };
    std::set<std::string_view> seen;
    for (const pugi::xml_attribute attribute : element.attributes()) {
      const std::string_view name = attribute.name();
      if (!seen.insert(name).second)
        fail(attribute, fmt::format("{} is given twice; keep one", in_quotes(name)));
      if (among(overheads, name)) {
        if (word(attribute).empty() || parse(attribute, parse_quantity).is_zero()) continue;
        fail(attribute,
             fmt::format("Vigil does not read SimSo's overheads, and {} is {}; set it to 0, and "
                         "add the cost to each WCET or state it with --set context_switch=TIME",
                         name, in_quotes(attribute.value())));
      }
      if (!among(attributes, name)) ignored_.insert(in_quotes(name));
    }
    for (const pugi::xml_node child : element.children()) {
      if (child.type() != pugi::node_element || among(children, child.name())) continue;
      fail(child, fmt::format("Vigil does not model the element {} in <{}>; remove it",
                              in_quotes(child.name()), element.name()));
    }
  }

  void check_execution_model(pugi::xml_node simulation) {
    const pugi::xml_attribute model = simulation.attribute("etm");
    if (word(model, "wcet") != "wcet") {
      fail(model,
           fmt::format("Vigil does not model the execution times of etm={}; use etm=\"wcet\"",
                       in_quotes(model.value())));
    }
    if (const pugi::xml_attribute old = simulation.attribute("use_wcet");
        old && !parse(old, parse_boolean)) {
      fail(old, "Vigil does not model caches, which use_wcet turns on; set it to yes");
    }
    for (const pugi::xml_node caches : simulation.children("caches")) {
      if (const pugi::xml_node cache = caches.child("cache")) {
        fail(cache, "Vigil does not model caches; remove them, and add their cost to each WCET");
      }
      expect(caches, {"memory_access_time"});
    }
  }

  Node priority_order(pugi::xml_node sched) {
    expect(sched, {"class", "className"}, {"field"},
           {"overhead", "overhead_activate", "overhead_terminate"});
    // "simso.schedulers.RM", or in older files a path such as "../schedulers/RM.py".
    const pugi::xml_attribute named = word(sched.attribute("class")).empty()
                                          ? sched.attribute("className")
                                          : sched.attribute("class");
    std::vector<std::string> parts = split_trimmed(named.value(), "./\\");
    if (!parts.empty() && parts.back() == "py") parts.pop_back();
    const std::string scheduler = parts.empty() ? "" : parts.back();
    const std::string lower = ascii_lower(scheduler);
    if (lower == "rm" || lower == "rm_mono" || lower == "p_rm") {
      return Node::scalar("rate-monotonic", place(named));
    }
    if (lower == "fp") return Node::scalar("high-number-first", place(named));
    fail(sched,
         fmt::format("Vigil does not read the scheduler {} from a SimSo file; use RM, RM_mono, "
                     "P_RM or FP, and for EDF add --priority-order earliest-deadline-first",
                     in_quotes(scheduler)));
  }

  void read_processor(pugi::xml_node processors, Node& root) {
    expect(processors, {}, {"processor", "field"});
    if (const pugi::xml_node second = processors.child("processor").next_sibling("processor")) {
      std::vector<std::string> names;
      for (const pugi::xml_node each : processors.children("processor")) {
        const std::string_view name = each.attribute("name").value();
        names.push_back(name.empty() ? fmt::format("number {}", names.size() + 1)
                                     : in_quotes(name));
      }
      fail(second, fmt::format("Vigil models one processor, and this file has several processors "
                               "({}); make a file for each, with its own tasks",
                               listed({names.begin(), names.end()}, "and")));
    }
    const pugi::xml_node processor = only_child(processors, "processor");
    expect(processor, {"id", "name", "speed"}, {}, {"cl_overhead", "cs_overhead"});
    const pugi::xml_attribute speed = processor.attribute("speed");
    if (!speed || parse(speed, parse_share) == Decimal{1}) return;
    root.put("processor", Node::empty(Node::Kind::map, place(speed)))
        .put("speed", Node::scalar(speed.value(), place(speed)));
  }

  [[nodiscard]] Node horizon(pugi::xml_attribute duration,
                             pugi::xml_attribute cycles_per_ms) const {
    constexpr Wide ns_per_ms = 1'000'000;
    const Wide rate = cycles_per_ms ? parse(cycles_per_ms, parse_unsigned) : 1'000'000;
    if (rate == 0) fail(cycles_per_ms, "cycles_per_ms is 0; give a positive number");
    const Wide nanoseconds = (parse(duration, parse_unsigned) * ns_per_ms + rate - 1) / rate;
    return Node::scalar(fmt::format("{} ns", nanoseconds), place(duration));
  }

  [[nodiscard]] Node milliseconds(std::string_view text, pugi::xml_attribute attribute) const {
    text = trimmed(text);
    const bool bare = !text.empty() && (is_ascii_digit(text.back()) || text.back() == '.');
    return Node::scalar(fmt::format("{}{}", text, bare ? " ms" : ""), place(attribute));
  }

  Node release_list(pugi::xml_node element) {
    const pugi::xml_attribute dates = element.attribute("list_activation_dates");
    const std::string_view text = dates.value();
    releases_ += std::count(text.begin(), text.end(), ',');
    if (releases_ > max_values) fail(dates, "this is past the limit of 500,000 values; shorten it");
    std::vector<std::pair<double, std::string>> sorted;  // As SimSo sorts them.
    for (const std::string& date : split_trimmed(text, ",")) {
      sorted.emplace_back(parse(dates, [&](const char*) { return parse_real(date); }), date);
    }
    std::sort(sorted.begin(), sorted.end());
    Node list = Node::empty(Node::Kind::list, place(element));
    for (const auto& [order, date] : sorted) list.children.push_back(milliseconds(date, dates));
    return list;
  }

  [[nodiscard]] bool is_sporadic(pugi::xml_node element) const {
    if (const pugi::xml_attribute next = element.attribute("followed_by"); !word(next).empty()) {
      fail(next, "Vigil does not model followed_by, a task released by another's end; remove it");
    }
    const bool periodic = word(element.attribute("periodic")) != "no";
    const std::string type =
        word(element.attribute("task_type"), periodic ? "periodic" : "aperiodic");
    if (type != "periodic" && type != "sporadic") {
      fail(element, fmt::format("Vigil does not model the task_type {}; use Periodic or Sporadic",
                                in_quotes(element.attribute("task_type").as_string("APeriodic"))));
    }
    return type == "sporadic";
  }

  Node task(pugi::xml_node element, bool numbered) {
    Keys known{"name", "id", "task_type", "periodic", "WCET", "period", "deadline",
               "activationDate", "list_activation_dates", "abort_on_miss", "followed_by",
               // Only the execution-time models that were refused above use these.
               "ACET", "et_stddev", "base_cpi", "instructions", "mix", "stack"};
    if (numbered) known.emplace_back("priority");
    expect(element, known, {}, {"preemption_cost"});
    Node map = Node::empty(Node::Kind::map, place(element));
    const auto copy_time = [&](const char* name, std::string_view key) {
      const pugi::xml_attribute time = element.attribute(name);
      if (!word(time).empty()) map.put(key, milliseconds(time.value(), time));
    };
    const std::string name = on_one_line(element.attribute("name").value());
    map.put("name",
            Node::scalar(name.empty() ? "task" + word(element.attribute("id")) : name, map.place));
    copy_time("WCET", "wcet");
    copy_time("period", "period");
    copy_time("deadline", "deadline");
    if (is_sporadic(element)) {
      map.put("releases", release_list(element));
    } else {
      copy_time("activationDate", "offset");
    }
    if (const pugi::xml_attribute priority = element.attribute("priority"); numbered && priority) {
      map.put("priority", Node::scalar(priority.value(), place(priority)));
    }
    const pugi::xml_attribute abort = element.attribute("abort_on_miss");
    if (!abort || parse(abort, parse_boolean)) map.put("on_miss", Node::scalar("abort", map.place));
    return map;
  }

  Node task_list(pugi::xml_node tasks, bool numbered) {
    expect(tasks, {}, {"task", "field"});
    Node list = Node::empty(Node::Kind::list, place(tasks));
    for (const pugi::xml_node element : tasks.children("task")) {
      if (list.children.size() == max_tasks)
        fail(element, "this is past the limit of 10,000 tasks; remove some");
      list.children.push_back(task(element, numbered));
    }
    if (list.children.empty()) fail(tasks, "there is no <task>; add one");
    return list;
  }

  const Source& source_;
  std::string buffer_;
  pugi::xml_document xml_;
  std::set<std::string> ignored_;
  std::size_t releases_ = 0;
};

}  // namespace

Node simso_document(const Source& source, std::vector<std::string>& notes) {
  return SimsoImport(source).run(notes);
}

}  // namespace vigil
