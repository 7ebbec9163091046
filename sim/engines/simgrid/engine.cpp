#include "sim/engines/simgrid/engine.hpp"

#include <memory>

#include "sim/engines/simgrid/helper_process.hpp"
#include "sim/engines/simgrid/protocol.hpp"
#include "sim/engines/simgrid/speed_scale.hpp"

namespace vigil {
namespace simgrid_engine {
namespace {

template <typename Event>
void relay(Channel& channel, const RunRequest& pass, void (Observer::*handler)(Event)) {
  const auto event = receive<std::decay_t<Event>>(channel);
  for (Observer* observer : pass.observers) (observer->*handler)(event);
}

EngineResult relay_until_result(Channel& channel, const RunRequest& pass) {
  for (;;) {
    switch (receive<Message>(channel)) {
      case Message::release:
        relay(channel, pass, &Observer::on_release);
        break;
      case Message::slice:
        relay(channel, pass, &Observer::on_slice);
        break;
      case Message::job_end:
        relay(channel, pass, &Observer::on_job_end);
        break;
      case Message::budget:
        relay(channel, pass, &Observer::on_budget);
        break;
      case Message::section:
        relay(channel, pass, &Observer::on_section);
        break;
      case Message::escalation:
        relay(channel, pass, &Observer::on_escalation);
        break;
      case Message::look:
        pass.scans->on_look(receive<Look>(channel));
        break;
      case Message::scan_end:
        pass.scans->on_scan_end(receive<ScanEnd>(channel));
        break;
      case Message::progress:
        if (const auto share = receive<double>(channel); pass.progress) pass.progress(share);
        break;
      case Message::result:
        return receive<EngineResult>(channel);
    }
  }
}

}  // namespace
}  // namespace simgrid_engine

EngineResult simgrid_pass(const Scenario& plan, const RunRequest& pass) {
  using namespace simgrid_engine;
  check_horizon(plan, pass.horizon);
  // If an observer throws, the helper is in mid-pass. It is then stopped, not handed back.
  std::unique_ptr<HelperProcess> helper = borrow_helper();
  try {
    Channel& channel = helper->channel();
    send(channel, Request{plan, pass.horizon, pass.attack_times, !pass.observers.empty(),
                          pass.scans != nullptr});
    channel.flush();
    EngineResult result = relay_until_result(channel, pass);
    hand_back(std::move(helper));
    return result;
  } catch (const ChannelClosed&) {
    helper->report_death();
  }
}

}  // namespace vigil
