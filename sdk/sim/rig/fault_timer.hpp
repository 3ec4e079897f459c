#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "icelcd/sim/fault.hpp"

namespace icelcd::sim {

/// Holds timed faults back until their moments. Its clock starts with the first frame, which it
/// finds in what the host sends, so it works for any program.
class FaultTimer {
 public:
  /// Keeps the events among `faults`.
  explicit FaultTimer(const std::vector<Fault>& faults);

  /// Takes the bytes that the bridge has just accepted on its bulk OUT pipe.
  void watch(Time now, std::span<const std::uint8_t> bytes);
  /// For a stream that is nothing but frames. Only the first call counts.
  void start(Time now) noexcept;

  /// Time::max() if no fault waits, or the clock has not started.
  [[nodiscard]] Time next_due() const noexcept {
    return started_ && !waiting_.empty() ? started_at_ + waiting_.back().at : Time::max();
  }
  /// Needs one to be due.
  [[nodiscard]] Fault take_next();

 private:
  std::vector<Fault> waiting_;  ///< The earliest is last.
  std::size_t bytes_matched_ = 0;
  bool started_ = false;
  Time started_at_{};
};

}  // namespace icelcd::sim
