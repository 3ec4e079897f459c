#include "session/reconnect.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <optional>
#include <utility>

#include "system/interrupt.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::milliseconds real_retry_interval = 100ms;
constexpr std::chrono::milliseconds simulated_retry_interval = 1ms;
/// Only traffic shows that the bridge has gone, so a quiet input has its last frame repeated.
constexpr std::chrono::milliseconds longest_silence = 500ms;

/// A source that can give its latest frame again.
class ResumableSource {
 public:
  ResumableSource(const FrameSource& source, const SourceWait& wait)
      : source_(source), wait_(wait) {}

  [[nodiscard]] std::optional<Frame> next() {
    if (std::exchange(must_repeat_, false)) {
      return latest_;
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (latest_ && !wait_(longest_silence)) {
      return latest_;
    }
    return read_frame();
  }

  void repeat_latest() { must_repeat_ = latest_.has_value(); }

 private:
  std::optional<Frame> read_frame() {
    try {
      std::optional<Frame> frame = source_();
      if (frame) {
        latest_ = frame;
      }
      return frame;
    } catch (const Error&) {
      failure_ = std::current_exception();  // An unplugging may yet take its place.
      throw;
    }
  }

  const FrameSource& source_;
  const SourceWait& wait_;
  std::optional<Frame> latest_;
  bool must_repeat_ = false;
  std::exception_ptr failure_;
};

// A pulled cable first looks like a bad one, and udev gives a new device its permissions late.
bool may_be_replugging(const Error& error) {
  const ErrorCode code = error.code();
  return code == ErrorCode::unplugged || code == ErrorCode::usb || code == ErrorCode::no_device ||
         code == ErrorCode::no_permission;
}

sim::Time longest_simulated_absence(const Session& session) {
  sim::Time longest{};
  for (const sim::Fault& fault : session.options().simulation.faults) {
    longest = std::max(longest, fault.unplugged_for.value_or(sim::Time::zero()));
  }
  return longest;
}

/// Returns false if it is known that the bridge will not come back.
bool wait_before_retry(Session& session, int earlier_retries) {
  Simulation* const simulation = session.simulation();
  if (simulation == nullptr) {
    sleep_until(std::chrono::steady_clock::now() + real_retry_interval);
    return true;
  }
  throw_if_interrupted();
  simulation->run_for(simulated_retry_interval);
  return earlier_retries * simulated_retry_interval < longest_simulated_absence(session);
}

}  // namespace

void play_with_reconnects(Session& session, const FrameSource& source, const SourceWait& wait,
                          const Pacing& pacing) {
  ResumableSource frames(source, wait);
  std::optional<int> retries;  // Since the bridge was last open; empty if it never was.
  const FrameSource next_frame = [&] {
    retries = 0;
    return frames.next();
  };

  while (true) {
    try {
      session.play(next_frame, pacing);
      return;
    } catch (const Error& error) {
      if (!retries || !may_be_replugging(error) || !wait_before_retry(session, *retries)) {
        throw;
      }
    }
    if (*retries == 0) {
      complain("the bridge has gone; waiting for it to return");
    }
    ++*retries;
    frames.repeat_latest();
  }
}

}  // namespace icelcd::cli
