#include "session/latest_frames.hpp"

#include <utility>

#include "system/interrupt.hpp"

namespace icelcd::cli {

LatestFrames::LatestFrames(StandardInput& input, const FrameSource& source) : input_(input) {
  defer_interrupts();  // Before there is a second thread to race with it.
  reader_ = std::thread([this, &source] { read_all(source); });
}

LatestFrames::~LatestFrames() {
  input_.abandon();
  reader_.join();
}

bool LatestFrames::wait(std::chrono::milliseconds timeout) {
  std::unique_lock lock(mutex_);
  return changed_.wait_for(lock, timeout, [this] { return has_news(); });
}

std::optional<Frame> LatestFrames::next() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return has_news(); });
  if (!newest_ && failure_) {
    std::rethrow_exception(failure_);
  }
  return std::exchange(newest_, std::nullopt);
}

void LatestFrames::read_all(const FrameSource& source) {
  std::exception_ptr failure;
  try {
    while (std::optional<Frame> frame = source()) {
      const std::scoped_lock lock(mutex_);
      newest_ = std::move(frame);
      changed_.notify_one();
    }
  } catch (...) {
    failure = std::current_exception();
  }
  const std::scoped_lock lock(mutex_);
  failure_ = failure;
  ended_ = true;
  changed_.notify_one();
}

}  // namespace icelcd::cli
