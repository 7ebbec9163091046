#include "sim/engines/simgrid/helper_process.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <mutex>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "scenarios/base/errors.hpp"
#include "sim/engines/simgrid/helper_path.hpp"
#include "sim/engines/simgrid/protocol.hpp"

namespace vigil::simgrid_engine {
namespace {

[[noreturn]] void fail_to_start(const std::filesystem::path& program, int error) {
  throw InputError(fmt::format("cannot start the SimGrid helper {}: {}", program.string(),
                               std::generic_category().message(error)));
}

/// Starts the program with a socket as its standard input, and returns the other end.
int spawn_with_socket(const std::filesystem::path& program, pid_t& pid) {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    fail_to_start(program, errno);
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  std::string name = program.string();
  std::string flag{serve_flag};
  const std::array<char*, 3> arguments{name.data(), flag.data(), nullptr};
  const int error = ::posix_spawn(&pid, name.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  ::close(ends[1]);
  if (error == 0) return ends[0];
  ::close(ends[0]);
  fail_to_start(program, error);
}

/// Absent if the program that links Vigil reaps children itself.
std::optional<int> wait_status(pid_t pid) {
  int status = 0;
  while (::waitpid(pid, &status, 0) < 0) {
    if (errno != EINTR) return std::nullopt;
  }
  return status;
}

std::string manner_of_death(std::optional<int> status) {
  if (!status) return "stopped";
  if (WIFEXITED(*status)) return fmt::format("exited with status {}", WEXITSTATUS(*status));
  const int signal = WTERMSIG(*status);
  return fmt::format("was ended by signal {} ({})", signal,
                     signal == SIGKILL ? "killed, perhaps for lack of memory" : strsignal(signal));
}

struct IdleHelpers {
  std::mutex mutex;
  std::vector<std::unique_ptr<HelperProcess>> list;
};

IdleHelpers& idle_helpers() {
  static IdleHelpers helpers;
  return helpers;
}

std::unique_ptr<HelperProcess> take_idle_helper() {
  IdleHelpers& idle = idle_helpers();
  const std::scoped_lock lock{idle.mutex};
  if (idle.list.empty()) return nullptr;
  std::unique_ptr<HelperProcess> helper = std::move(idle.list.back());
  idle.list.pop_back();
  return helper;
}

}  // namespace

HelperProcess::HelperProcess(std::filesystem::path program)
    : program_(std::move(program)),
      parent_(::getpid()),
      socket_(spawn_with_socket(program_, pid_)),
      channel_(socket_) {}

HelperProcess::~HelperProcess() {
  if (pid_ != 0 && parent_ == ::getpid()) {
    ::shutdown(socket_, SHUT_RDWR);  // Reaches the helper even if a fork holds a copy of this end.
    wait_status(pid_);
  }
  ::close(socket_);
}

void HelperProcess::expect_greeting() {
  try {
    for (const char expected : greeting) {
      if (receive<char>(channel_) == expected) continue;
      throw InputError(fmt::format(
          "{} is not the SimGrid helper of Vigil {}; install both from one build, or set "
          "VIGIL_SIMGRID to the right helper",
          program_.string(), VIGIL_VERSION));
    }
  } catch (const ChannelClosed&) {
    report_death();
  }
}

bool HelperProcess::can_serve(const std::filesystem::path& program) const {
  pollfd hung_up{.fd = socket_, .events = POLLIN};
  return program == program_ && parent_ == ::getpid() && ::poll(&hung_up, 1, 0) == 0;
}

void HelperProcess::report_death() {
  ::shutdown(socket_, SHUT_RDWR);
  throw InputError(fmt::format(
      "the SimGrid helper {} {} before the run was done; try again, or use --engine native if "
      "the scenario has no processor block",
      program_.string(), manner_of_death(wait_status(std::exchange(pid_, 0)))));
}

std::unique_ptr<HelperProcess> borrow_helper() {
  const std::filesystem::path program = find_helper();
  while (std::unique_ptr<HelperProcess> helper = take_idle_helper()) {
    if (helper->can_serve(program)) return helper;
  }
  auto helper = std::make_unique<HelperProcess>(program);
  helper->expect_greeting();
  return helper;
}

void hand_back(std::unique_ptr<HelperProcess> helper) {
  IdleHelpers& idle = idle_helpers();
  const std::scoped_lock lock{idle.mutex};
  idle.list.push_back(std::move(helper));
}

}  // namespace vigil::simgrid_engine
