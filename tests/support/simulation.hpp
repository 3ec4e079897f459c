#pragma once

#include <string>

#include "icelcd/sim/simulator.hpp"
#include "support/catch.hpp"

namespace icelcd::test {

inline double in_us(sim::Time time) {
  return std::chrono::duration<double, std::micro>(time).count();
}

inline sim::SimulatorOptions with_fast_model(sim::SimulatorOptions options = {}) {
  options.fast = true;
  return options;
}

/// Fails, quoting the first one, if the bridge broke a rule of the panel or of USB.
inline void check_no_violations(const sim::Simulator& simulator) {
  std::string first;
  if (const auto violations = simulator.violations(); !violations.empty()) {
    first = std::to_string(in_us(violations[0].time)) + " us: " + violations[0].rule + ": " +
            violations[0].detail;
  }
  INFO(first);
  CHECK(first.empty());
}

}  // namespace icelcd::test
