#pragma once

#include <algorithm>
#include <string>
#include <vector>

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

/// Every way in which data lines may float, with low and with high winning.
inline std::vector<sim::DataLines> every_kind_of_data_lines() {
  std::vector<sim::DataLines> kinds;
  for (const auto floating : {sim::Floating::charge, sim::Floating::high, sim::Floating::noise}) {
    kinds.push_back({floating, false});
    kinds.push_back({floating, true});
  }
  return kinds;
}

/// How many reads met chips that differed.
inline int fights_in(const sim::Simulator& simulator) {
  return static_cast<int>(std::ranges::count(simulator.violations(), "contention between chips",
                                             &sim::Violation::rule));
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
