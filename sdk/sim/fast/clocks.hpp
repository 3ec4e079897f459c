#pragma once

#include <chrono>
#include <cstdint>

#include "icelcd/sim/time.hpp"

namespace icelcd::sim::fast {

inline constexpr std::intmax_t clock_hz = 24'000'000;

/// The model's time. It counts the bridge's clocks, because a few of them decide whether an access
/// catches a chip's own clock, and so how long a frame takes.
using Clocks = std::chrono::duration<std::int64_t, std::ratio<1, clock_hz>>;

inline constexpr Clocks never = Clocks::max();

[[nodiscard]] constexpr Time to_time(Clocks clocks) {
  return std::chrono::duration_cast<Time>(clocks);
}

/// The first clock that is not before `time`.
[[nodiscard]] constexpr Clocks to_clocks(Time time) {
  return std::chrono::ceil<Clocks>(time);
}

}  // namespace icelcd::sim::fast
