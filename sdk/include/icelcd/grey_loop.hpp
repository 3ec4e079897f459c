#pragma once

#include <chrono>
#include <cstddef>
#include <vector>

#include "icelcd/grey_frame.hpp"
#include "icelcd/timed_frame.hpp"

namespace icelcd {

struct GreyOptions {
  static constexpr int min_rate = 30;
  static constexpr int default_rate = 67;
  /// With reading wiring and chips of the nominal speed.
  static constexpr std::chrono::microseconds typical_draw_time{4800};

  /// Sub-frames a second. Grey is steadiest when this is the rate at which the glass is scanned.
  double rate = default_rate;
  /// What the bus needs for a whole frame.
  std::chrono::nanoseconds draw_time = typical_draw_time;

  /// The highest rate that leaves the bridge time to heal the panel between sub-frames.
  [[nodiscard]] int max_rate() const noexcept;
};

/// The sub-frames that make the glass look like `picture` while they are played round and round.
/// There are at most 32. Experimental: the method has been measured only on a model of the glass.
///
/// Throws Error (invalid_argument), naming the limit, if the rate is out of range or if
/// `max_sub_frames` are too few to tell the levels apart.
[[nodiscard]] std::vector<TimedFrame> grey_loop(const GreyFrame& picture,
                                                std::size_t max_sub_frames,
                                                const GreyOptions& options = {});

}  // namespace icelcd
