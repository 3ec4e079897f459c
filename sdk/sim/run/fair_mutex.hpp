#pragma once

#include <mutex>

namespace icelcd::sim::run {

/// A mutex that a thread cannot take again and again while another waits, as it can std::mutex.
class FairMutex {
 public:
  void lock() {
    const std::scoped_lock next_in_line(turnstile_);
    mutex_.lock();
  }
  void unlock() { mutex_.unlock(); }

 private:
  std::mutex turnstile_;
  std::mutex mutex_;
};

}  // namespace icelcd::sim::run
