#pragma once

#include "icelcd/sim/time.hpp"

namespace icelcd::sim {

/// Measures a pulse-width modulated pin, which starts low.
class DutyMeter {
 public:
  void set(Time now, bool level);
  /// Of the last whole period; 0 or 1 once the pin has stood still for a millisecond.
  [[nodiscard]] double duty(Time now) const;

 private:
  bool level_ = false;
  Time rose_{};
  Time fell_{};
  double duty_ = 0;
};

}  // namespace icelcd::sim
