// How to test a program's screen with no hardware: show it on the simulated bridge, and look at
// the glass.

#include "screen.hpp"

#include <icelcd/display.hpp>
#include <icelcd/sim/simulator.hpp>

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

TEST_CASE("the monitor's screen reaches the glass") {
  icelcd::sim::Simulator simulator;
  icelcd::Display display(simulator.connect());

  icelcd::Frame frame = display.blank_frame();
  monitor::draw_screen({.processor_history = {1, 0}, .memory = 0.5}, frame);
  display.show(frame);
  display.wait_until_shown();

  const icelcd::Frame glass = simulator.glass();
  const int right = glass.width() - 1;
  const int bottom = glass.height() - 1;
  CHECK(glass.get(right, bottom));            // The newest reading is a full load,
  CHECK_FALSE(glass.get(right - 1, bottom));  // and the one before it none.
  CHECK(glass == frame);
  CHECK(simulator.violations().empty());
}
