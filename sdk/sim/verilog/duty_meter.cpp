#include "verilog/duty_meter.hpp"

#include <algorithm>

namespace icelcd::sim {

void DutyMeter::set(Time now, bool level) {
  if (level == level_) {
    return;
  }
  level_ = level;
  if (level) {
    duty_ = std::chrono::duration<double>(fell_ - rose_) / (now - rose_);
    rose_ = now;
  } else {
    fell_ = now;
  }
}

double DutyMeter::duty(Time now) const {
  constexpr Time longest_period = std::chrono::milliseconds(1);
  if (now - std::max(rose_, fell_) >= longest_period) {
    return level_ ? 1 : 0;
  }
  return duty_;
}

}  // namespace icelcd::sim
