#pragma once

#include <filesystem>
#include <memory>

#include <sys/types.h>

#include "sim/engines/simgrid/channel.hpp"

namespace vigil::simgrid_engine {

/// A running `vigil-simgrid`. It exits when its socket closes, and so also when this process dies.
class HelperProcess {
 public:
  explicit HelperProcess(std::filesystem::path program);
  HelperProcess(const HelperProcess&) = delete;
  HelperProcess& operator=(const HelperProcess&) = delete;
  ~HelperProcess();

  Channel& channel() { return channel_; }
  /// Throws InputError unless the program proves to be the helper of this version.
  void expect_greeting();
  /// Whether it is that program, still waits for work, and was not inherited through a fork.
  [[nodiscard]] bool can_serve(const std::filesystem::path& program) const;
  /// Once the channel has closed: throws InputError, saying how the helper ended.
  [[noreturn]] void report_death();

 private:
  std::filesystem::path program_;
  pid_t parent_;
  pid_t pid_ = 0;
  int socket_;
  Channel channel_;
};

/// An idle helper, or a new one. Each serves one thread at a time.
std::unique_ptr<HelperProcess> borrow_helper();
/// Keeps a helper that has finished its run for the next.
void hand_back(std::unique_ptr<HelperProcess> helper);

}  // namespace vigil::simgrid_engine
