#include "system/interrupt.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <system_error>

namespace icelcd::cli {
namespace {

constexpr int no_descriptor = -1;
constexpr int no_timeout = -1;

std::atomic<int> noted_signal = 0;

// A flag alone would miss a signal that comes just before poll(), or goes to a thread of libusb.
std::array<int, 2> wake_pipe = {no_descriptor, no_descriptor};

void note_signal(int signal) {
  const int saved_errno = errno;
  noted_signal = signal;
  const char byte = 0;
  [[maybe_unused]] const auto written = write(wake_pipe[1], &byte, 1);
  errno = saved_errno;
}

/// Returns whether `descriptor` can be read; it may give up before the timeout.
bool poll_once(int descriptor, int timeout_ms) {
  std::array<pollfd, 2> watched = {
      {{.fd = descriptor, .events = POLLIN}, {.fd = wake_pipe[0], .events = POLLIN}}};
  if (poll(watched.data(), watched.size(), timeout_ms) < 0 && errno != EINTR) {
    throw std::system_error(errno, std::generic_category(), "cannot wait for input");
  }
  throw_if_interrupted();
  return watched[0].revents != 0;
}

}  // namespace

void defer_interrupts() {
  if (wake_pipe[0] != no_descriptor) {
    return;
  }
  if (pipe2(wake_pipe.data(), O_CLOEXEC | O_NONBLOCK) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot prepare for Ctrl-C");
  }
  struct sigaction action {};
  action.sa_handler = note_signal;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool interrupted() noexcept {
  return noted_signal != 0;
}

void throw_if_interrupted() {
  if (interrupted()) {
    throw Interrupted();
  }
}

void wait_until_readable(int descriptor) {
  while (!poll_once(descriptor, no_timeout)) {
  }
}

bool wait_until_readable(int descriptor, std::chrono::milliseconds timeout) {
  return poll_once(descriptor, static_cast<int>(timeout.count()));
}

void sleep_until(std::chrono::steady_clock::time_point deadline) {
  using Clock = std::chrono::steady_clock;
  throw_if_interrupted();
  for (auto now = Clock::now(); now < deadline; now = Clock::now()) {
    const auto rest = std::chrono::ceil<std::chrono::milliseconds>(deadline - now);
    poll_once(no_descriptor, static_cast<int>(rest.count()));
  }
}

void deliver_deferred_interrupt() {
  if (const int signal = noted_signal; signal != 0) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace icelcd::cli
