#pragma once

#include <deque>
#include <icelcd/frame.hpp>

namespace monitor {

/// What the screen shows. Loads run from 0 to 1.
struct Readings {
  std::deque<double> processor_history;  ///< Newest first.
  double memory = 0;
};

/// Draws a meter for each load and, below them, a graph of the history with a column a reading.
/// It knows nothing of the display or the system, so a test can call it.
void draw_screen(const Readings& readings, icelcd::Frame& frame);

}  // namespace monitor
