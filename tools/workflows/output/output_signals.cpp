#include "tools/workflows/output/output_signals.hpp"

#include <array>
#include <atomic>
#include <set>
#include <string_view>

#include <unistd.h>

#include "tools/workflows/output/output_file.hpp"

namespace vigil {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};

/// Guards the list. A thread blocks the signals before it takes this, so a handler that waits for
/// it always waits for another thread.
std::atomic_flag temporaries_busy;

std::set<std::string>& temporary_files() {
  // Never destroyed, since a signal may come while the program exits.
  static auto* const files = new std::set<std::string>;
  return *files;
}

sigset_t ending_signal_set() {
  sigset_t set;
  sigemptyset(&set);
  for (const int number : ending_signals) sigaddset(&set, number);
  return set;
}

void remove_temporaries_and_end(int number) {
  while (temporaries_busy.test_and_set()) {
  }
  for (const std::string& path : temporary_files()) unlink(path.c_str());
  constexpr std::string_view message = "\nvigil: interrupted; earlier output files are unchanged\n";
  [[maybe_unused]] const auto ignored = write(STDERR_FILENO, message.data(), message.size());
  // Dying of the signal, rather than exiting, lets a calling shell stop its loop too.
  std::signal(number, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, number);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(number);
  _exit(128 + number);  // The first process of a container outlives its own signals.
}

}  // namespace

void remove_on_signal(const std::string& path) { temporary_files().insert(path); }
void keep_on_signal(const std::string& path) { temporary_files().erase(path); }

SignalsDeferred::SignalsDeferred() {
  const sigset_t set = ending_signal_set();
  pthread_sigmask(SIG_BLOCK, &set, &earlier_);
  while (temporaries_busy.test_and_set()) sched_yield();
}

SignalsDeferred::~SignalsDeferred() {
  temporaries_busy.clear();
  pthread_sigmask(SIG_SETMASK, &earlier_, nullptr);
}

void guard_outputs_from_signals() {
  temporary_files();
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int number : ending_signals) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // As under nohup.
    action.sa_handler = remove_temporaries_and_end;
    action.sa_mask = ending_signal_set();
    sigaction(number, &action, nullptr);
  }
}

}  // namespace vigil
