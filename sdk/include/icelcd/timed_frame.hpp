#pragma once

#include <chrono>

#include "icelcd/frame.hpp"

namespace icelcd {

/// A frame of an animation, and how long it stays on the panel.
struct TimedFrame {
  Frame frame;
  std::chrono::nanoseconds hold;
};

}  // namespace icelcd
