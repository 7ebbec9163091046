#include "sim/engines/simgrid/engine.hpp"

#include <memory>

#include "sim/engines/simgrid/helper_process.hpp"
#include "sim/engines/simgrid/protocol.hpp"
#include "sim/engines/simgrid/speed_scale.hpp"

namespace vigil {
namespace simgrid_engine {
namespace {

template <typename Event>
void relay(Channel& channel, const RunRequest& request, void (Observer::*handler)(Event)) {
  const auto event = receive<std::decay_t<Event>>(channel);
  for (Observer* observer : request.observers) (observer->*handler)(event);
}

EngineResult relay_until_result(Channel& channel, const RunRequest& request) {
  for (;;) {
    switch (receive<Message>(channel)) {
      case Message::release:
        relay(channel, request, &Observer::on_release);
        break;
      case Message::slice:
        relay(channel, request, &Observer::on_slice);
        break;
      case Message::job_end:
        relay(channel, request, &Observer::on_job_end);
        break;
      case Message::budget:
        relay(channel, request, &Observer::on_budget);
        break;
      case Message::section:
        relay(channel, request, &Observer::on_section);
        break;
      case Message::hold:
        relay(channel, request, &Observer::on_hold);
        break;
      case Message::wait:
        relay(channel, request, &Observer::on_wait);
        break;
      case Message::escalation:
        relay(channel, request, &Observer::on_escalation);
        break;
      case Message::look:
        request.scans->on_look(receive<Look>(channel));
        break;
      case Message::scan_end:
        request.scans->on_scan_end(receive<ScanEnd>(channel));
        break;
      case Message::progress:
        if (const auto share = receive<double>(channel); request.progress) request.progress(share);
        break;
      case Message::result:
        return receive<EngineResult>(channel);
    }
  }
}

}  // namespace
}  // namespace simgrid_engine

EngineResult run_simgrid(const Plan& plan, const RunRequest& request) {
  using namespace simgrid_engine;
  check_horizon(plan, request.horizon);
  // If an observer throws, the helper is in mid-run. It is then stopped, not handed back.
  std::unique_ptr<HelperProcess> helper = borrow_helper();
  try {
    Channel& channel = helper->channel();
    send(channel, Request{plan, request.horizon, request.attack_times, !request.observers.empty(),
                          request.scans != nullptr});
    channel.flush();
    EngineResult result = relay_until_result(channel, request);
    hand_back(std::move(helper));
    return result;
  } catch (const ChannelClosed&) {
    helper->report_death();
  }
}

}  // namespace vigil
