#pragma once

#include "icelcd/display.hpp"
#include "icelcd/sim/simulator.hpp"
#include "support/pictures.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {

/// A simulator with its bridge open, and frames of the right size.
struct Bench {
  explicit Bench(const sim::SimulatorOptions& options = {}, const Panel& panel = Panel::named())
      : simulator(options),
        display(simulator.connect(), panel),
        pictures(options.seed, panel.width, panel.height) {}

  /// Returns the time from the first packet until the bridge says that all are shown.
  sim::Time show_new_frames(int count = 1) {
    const sim::Time start = simulator.now();
    for (int i = 0; i < count; ++i) {
      display.show(pictures.all_new());
    }
    display.wait_until_shown();
    return simulator.now() - start;
  }

  void check_picture() const {
    CHECK(simulator.ram() == pictures.last());
    CHECK(simulator.glass() == pictures.last());
    check_no_violations(simulator);
  }

  sim::Simulator simulator;
  Display display;
  Pictures pictures;
};

}  // namespace icelcd::test
