#pragma once

#include <sys/types.h>

#include <csignal>
#include <map>

namespace icelcd::sim::run {

/// While it lives, the signals that ask a process to end are kept for a child instead, so that this
/// process outlives the child and can tidy up. There can be one at a time.
class SignalRelay {
 public:
  SignalRelay();
  SignalRelay(const SignalRelay&) = delete;
  SignalRelay& operator=(const SignalRelay&) = delete;
  ~SignalRelay();

  /// Sends on those that have come since the last call.
  void pass_to(pid_t child) const;

 private:
  std::map<int, struct sigaction> earlier_actions_;
};

}  // namespace icelcd::sim::run
