#pragma once

#include <algorithm>
#include <chrono>
#include <mutex>

#include "icelcd/sim/time.hpp"

namespace icelcd::sim {

/// The wall clock that a simulation keeps to. Any thread may use it.
class WallClock {
 public:
  /// No more than this is made up for, so that nothing races by after Ctrl-Z or a wait for input.
  static constexpr std::chrono::milliseconds longest_lag{100};

  explicit WallClock(Time simulated = {}) : origin_(Clock::now() - wall_time(simulated)) {}

  /// How far a simulation at this time is behind. It is negative for one that is ahead.
  [[nodiscard]] Time lag(Time simulated) {
    const std::scoped_lock lock(mutex_);
    const Clock::time_point origin_without_lag = Clock::now() - wall_time(simulated);
    origin_ = std::max(origin_, origin_without_lag - longest_lag);
    return origin_without_lag - origin_;
  }

  /// How long a simulation at this time must rest. It is zero for one that is behind.
  [[nodiscard]] std::chrono::nanoseconds lead(Time simulated) {
    return wall_time(std::max(-lag(simulated), Time::zero()));
  }

 private:
  using Clock = std::chrono::steady_clock;

  static std::chrono::nanoseconds wall_time(Time time) {
    return std::chrono::duration_cast<std::chrono::nanoseconds>(time);
  }

  std::mutex mutex_;
  Clock::time_point origin_;
};

}  // namespace icelcd::sim
