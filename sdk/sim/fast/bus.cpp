#include "fast/bus.hpp"

#include <algorithm>

namespace icelcd::sim::fast {

Bus::Outcome Bus::make(Clocks now, std::uint8_t select, const Access& access, Wait wait) {
  constexpr Clocks time_to_pins{3};
  constexpr Clocks poll_limit = std::chrono::milliseconds(1);

  Outcome outcome;
  Clocks ready_at = now;
  if (wait == Wait::poll && may_read_) {
    const Pins::Pulse poll =
        pins_.pulse(now + time_to_pins, select, {.read = true}, now + poll_limit);
    ready_at = poll.e_fell;
    if (!Pins::says_ready(poll.data)) {
      return {.ends_at = ready_at};
    }
    outcome.status = poll.data;
  } else if (wait != Wait::none) {
    ready_at = std::max(now, wait == Wait::pace ? paced_at_[access.chip] : quiet_at());
  }
  if (access.read && !may_read_) {
    return {.ends_at = ready_at};
  }

  const Pins::Pulse pulse = pins_.pulse(ready_at + time_to_pins, select, access);
  outcome.ends_at = pulse.e_fell;
  outcome.data = pulse.data;
  outcome.waited = ready_at - accessed_at_;
  if (!access.is_status_read()) {
    accessed_at_ = pulse.e_fell;
    // The pace counts whole microseconds, of which the one under way is not the first.
    const auto this_microsecond = std::chrono::floor<std::chrono::microseconds>(pulse.e_fell);
    paced_at_[access.chip] = this_microsecond + std::chrono::microseconds(1) + pace_;
  }
  return outcome;
}

Clocks Bus::quiet_at() const noexcept {
  constexpr Clocks longest_busy = std::chrono::microseconds(60);
  constexpr Clocks tolerance{8};
  return accessed_at_ + longest_busy + tolerance;
}

}  // namespace icelcd::sim::fast
