#pragma once

#include <vector>

#include "doctor/hypothesis.hpp"
#include "icelcd/display.hpp"

namespace icelcd::doctor {

struct Verdict {
  /// Those that fit best, which the bus cannot tell apart. Empty if the wiring is sound.
  std::vector<Hypothesis> faults;
  bool exact = true;  ///< They predicted no bit wrongly.
};

/// Probes the bus, and compares what comes back with what each hypothesis predicts.
[[nodiscard]] Verdict investigate(Display& display);

}  // namespace icelcd::doctor
