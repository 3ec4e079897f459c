#pragma once

#include <csignal>

namespace icelcd::cli {

/// This process as a job of the shell. While it lives, Ctrl-Z is only noted, so that the terminal
/// can be put in order first. There can be one at a time.
class Job {
 public:
  Job();
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  /// Stops first, if that is still owed.
  ~Job();

  /// Whether the job is in the foreground of stdout's terminal. It stays so until it is stopped,
  /// even if a shell that it runs passes the terminal on to other jobs.
  [[nodiscard]] bool has_terminal();

  [[nodiscard]] static bool must_stop() noexcept;
  /// Returns once the job is continued.
  void stop();

 private:
  struct sigaction earlier_action_ {};
  bool has_terminal_ = false;
};

}  // namespace icelcd::cli
