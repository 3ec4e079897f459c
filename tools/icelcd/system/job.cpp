#include "system/job.hpp"

#include <unistd.h>

#include <atomic>

namespace icelcd::cli {
namespace {

std::atomic<bool> stop_is_owed = false;

}  // namespace

Job::Job() {
  sigaction(SIGTSTP, nullptr, &earlier_action_);
  // What is ignored stays so, for the programs that we start too.
  if (earlier_action_.sa_handler != SIG_IGN) {
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { stop_is_owed = true; };
    action.sa_flags = SA_RESTART;
    sigaction(SIGTSTP, &action, nullptr);
  }
}

Job::~Job() {
  sigaction(SIGTSTP, &earlier_action_, nullptr);
  if (must_stop()) {
    stop();
  }
}

bool Job::has_terminal() {
  const pid_t foreground = tcgetpgrp(STDOUT_FILENO);
  const bool has_no_jobs = foreground < 0;
  has_terminal_ = has_terminal_ || has_no_jobs || foreground == getpgrp();
  return has_terminal_;
}

bool Job::must_stop() noexcept {
  return stop_is_owed;
}

void Job::stop() {
  stop_is_owed = false;
  has_terminal_ = false;
  struct sigaction action {};
  sigaction(SIGTSTP, &earlier_action_, &action);
  std::raise(SIGTSTP);
  sigaction(SIGTSTP, &action, nullptr);
}

}  // namespace icelcd::cli
