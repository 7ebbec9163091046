#pragma once

#include <csignal>
#include <string>

namespace vigil {

/// Adds a file to those that the handler of `guard_outputs_from_signals` removes, or takes it off.
/// Call these only while signals are deferred.
void remove_on_signal(const std::string& path);
void keep_on_signal(const std::string& path);

/// While one exists, a signal that would end the process waits, whichever thread receives it.
class SignalsDeferred {
 public:
  SignalsDeferred();
  ~SignalsDeferred();
  SignalsDeferred(const SignalsDeferred&) = delete;
  SignalsDeferred& operator=(const SignalsDeferred&) = delete;

 private:
  sigset_t earlier_{};
};

}  // namespace vigil
