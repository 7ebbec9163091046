#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string_view>
#include <system_error>

#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/engines/simgrid/helper/cpu.hpp"
#include "sim/engines/simgrid/helper/kernel.hpp"
#include "sim/engines/simgrid/helper/reporter.hpp"
#include "sim/engines/simgrid/protocol.hpp"

// SimGrid allows one engine a process, never resets its clock and takes long to load. So this
// process loads it once and forks for each run request.
namespace vigil::simgrid_engine {
namespace {

constexpr int socket_to_vigil = STDIN_FILENO;

/// Ends the process with the work. An exception must not leave an actor, and nothing that SimGrid
/// would tear down outlives the process.
template <typename Work>
[[noreturn]] void exit_after(Work work) {
  try {
    work();
  } catch (const ChannelClosed&) {  // Vigil has no more use for this process.
  } catch (const std::exception& error) {
    fmt::print(stderr, "vigil-simgrid: {}\n", error.what());
    std::_Exit(EXIT_FAILURE);
  }
  std::_Exit(EXIT_SUCCESS);
}

int checked(int result, const char* what) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), what);
  return result;
}

void serve_request(const Request& request, Channel& channel) {
  run_on_simgrid(request.plan, request.horizon, [&](Cpu& cpu) {
    exit_after([&] {
      Reporter reporter{request, channel};
      reporter.send_result(run_kernel(request, cpu, reporter));
    });
  });
  throw std::runtime_error("SimGrid stopped before the horizon");
}

/// Waits for the worker, which holds the other end of `lifeline`, unless Vigil hangs up first.
/// If the worker fails, this process ends in the same way, so that Vigil can say how.
void supervise(pid_t worker, int lifeline) {
  std::array<pollfd, 2> hangups{{{.fd = socket_to_vigil}, {.fd = lifeline}}};
  while (::poll(hangups.data(), hangups.size(), -1) < 0 && errno == EINTR) {
  }
  const bool abandoned = hangups[0].revents != 0;
  if (abandoned) ::kill(worker, SIGKILL);
  int status = 0;
  checked(::waitpid(worker, &status, 0), "cannot wait for a run");
  if (abandoned) throw ChannelClosed{};
  if (WIFSIGNALED(status)) {
    std::signal(WTERMSIG(status), SIG_DFL);
    std::raise(WTERMSIG(status));
  }
  if (status != 0) std::_Exit(EXIT_FAILURE);
}

void serve_one(Channel& channel) {
  const auto request = receive<Request>(channel);
  std::array<int, 2> lifeline{};
  checked(::pipe(lifeline.data()), "cannot open a pipe");
  const pid_t server = ::getpid();
  const pid_t worker = checked(::fork(), "cannot start a run");
  if (worker == 0) {
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (::getppid() != server) std::_Exit(EXIT_FAILURE);
    serve_request(request, channel);
  }
  ::close(lifeline[1]);
  supervise(worker, lifeline[0]);
  ::close(lifeline[0]);
}

void serve() {
  ::dup2(STDERR_FILENO, STDOUT_FILENO);  // Nothing that SimGrid prints may mix with results.
  start_simgrid();
  std::signal(SIGINT, SIG_IGN);   // Vigil handles Ctrl-C, and this process ends with it.
  std::signal(SIGCHLD, SIG_DFL);  // It may be inherited as ignored, which would break waitpid.
  Channel channel{socket_to_vigil};
  channel.write(greeting.data(), greeting.size());
  channel.flush();
  for (;;) serve_one(channel);
}

}  // namespace
}  // namespace vigil::simgrid_engine

int main(int argc, char** argv) {
  using namespace vigil::simgrid_engine;
  const std::string_view flag = argc == 2 ? argv[1] : "";
  if (flag == serve_flag) exit_after(serve);
  const bool asked = flag == "--version" || flag == "--help";
  std::fprintf(asked ? stdout : stderr,
               "vigil-simgrid %s, with SimGrid %s\n"
               "Vigil starts this helper itself. Try: vigil simulate SCENARIO --engine simgrid\n",
               VIGIL_VERSION, simgrid_version());
  return asked ? 0 : 2;
}
