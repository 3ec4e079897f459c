#pragma once

#include <deque>

#include "icelcd/sim/time.hpp"

namespace icelcd::sim {

/// Repeats every change of its input after a fixed time, however short a pulse is.
template <typename Value>
class DelayLine {
 public:
  explicit DelayLine(Time delay) : delay_(delay) {}

  void set_input(Time now, const Value& value) {
    if (value != input_) {
      input_ = value;
      in_flight_.push_back({now + delay_, value});
    }
  }

  void advance(Time now) {
    while (!in_flight_.empty() && in_flight_.front().arrival <= now) {
      output_ = in_flight_.front().value;
      in_flight_.pop_front();
    }
  }

  /// When the output next changes; Time::max() if nothing is on its way.
  [[nodiscard]] Time next_event() const noexcept {
    return in_flight_.empty() ? Time::max() : in_flight_.front().arrival;
  }

  [[nodiscard]] const Value& input() const noexcept { return input_; }
  [[nodiscard]] const Value& output() const noexcept { return output_; }

 private:
  struct Change {
    Time arrival;
    Value value;
  };

  Time delay_;
  Value input_{};
  Value output_{};
  std::deque<Change> in_flight_;
};

}  // namespace icelcd::sim
