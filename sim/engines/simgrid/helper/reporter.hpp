#pragma once

#include "scenarios/results/events.hpp"
#include "sim/detection/scans.hpp"
#include "sim/engines/simgrid/protocol.hpp"
#include "sim/statistics/tally.hpp"

namespace vigil::simgrid_engine {

/// Counts the events of a run, and sends Vigil those that it asked for.
class Reporter final : public Observer, public ScanListener {
 public:
  Reporter(const Request& request, Channel& channel)
      : request_(request), channel_(channel), tally_(request.plan) {}

  void on_release(const Release& release) override {
    tally_.on_release(release);
    send_event(Message::release, release);
  }
  void on_slice(const Slice& slice) override {
    tally_.on_slice(slice);
    send_event(Message::slice, slice);
  }
  void on_job_end(const JobEnd& end) override {
    tally_.on_job_end(end);
    send_event(Message::job_end, end);
  }
  void on_budget(const BudgetLevel& level) override { send_event(Message::budget, level); }
  void on_section(const Slice& section) override { send_event(Message::section, section); }
  void on_hold(const ResourceSpan& hold) override { send_event(Message::hold, hold); }
  void on_wait(const ResourceSpan& wait) override { send_event(Message::wait, wait); }
  void on_escalation(Interval escalated) override { send_event(Message::escalation, escalated); }

  void on_look(const Look& look) override {
    if (request_.wants_scans) send_message(Message::look, look);
  }
  void on_scan_end(const ScanEnd& end) override {
    if (request_.wants_scans) send_message(Message::scan_end, end);
  }

  void send_progress(Instant now) {
    send_message(Message::progress, ratio(now.since_start(), request_.horizon));
    channel_.flush();
  }
  /// Fills in the figures of the tasks.
  void send_result(EngineResult result) {
    result.tasks = tally_.tasks();
    send_message(Message::result, result);
    channel_.flush();
  }

 private:
  template <typename Value>
  void send_message(Message kind, const Value& value) {
    send(channel_, kind);
    send(channel_, value);
  }
  template <typename Event>
  void send_event(Message kind, const Event& event) {
    if (request_.wants_events) send_message(kind, event);
  }

  const Request& request_;
  Channel& channel_;
  Tally tally_;
};

}  // namespace vigil::simgrid_engine
